package org.shoal.platform.store;

/** The three places where objects live. */
public enum Bucket {
    /** People write here; Shoal never changes or deletes anything. */
    VIDEOS,
    /** Intermediate and expendable. */
    WORK,
    RESULTS
}
