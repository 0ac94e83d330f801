package org.shoal.training.cascade;

import java.util.List;

/**
 * A training between two epochs: all that is needed to go on exactly as it would have.
 *
 * @param variables the network's and the optimiser's
 */
public record Snapshot(float[][] variables, List<Epoch> epochs) {}
