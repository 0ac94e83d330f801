package org.shoal.training.cascade;

/** How a network did on the validation set after one pass over the training set. */
public record Epoch(double loss, double accuracy) {}
