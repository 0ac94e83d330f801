package org.shoal.segmenter.candidate;

import java.util.Locale;

/** Where a proposed segmentation comes from. Benchmarks leave sources out, to see what each is worth. */
public enum Source {
    /** Pseudo-labels against each pixel's median. */
    MEDIAN,
    /** Pseudo-labels by their distance in colour from the median. */
    COLOUR,
    /** Pseudo-labels against each pixel's lightest and darkest grey. */
    EXTREMES,
    /** Pseudo-labels against the median, with the regions painted over that may be animals, whether they stir or not. */
    INPAINTED_MEDIAN,
    /** Pseudo-labels against the extremes, with only the regions that stir painted over. */
    INPAINTED_EXTREMES,
    /** Thresholds against the median of the samples in which no animal covers the pixel. */
    MASKED_MEDIAN,
    /** Thresholds on the grey level itself, with no background. */
    PLAIN_THRESHOLDS,
    /** Thresholds that follow the brightness of the background. */
    RELATIVE_THRESHOLDS,
    /** Thresholds with places left out where things keep changing beyond the animals' range. */
    EXCLUSION_MASK,
    /** The network that the pseudo-labels teach. */
    DETECTOR;

    /** For people to read. */
    public String describe() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
