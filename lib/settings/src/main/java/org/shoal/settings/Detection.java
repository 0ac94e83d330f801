package org.shoal.settings;

/** What finds the animals. */
public enum Detection {
    /** Thresholds where they are given or reproduce the seeds, and otherwise a detector. */
    AUTO,
    THRESHOLDS,
    /** A detector that the video teaches. */
    LEARNED;

    public static final String KEY = "segmentation";
}
