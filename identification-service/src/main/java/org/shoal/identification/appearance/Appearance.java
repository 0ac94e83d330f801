package org.shoal.identification.appearance;

/** How well each fragment's looks fit each identity. Scores are log-likelihoods in nats, up to a constant for each fragment. */
public interface Appearance {
    double score(int fragment, int identity);

    /** The score of being none of the animals. */
    double scoreOfNone(int fragment);
}
