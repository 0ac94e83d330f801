package org.shoal.settings;

import java.util.List;
import java.util.Optional;

/**
 * Which part of a video is the trial, and how that is divided.
 *
 * @param start in seconds on the video's clock; empty for the first tracked frame, or for the release
 * @param startsAtRelease whether each arena's trial starts when an animal is first free in it
 * @param seconds empty if it lasts to the last tracked frame
 */
public record TrialSettings(
        Optional<Double> start,
        boolean startsAtRelease,
        Optional<Double> seconds,
        double binSeconds,
        List<NamedPeriod> periods) {
    public static final String BIN = "bin_seconds";

    public static final String START = "trial_start";
    static final String RELEASE = "release";
    static final String SECONDS = "trial_seconds";
    static final String PERIODS = "periods";

    private static final double MIN_SECONDS = 0.1;
    static final double MAX_SECONDS = 1e9;
    private static final int MAX_PERIODS = 1000;

    /** In seconds from the trial's start. Periods may overlap, and share a name. */
    public record NamedPeriod(String name, double start, double end) {}

    static TrialSettings read(SettingsReader reader) {
        Optional<Optional<Double>> start = reader.value(
                START,
                "the seconds from the video's start, or \"release\"",
                value -> value.raw() instanceof String word && word.equalsIgnoreCase(RELEASE)
                        ? Optional.empty()
                        : Optional.of(value.number(0, MAX_SECONDS)));
        List<NamedPeriod> periods = reader.tables(PERIODS, TrialSettings::period);
        if (periods.size() > MAX_PERIODS) {
            throw reader.refuse(PERIODS, "may have " + MAX_PERIODS + " entries, and no more. Use " + BIN + ".");
        }
        return new TrialSettings(
                start.flatMap(seconds -> seconds),
                start.isPresent() && start.get().isEmpty(),
                reader.optionalNumber(SECONDS, MIN_SECONDS, MAX_SECONDS),
                reader.number(BIN, 60, MIN_SECONDS, MAX_SECONDS),
                periods);
    }

    /** Whether the settings say when the trial starts. */
    public boolean hasStart() {
        return startsAtRelease || start.isPresent();
    }

    private static NamedPeriod period(SettingsReader reader) {
        Optional<String> name = reader.optionalText("name").filter(OutputSettings::isName);
        Optional<Double> start = reader.optionalNumber("start", 0, MAX_SECONDS);
        Optional<Double> end = reader.optionalNumber("end", 0, MAX_SECONDS);
        reader.refuseUnknownKeys();
        if (name.isEmpty() || start.isEmpty() || end.isEmpty()) {
            throw reader.refuse(
                    "each", "needs a name, a start and an end, as in {name = \"tone\", start = 120, end = 150}.");
        }
        if (end.get() <= start.get()) {
            throw reader.refuse(
                    "end", "of \"" + name.get() + "\" must lie after its start. Both count from the trial's start.");
        }
        return new NamedPeriod(name.get().strip(), start.get(), end.get());
    }
}
