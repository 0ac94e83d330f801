package org.shoal.measures;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.shoal.model.FrameRange;
import org.shoal.model.region.Region.Point;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.Zone;

/** One animal's visits to the zones of its arena, and what follows from them. Zones are counted as in {@link MeasureSettings#zoneNames}. */
final class ZoneMeasures {
    private static final Point UNKNOWN = new Point(Double.NaN, Double.NaN);

    private final FloorPaths paths;
    private final MeasureSettings settings;
    private final int animal;
    private final TravelledPath path;
    private final List<String> names;
    private final List<Cover> covers;

    /** Empty for a zone that needs a wall, where none can be used. */
    private final List<Optional<Visits>> visits = new ArrayList<>();

    private final List<BitSet> facing = new ArrayList<>();
    private final BitSet hasNose = new BitSet();

    ZoneMeasures(
            FloorPaths paths,
            MeasureSettings settings,
            Floorplan plan,
            FrameRange trial,
            int animal,
            TravelledPath path) {
        this.paths = paths;
        this.settings = settings;
        this.animal = animal;
        this.path = path;
        names = settings.zoneNames();
        covers = Cover.of(
                paths,
                animal,
                path,
                zones(Zone::hidden)
                        .boxed()
                        .flatMap(zone -> plan.zones().get(zone).stream())
                        .toList());
        if (!names.isEmpty()) {
            path.steps(trial)
                    .filter(frame -> !Double.isNaN(paths.nose(frame, animal).x()))
                    .forEach(hasNose::set);
        }
        for (int zone = 0; zone < names.size(); zone++) {
            boolean byNose = settings.isZone(names.get(zone), part -> part.by() == Zone.BodyPart.NOSE);
            IntFunction<Point> place =
                    frame -> !path.steps(frame) ? UNKNOWN : byNose ? paths.nose(frame, animal) : path.place(frame);
            Optional<Border> border = plan.zones().get(zone);
            visits.add(border.map(edge -> new Visits(
                    paths, trial, edge, byNose, place, covers, paths.trial().excluded(animal))));
            facing.add(border.map(edge -> hasNose.stream()
                            .filter(frame -> faces(frame, edge))
                            .collect(BitSet::new, BitSet::set, BitSet::or))
                    .orElse(new BitSet()));
        }
    }

    List<Cover> covers() {
        return covers;
    }

    /** A zone's time, entries and latency. {@code fromStart} says that the latency counts from the period's start, and not from the first sighting. */
    double[] of(int zone, Period period, boolean fromStart) {
        FrameRange frames = period.frames();
        return visits.get(zone)
                .filter(own -> !Double.isNaN(own.seconds(frames)))
                .map(own -> new double[] {
                    own.seconds(frames),
                    own.entries(frames).count(),
                    Math.max(
                            0,
                            own.firstInside(frames)
                                    - (fromStart
                                            ? period.start()
                                            : paths.clock().time(own.firstKnown(frames))))
                })
                .orElse(new double[] {Double.NaN, Double.NaN, Double.NaN});
    }

    double facingSeconds(int zone, FrameRange frames) {
        return visits.get(zone).isEmpty() || Double.isNaN(paths.bodyLength())
                ? Double.NaN
                : TimeMean.of(
                                paths.clock(),
                                frames,
                                hasNose::get,
                                frame -> facing.get(zone).get(frame) ? 1 : 0)
                        .total();
    }

    /** The share of the tracked frames in which a zone needs the nose, and that is not known. */
    double unknownNoseShare(FrameRange frames) {
        return zones(part -> part.by() == Zone.BodyPart.NOSE).findAny().isEmpty()
                ? 0
                : path.steps(frames)
                        .map(frame -> hasNose.get(frame) ? 0 : 1)
                        .average()
                        .orElse(0);
    }

    /** NaN without arms. */
    double armEntries(FrameRange frames) {
        return arms() == 0 ? Double.NaN : armSequence(frames).size();
    }

    /** Of all runs of as many entries as there are arms, the share that go into each arm once. */
    double alternation(FrameRange frames) {
        List<Integer> sequence = armSequence(frames);
        int arms = arms();
        return arms < 2
                ? Double.NaN
                : IntStream.rangeClosed(arms, sequence.size())
                        .map(end ->
                                Set.copyOf(sequence.subList(end - arms, end)).size() == arms ? 1 : 0)
                        .average()
                        .orElse(Double.NaN);
    }

    /** In order of time. */
    List<Measures.Stay> stays() {
        return IntStream.range(0, names.size())
                .boxed()
                .flatMap(zone -> visits.get(zone).stream()
                        .flatMap(own -> own.all().stream())
                        .map(frames -> new Measures.Stay(names.get(zone), frames)))
                .sorted(Comparator.comparingInt(stay -> stay.frames().start()))
                .toList();
    }

    private int arms() {
        return (int) zones(Zone::arm).count();
    }

    private List<Integer> armSequence(FrameRange frames) {
        return zones(Zone::arm)
                .boxed()
                .flatMap(zone -> visits.get(zone).stream()
                        .flatMap(own -> own.entries(frames).mapToObj(frame -> Map.entry(frame, zone))))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    private IntStream zones(Predicate<Zone> test) {
        return IntStream.range(0, names.size()).filter(zone -> settings.isZone(names.get(zone), test));
    }

    /** The nose is near the zone, and the body points at its nearest edge. An animal that sits on an object does not face it. */
    private boolean faces(int frame, Border zone) {
        Point nose = paths.nose(frame, animal);
        if (!(zone.depth(nose.x(), nose.y()) >= -settings.facingDistance() * paths.bodyLength())) {
            return false;
        }
        double x = paths.x(frame, animal);
        double y = paths.y(frame, animal);
        double towards = Math.atan2(
                zone.depth(x, y + 0.5) - zone.depth(x, y - 0.5), zone.depth(x + 0.5, y) - zone.depth(x - 0.5, y));
        double past = Math.IEEEremainder(Math.atan2(nose.y() - y, nose.x() - x) - towards, 2 * Math.PI);
        return zone.depth(x, y) < 0 && Math.abs(past) <= Math.toRadians(settings.facingDegrees());
    }
}
