package org.shoal.platform.delivery;

/** How one try at an event ended. */
public enum TryResult {
    DONE,
    /** The job is no longer wanted. */
    CANCELLED,
    /** The job's input is bad. */
    REFUSED,
    /** A fault that may pass. The try is used up. */
    FAULT,
    /** The store or the bus was away, or the service is shutting down. The try is given back. */
    INTERRUPTED,
    DEAD_LETTER
}
