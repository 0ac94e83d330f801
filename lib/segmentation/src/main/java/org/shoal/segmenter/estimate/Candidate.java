package org.shoal.segmenter.estimate;

import java.util.Optional;
import org.shoal.core.settings.BackgroundSettings.Polarity;
import org.shoal.core.settings.BackgroundSettings.Statistic;
import org.shoal.core.settings.Bounds;

/**
 * One way to tell animals from the arena.
 *
 * @param background empty for thresholds on the grey level itself
 * @param handicap the misfit that it must save over the usual choice to be taken
 */
record Candidate(Optional<Statistic> background, Polarity polarity, Bounds intensity, double handicap) {
    /** Pixels that differ from a background by more than {@code cut}. */
    static Candidate against(Statistic background, Polarity polarity, double cut, double handicap) {
        return new Candidate(
                Optional.of(background), polarity, new Bounds(Math.round(Math.min(254, cut)), 255), handicap);
    }

    /** Pixels that are {@code cut} beyond the arena's grey. */
    static Candidate plain(BodyContrast contrast, double cut, double handicap) {
        Bounds intensity = contrast.polarity() == Polarity.DARKER
                ? new Bounds(0, Math.max(0, Math.round(contrast.floor() - cut)))
                : new Bounds(Math.min(255, Math.round(contrast.floor() + cut)), 255);
        return new Candidate(Optional.empty(), contrast.polarity(), intensity, handicap);
    }
}
