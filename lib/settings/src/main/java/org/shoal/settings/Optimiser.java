package org.shoal.settings;

/** How a network's weights follow the gradient. */
public enum Optimiser {
    /** Plain stochastic gradient descent, with no momentum. */
    SGD,
    /** Stochastic gradient descent in which each step adds nine tenths of the step before. */
    MOMENTUM,
    ADAM
}
