package org.shoal.model.fragment;

/** What a fragment's blobs show. */
public enum Kind {
    INDIVIDUAL,
    /** Several animals, or an animal and something that it touches. */
    CROSSING,
    /** Something unlike the animals, while all of them are seen elsewhere. */
    DEBRIS
}
