package org.shoal.video;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The ways in which files spell units of time. */
final class TimeUnits {
    /** Micro is also spelt as ImageJ and XML escape it, and as its UTF-8 bytes read one by one. */
    private static final Map<String, Double> SECONDS = Map.of(
            "ns|nsecs?|nanos(econds?)?", 1e-9,
            "(u|µ|μ|âµ|\\\\u00b5|&#181;)s(ecs?)?|micros(econds?)?", 1e-6,
            "ms|msecs?|millis(econds?)?", 1e-3,
            "s|secs?|seconds?", 1.0,
            "mins?|minutes?", 60.0,
            "h|hrs?|hours?", 3600.0,
            "d|days?", 86_400.0);

    private TimeUnits() {}

    static Optional<Double> seconds(String unit) {
        String word = unit.strip().toLowerCase(Locale.ROOT);
        return SECONDS.entrySet().stream()
                .filter(entry -> word.matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }
}
