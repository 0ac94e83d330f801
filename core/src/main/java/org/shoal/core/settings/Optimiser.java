package org.shoal.core.settings;

/** How a network's weights follow the gradient. */
public enum Optimiser {
    /** Plain stochastic gradient descent, with no momentum. */
    SGD,
    ADAM
}
