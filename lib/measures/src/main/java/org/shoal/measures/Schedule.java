package org.shoal.measures;

import java.util.List;
import org.shoal.settings.TrialSettings;

/** One arena's trial, its bins and its named periods. */
record Schedule(Period trial, List<Period> bins, List<Period> named) {
    static Schedule of(FloorPaths paths, Floorplan plan, TrialSettings settings) {
        TrialClock clock = paths.clock();
        double start = settings.startsAtRelease()
                ? new Release(paths, plan.usableWall()).of(plan.arena().animals())
                : settings.start().orElse(clock.whole().start());
        Period trial =
                clock.part(clock.whole(), "", start, start + settings.seconds().orElse(Double.POSITIVE_INFINITY));
        return new Schedule(
                trial,
                clock.bins(trial, settings.binSeconds()),
                settings.periods().stream()
                        .map(period -> clock.part(trial, period.name(), start + period.start(), start + period.end()))
                        .toList());
    }

    List<Period> periods(Division division) {
        return switch (division) {
            case TRIAL -> List.of(trial);
            case BINS -> bins;
            case PERIODS -> named;
        };
    }
}
