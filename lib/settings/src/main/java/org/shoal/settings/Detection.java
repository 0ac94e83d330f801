package org.shoal.settings;

/** What finds the animals. */
public enum Detection {
    /** Thresholds where they are given, and otherwise thresholds or a detector, whichever scores better. */
    AUTO,
    THRESHOLDS,
    /** A detector that the video teaches. */
    LEARNED;

    public static final String KEY = "segmentation";
}
