package org.shoal.training.contrastive;

/**
 * How training stood after some batches.
 *
 * @param loss the mean since the evaluation before
 * @param confident the share of images in fragments with a confident identity
 * @param separation the fragments' mean silhouette
 */
public record Evaluation(int batch, double loss, double confident, double separation) {}
