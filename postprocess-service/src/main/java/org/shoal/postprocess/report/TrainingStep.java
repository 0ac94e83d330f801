package org.shoal.postprocess.report;

/**
 * One evaluation of the identity network.
 *
 * @param confident the share of images with a confident identity
 * @param separation the fragments' mean silhouette
 */
public record TrainingStep(int batch, double loss, double confident, double separation) {}
