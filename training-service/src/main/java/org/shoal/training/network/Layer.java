package org.shoal.training.network;

/** One layer of a network. */
public sealed interface Layer {
    /** A convolution that pads its input, then batch normalisation, then ReLU. */
    record Convolution(int channels, int kernel, int stride) implements Layer {}

    /** A fully connected layer, with or without ReLU. */
    record Dense(int units, boolean relu) implements Layer {}

    /** Scales each image's output to length 1. */
    record UnitLength() implements Layer {}

    /** Subtracts each value's mean over the images, so that what all animals share does not drown how they differ. */
    record Centre() implements Layer {}
}
