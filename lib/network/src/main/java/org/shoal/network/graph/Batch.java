package org.shoal.network.graph;

/**
 * Images to train on, one after another.
 *
 * @param targets a row for each image, as its {@link Loss} wants it
 */
public record Batch(int size, float[] images, float[] targets) {}
