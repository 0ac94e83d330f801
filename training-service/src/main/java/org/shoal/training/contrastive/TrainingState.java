package org.shoal.training.contrastive;

import java.util.List;

/**
 * All that an interrupted training needs to go on exactly as it would have.
 *
 * @param variables the network's and the optimiser's
 * @param labels the confident identity of each fragment in the sample
 */
public record TrainingState(float[][] variables, List<Evaluation> curve, float[][] centres, int[] labels) {}
