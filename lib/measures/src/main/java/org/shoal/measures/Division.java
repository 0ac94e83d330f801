package org.shoal.measures;

/** How a table divides the trial's time among its rows. */
public enum Division {
    TRIAL(""),
    BINS("_bins"),
    PERIODS("_periods");

    private final String suffix;

    Division(String suffix) {
        this.suffix = suffix;
    }

    /** What the names of its files end in. */
    String suffix() {
        return suffix;
    }
}
