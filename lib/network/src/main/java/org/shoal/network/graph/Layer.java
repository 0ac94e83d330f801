package org.shoal.network.graph;

import java.util.List;

/** One layer of a network. */
public sealed interface Layer {
    /** A convolution that pads its input, then batch normalisation, then ReLU. */
    record Convolution(int channels, int kernel, int stride) implements Layer {}

    /**
     * A convolution with a bias, then ReLU.
     *
     * @param padded if not, it still pads an input that is smaller than its kernel
     */
    record PlainConvolution(int channels, int kernel, int stride, boolean padded) implements Layer {}

    /** Maps each pixel's channels to those of a square of 2 x 2 pixels, linearly. It undoes a stride of 2. */
    record Enlargement(int channels) implements Layer {}

    /** Adds to its input what some layers make of it. */
    record Detour(List<Layer> layers) implements Layer {}

    /** The maximum of each square of this side. A square may hang over the right or lower edge. */
    record MaxPooling(int side) implements Layer {}

    /** In training, sets this share of its inputs to 0 and scales up the rest. */
    record Dropout(double rate) implements Layer {}

    /** Gives each image a mean of 0 and a standard deviation of 1. */
    record Standardisation() implements Layer {}

    /** A fully connected layer, with or without ReLU. */
    record Dense(int units, boolean relu) implements Layer {}

    /** Scales each image's output to length 1. */
    record UnitLength() implements Layer {}

    /** Subtracts each value's mean over the images, so that what all animals share does not drown how they differ. */
    record Centre() implements Layer {}
}
