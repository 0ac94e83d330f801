package org.shoal.model;

import java.util.Locale;

/** Numbers as people read them, in any locale. */
public final class Figures {
    private Figures() {}

    /** Two decimals, and never 100 % for a share that falls short of it. */
    public static String percent(double share) {
        return fixed(share < 1 ? Math.min(99.99, 100 * share) : 100, 2) + " %";
    }

    public static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** Minutes and seconds as a player shows them, with hours where there are any. */
    public static String clock(double seconds) {
        long whole = (long) seconds;
        return whole < 3600
                ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }
}
