package org.shoal.measures;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.FrameRange;
import org.shoal.settings.MeasureSettings;

/** What is measured of one animal by itself, for any period of its arena's trial. */
final class AnimalMeasures {
    /** From this share of the time, what is hidden or unknown gets a {@link Note}. */
    private static final double NOTED_SHARE = 0.2;

    private final FloorPaths paths;
    private final MeasureSettings settings;
    private final Floorplan plan;
    private final TrialClock clock;
    private final TravelledPath path;
    private final Turns turns;
    private final ZoneMeasures zones;
    private final Bouts bouts;
    private final BitSet still = new BitSet();
    private final BitSet hidden = new BitSet();
    private final BitSet excluded;

    AnimalMeasures(FloorPaths paths, MeasureSettings settings, Floorplan plan, FrameRange trial, int animal) {
        this.paths = paths;
        this.settings = settings;
        this.plan = plan;
        clock = paths.clock();
        excluded = paths.trial().excluded(animal);
        path = new TravelledPath(paths, animal, settings.smoothingSeconds());
        turns = new Turns(paths, path, settings.smoothingSeconds() > 0);
        zones = new ZoneMeasures(paths, settings, plan, trial, animal, path);
        path.steps(trial)
                .filter(frame -> paths.isStill(path.stepSpeed(frame), settings))
                .forEach(still::set);
        bouts = Bouts.of(paths, path, still, excluded, settings.boutSeconds());
        List<FrameRange> runs = path.runs();
        if (!runs.isEmpty()) {
            hidden.set(runs.get(0).start(), clock.frames());
        }
        zones.covers()
                .forEach(cover ->
                        hidden.set(cover.frames().start(), cover.frames().end()));
        runs.forEach(run -> hidden.clear(run.start(), run.end()));
        hidden.andNot(excluded);
    }

    TravelledPath path() {
        return path;
    }

    List<Measures.Stay> visits() {
        return zones.stays();
    }

    List<FrameRange> bouts() {
        return bouts.all();
    }

    /** The social measures are left empty. */
    Values values(Period period) {
        Values row = new Values(settings, paths.map().pixelsPerUnit());
        FrameRange frames = period.frames();
        boolean fromStart = settings.trial().hasStart() || !period.name().isEmpty();
        TimeMean speed = over(frames, path::stepSpeed);
        row.put(Measure.TIME_TRACKED, speed.seconds());
        row.put(Measure.BODY_LENGTH, paths.bodyLength());
        row.put(Measure.TIME_HIDDEN, hiddenSeconds(frames));
        for (int zone = 0; zone < plan.zones().size(); zone++) {
            row.putZone(zone, zones.of(zone, period, fromStart), zones.facingSeconds(zone, frames));
        }
        if (!speed.isKnown()) {
            return row;
        }
        row.put(Measure.DISTANCE, speed.total());
        row.put(Measure.MEAN_SPEED, speed.mean());
        row.put(
                Measure.TOP_SPEED,
                path.steps(frames)
                        .mapToDouble(path::speed)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(Double.NaN));
        row.put(Measure.TURNING_DEGREES, turns.degrees(frames));
        row.put(Measure.NET_TURNING_DEGREES, turns.netDegrees(frames));
        row.put(
                Measure.WALL_DISTANCE,
                over(frames, frame -> plan.wallDistance(path.place(frame))).mean());
        row.put(Measure.ARM_ENTRIES, zones.armEntries(frames));
        row.put(Measure.ALTERNATION, zones.alternation(frames));
        if (!Double.isNaN(paths.bodyLength())) {
            double start = fromStart
                    ? period.start()
                    : clock.time(path.steps(frames).findFirst().orElseThrow());
            row.put(
                    Measure.TIME_MOVING,
                    over(frames, frame -> still.get(frame) ? 0 : 1).total());
            row.put(
                    Measure.TIME_STILL,
                    over(frames, frame -> still.get(frame) ? 1 : 0).total());
            row.put(Measure.STILL_BOUTS, (double) bouts.startingIn(frames).count());
            row.put(Measure.STILL_BOUT_TIME, bouts.seconds(frames));
            row.put(Measure.STILL_BOUT_MEAN, bouts.startingIn(frames).average().orElse(Double.NaN));
            row.put(Measure.STILL_BOUT_LATENCY, Math.max(0, bouts.first(frames) - start));
        }
        return row;
    }

    /** Those that hold for this animal alone. */
    Stream<Note> notes(FrameRange frames) {
        return Stream.of(Note.MUCH_HIDDEN, Note.NOSE_UNKNOWN, Note.EXCLUDED_TIME)
                .filter(note -> switch (note) {
                    case MUCH_HIDDEN -> hiddenSeconds(frames) > NOTED_SHARE * clock.duration(frames);
                    case NOSE_UNKNOWN -> zones.unknownNoseShare(frames) > NOTED_SHARE;
                    default -> frames.meets(excluded);
                });
    }

    /** In the calibration's unit. */
    double meanSpeed(FrameRange frames) {
        return over(frames, path::stepSpeed).mean() / paths.map().pixelsPerUnit();
    }

    private double hiddenSeconds(FrameRange frames) {
        return IntStream.range(frames.start(), frames.end())
                .filter(hidden::get)
                .mapToDouble(clock::duration)
                .sum();
    }

    private TimeMean over(FrameRange frames, IntToDoubleFunction quantity) {
        return TimeMean.of(clock, frames, path::steps, quantity);
    }
}
