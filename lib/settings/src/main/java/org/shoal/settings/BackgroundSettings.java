package org.shoal.settings;

import java.util.Arrays;
import java.util.Optional;

/**
 * Whether animals are found by their difference from a background, and how that is made.
 *
 * @param used empty if the settings do not say
 * @param polarity empty if the settings do not say
 * @param statistic empty if the settings do not say, which means the median
 * @param imageKey a picture of the empty arena, which takes the place of the statistic
 * @param frames how many frames the statistic is taken over; empty leaves it to what is cheap to decode
 */
public record BackgroundSettings(
        Optional<Boolean> used,
        Optional<Polarity> polarity,
        Optional<Statistic> statistic,
        Optional<String> imageKey,
        Optional<Integer> frames) {
    static final String SOURCE = "background_subtraction_stat";

    /** What each pixel of the background is, of that pixel in the sampled frames. */
    public enum Statistic {
        MEDIAN,
        MEAN,
        MAX,
        MIN,
        /** The median of the frames in which no animal covers the pixel. */
        MASKED_MEDIAN
    }

    /** How an animal differs from the background. */
    public enum Polarity {
        ANY,
        DARKER,
        LIGHTER
    }

    static BackgroundSettings read(SettingsReader reader) {
        Optional<Boolean> used = reader.optionalFlag("use_bkg");
        Optional<Polarity> polarity = reader.value(
                "animal_polarity", "\"darker\", \"lighter\" or \"any\"", value -> value.choice(Polarity.class));
        String source = reader.text(SOURCE, "median");
        if (!namesStatistic(source) && !source.matches("(?s).*\\.\\w+")) {
            throw reader.refuse(
                    SOURCE,
                    "must be \"median\", \"mean\", \"max\", \"min\", \"masked_median\" or the path of an image.");
        }
        return new BackgroundSettings(
                used,
                polarity,
                reader.optionalText(SOURCE).map(given -> statistic(given).orElse(Statistic.MEDIAN)),
                Optional.of(source).filter(path -> !namesStatistic(path)),
                reader.optionalInteger("number_of_frames_for_background", 1, 10_000));
    }

    static boolean namesStatistic(String source) {
        return statistic(source).isPresent();
    }

    private static Optional<Statistic> statistic(String source) {
        return Arrays.stream(Statistic.values())
                .filter(statistic -> statistic.name().equalsIgnoreCase(source))
                .findFirst();
    }
}
