package org.shoal.measures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.FrameIntervals;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.correction.SignOff;
import org.shoal.model.posture.Line;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Acquisition;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.VideoFacts;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.Settings;

/** Paths whose answers geometry gives. A body is 20 pixels long, and a trial lasts ten seconds at 25 frames a second. */
final class SyntheticTrial {
    static final int FRAMES = 251;
    static final double[] EVEN = times(10, 25);
    static final Point MISSING = new Point(Double.NaN, Double.NaN);

    /** A place for each second. */
    interface Way extends DoubleFunction<Point> {}

    private SyntheticTrial() {}

    static double[] times(double seconds, double rate) {
        return IntStream.rangeClosed(0, (int) (seconds * rate))
                .mapToDouble(frame -> frame / rate)
                .toArray();
    }

    /** Straight from one stop to the next. Each stop is its second, its x and its y. */
    static Way route(double... stops) {
        return time -> {
            int at = 0;
            while (at + 6 < stops.length && stops[at + 3] < time) {
                at += 3;
            }
            double share = Math.min(1, (time - stops[at]) / (stops[at + 3] - stops[at]));
            return new Point(
                    stops[at + 1] + share * (stops[at + 4] - stops[at + 1]),
                    stops[at + 2] + share * (stops[at + 5] - stops[at + 2]));
        };
    }

    static Measures measure(String toml, Way... ways) {
        return new Measures(trial(EVEN, List.of(ways)), settings(toml));
    }

    static MeasureSettings settings(String toml) {
        return Settings.parse(toml).measures();
    }

    static TrialPaths trial(double[] times, List<Way> ways) {
        return trial(times, new Acquisition(1, false, FrameIntervals.afterPauses(times)), ways);
    }

    static TrialPaths trial(double[] times, Acquisition acquisition, List<Way> ways) {
        int[] animals = IntStream.range(0, ways.size()).toArray();
        TrialPaths trial = new TrialPaths(
                new TrialClock(
                        new VideoFacts(List.of(), 1000, 1000, FrameIntervals.rate(times), times, acquisition),
                        List.of()),
                FloatColumn.unknown(times.length * animals.length),
                FloatColumn.unknown(times.length * animals.length),
                new BitSet(),
                new Bodies(times.length * animals.length, 20),
                true,
                Collections.nCopies(animals.length, "fish"),
                List.of(new Enclosure("A1", "reliable", Optional.empty(), animals)),
                new ArrayList<>(),
                SignOff.NONE);
        for (int at = 0; at < trial.x().size(); at++) {
            Point place = ways.get(at / times.length).apply(times[at % times.length]);
            trial.x().set(at, (float) place.x());
            trial.y().set(at, (float) place.y());
        }
        return trial;
    }

    /** Gives the one animal a straight body of this length, which points the way of {@code heading} and shows a share of its area. */
    static TrialPaths withBody(TrialPaths trial, float length, DoubleUnaryOperator heading, DoubleUnaryOperator shown) {
        Trajectories bodies = Trajectories.empty(trial.clock().frames(), 1, 2);
        IntStream.range(0, bodies.frames()).filter(trial::has).forEach(frame -> {
            double time = trial.clock().time(frame);
            float x = (float) Math.cos(heading.applyAsDouble(time)) * length / 2;
            float y = (float) Math.sin(heading.applyAsDouble(time)) * length / 2;
            bodies.x().set(frame, trial.x().get(frame));
            bodies.y().set(frame, trial.y().get(frame));
            bodies.source().set(frame, Trajectories.SEEN);
            bodies.heading().set(frame, (float) heading.applyAsDouble(time));
            bodies.area().set(frame, (float) (100 * shown.applyAsDouble(time)));
            bodies.midlines().set(frame, new Line(new float[] {x, y, -x, -y}));
        });
        trial.bodies().add(bodies, 0);
        return trial;
    }

    static double of(Measures measures, String column) {
        return of(measures, 0, column);
    }

    static double of(Measures measures, int animal, String column) {
        return column(measures, column)[animal];
    }

    static List<String> notes(Measures measures) {
        return measures.table().rows().get(0).notes();
    }

    static double[] column(Measures measures, String column) {
        return values(measures, measures.table().rows().stream(), column);
    }

    /** The first animal's. */
    static double[] bins(Measures measures, String column) {
        return divided(measures, Division.BINS, column);
    }

    static double[] divided(Measures measures, Division division, String column) {
        return values(
                measures,
                measures.parts(division).stream().map(part -> part.rows().get(0)),
                column);
    }

    static Measures.Group group(Measures measures) {
        return measures.parts(Division.TRIAL).get(0).group().orElseThrow();
    }

    static List<Pair> pairs(Measures measures) {
        return measures.pairs(measures.parts(Division.TRIAL).get(0));
    }

    private static double[] values(Measures measures, Stream<MeasureTable.Row> rows, String column) {
        MeasureTable table = measures.table();
        assertThat(table.columns()).contains(column);
        return rows.mapToDouble(row -> table.value(row, column)).toArray();
    }
}
