package org.shoal.model.correction;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What has become of a finding or a doubt. */
public enum Outcome {
    OPEN,
    RIGHT,
    CORRECTED,
    EXCLUDED;

    /** As files spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Outcome> of(String word) {
        return Arrays.stream(values())
                .filter(outcome -> outcome.word().equalsIgnoreCase(word))
                .findFirst();
    }
}
