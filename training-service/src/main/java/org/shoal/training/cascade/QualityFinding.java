package org.shoal.training.cascade;

/** The outcome of the paper's "Model quality check" for one global fragment. */
public enum QualityFinding {
    ACCEPTABLE,
    /** The network is not certain of a member. */
    UNCERTAIN,
    /** A member's identity is in use elsewhere at the same time, or its P1 is too low for its length. */
    INCONSISTENT,
    /** Two members have the same identity. */
    NOT_UNIQUE
}
