package org.shoal.model.trajectory;

import java.util.Arrays;
import java.util.Locale;

/** How far a result can be trusted, from best to worst. */
public enum Verdict {
    /** No check has found a fault in it. */
    RELIABLE,

    /** It may well be right, but something needs a look. */
    CHECK,

    /** A good part of it is likely to be wrong. */
    UNRELIABLE;

    /** As files and events spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A word from a later release asks for a look. */
    public static Verdict of(String word) {
        return Arrays.stream(values())
                .filter(verdict -> verdict.word().equals(word))
                .findFirst()
                .orElse(CHECK);
    }
}
