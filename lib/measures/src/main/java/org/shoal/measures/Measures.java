package org.shoal.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.measures.TrialClock.Period;
import org.shoal.model.FrameRange;
import org.shoal.settings.MeasureSettings;

/** All measures of one trial: for the whole of it, which is period 0, and for each bin after that. */
public final class Measures {
    /** The pairs of a larger group would fill gigabytes. */
    public static final int MAX_PAIRED = 100;

    private static final int SPEED_SLICES = 150;
    private static final int FIXED_COLUMNS = Measure.values().length;

    private final TrialPaths trial;
    private final MeasureSettings settings;
    private final List<Floorplan> plans;
    private final List<Period> periods = new ArrayList<>();
    private final List<Period> slices;
    private final float[] directions;

    /** By period, animal and column. */
    private final double[][][] values;

    /** By animal and slice. */
    private final double[][] speeds;

    private final List<List<Group>> groups;

    /** The animals of one arena together. */
    public record Group(Enclosure arena, double secondsTracked, double nearest, double apart, double polarisation) {}

    /** Two animals of one arena, counted from 0. */
    public record Pair(
            Enclosure arena, int one, int other, double secondsTracked, double contactSeconds, double apart) {}

    public Measures(TrialPaths trial, MeasureSettings settings) {
        this.trial = trial;
        this.settings = settings;
        plans = Floorplan.of(trial, settings);
        Period whole = trial.clock().whole();
        periods.add(whole);
        periods.addAll(trial.clock().bins(settings.binSeconds()));
        slices = trial.clock()
                .bins((whole.end() - whole.start())
                        / Math.max(1, Math.min(SPEED_SLICES, whole.frames().length() / 3)));
        directions = new float[trial.x().length];
        values = new double[periods.size()][trial.animals()][columns().size()];
        speeds = new double[trial.animals()][];
        plans.stream()
                .flatMap(plan -> Arrays.stream(plan.arena().animals()).mapToObj(animal -> Map.entry(animal, plan)))
                .toList()
                .parallelStream()
                .forEach(placed -> measure(placed.getKey(), placed.getValue()));
        groups = IntStream.range(0, periods.size())
                .parallel()
                .mapToObj(this::measureGroups)
                .toList();
    }

    public TrialPaths trial() {
        return trial;
    }

    public MeasureSettings settings() {
        return settings;
    }

    public List<Floorplan> plans() {
        return plans;
    }

    public List<Period> periods() {
        return periods;
    }

    public MeasureTable table(int period) {
        List<MeasureTable.Row> rows = trial.arenas().stream()
                .flatMap(arena -> Arrays.stream(arena.animals())
                        .mapToObj(animal -> new MeasureTable.Row(
                                arena.name(),
                                animal + 1,
                                trial.labels().get(animal),
                                arena.verdict(),
                                values[period][animal])))
                .toList();
        return new MeasureTable(settings.scale().unit(), columns(), rows);
    }

    /** Those of the arenas with two animals or more. */
    public List<Group> groups(int period) {
        return groups.get(period);
    }

    /** None without identities. They are measured on each call, since all periods' together can be many. */
    public List<Pair> pairs(int period) {
        List<Pair> pairs = new ArrayList<>();
        for (Enclosure arena : trial.arenas()) {
            int[] animals = trial.identified() && arena.animals().length <= MAX_PAIRED ? arena.animals() : new int[0];
            for (int one = 0; one < animals.length; one++) {
                pairs.addAll(pairs(arena, one, periods.get(period).frames()));
            }
        }
        return pairs;
    }

    /** Even stretches of the trial, short enough to draw a curve from. */
    public List<Period> slices() {
        return slices;
    }

    /** An animal's mean speed in each of the {@link #slices}. */
    public double[] speeds(int animal) {
        return speeds[animal];
    }

    /** Why some measures are empty for every animal. */
    public List<String> remarks() {
        return remarks(trial, settings, plans);
    }

    /** The same without measuring. */
    public static List<String> remarks(TrialPaths trial, MeasureSettings settings) {
        return remarks(trial, settings, Floorplan.of(trial, settings));
    }

    private static List<String> remarks(TrialPaths trial, MeasureSettings settings, List<Floorplan> plans) {
        List<String> remarks = new ArrayList<>();
        String withoutWall = ", so the distance to it"
                + (settings.zones().stream().anyMatch(zone -> zone.shape().isEmpty())
                        ? " and the inner zones are"
                        : " is")
                + " empty. Draw the wall on the page, or set wall.";
        if (plans.stream().anyMatch(plan -> plan.wall().isEmpty())) {
            remarks.add("The arena's wall is not known" + withoutWall);
        }
        String misplaced = plans.stream()
                .filter(Floorplan::misplaced)
                .map(plan -> plan.arena().name())
                .collect(Collectors.joining(", "));
        if (!misplaced.isEmpty()) {
            remarks.add("The animals are often outside the wall" + (plans.size() > 1 ? " of " + misplaced : "")
                    + withoutWall);
        }
        if (Double.isNaN(trial.bodyLength())) {
            remarks.add("The body length is not known, so the times moving, still and in contact are empty.");
        }
        if (!trial.identified()) {
            remarks.add(
                    "No identities were kept, so a row passes from one animal to another. Use sums and means over the rows.");
        }
        return remarks;
    }

    private List<String> columns() {
        return Stream.concat(
                        Arrays.stream(Measure.values()).map(Measure::column),
                        settings.zoneNames().stream()
                                .flatMap(zone ->
                                        Stream.of("time_in_zone_" + zone, "entries_" + zone, "latency_" + zone)))
                .toList();
    }

    private void measure(int animal, Floorplan plan) {
        TravelledPath path = new TravelledPath(trial, animal, settings.smoothingSeconds());
        double[] walls = new double[trial.clock().frames()];
        for (int frame = 0; frame < walls.length; frame++) {
            directions[trial.at(frame, animal)] = (float) path.direction(frame);
            walls[frame] = plan.wallDistance(path.x(frame), path.y(frame));
        }
        List<Optional<Visits>> visits = plan.zones().stream()
                .map(zone -> zone.map(border -> new Visits(trial, path, border)))
                .toList();
        for (int period = 0; period < periods.size(); period++) {
            measure(
                    values[period][animal],
                    path,
                    walls,
                    visits,
                    periods.get(period).frames());
        }
        speeds[animal] = slices.stream()
                .mapToDouble(slice -> Measure.MEAN_SPEED.in(
                        settings.scale(), speed(path, slice.frames()).mean()))
                .toArray();
    }

    private void measure(
            double[] row, TravelledPath path, double[] walls, List<Optional<Visits>> zones, FrameRange frames) {
        Arrays.fill(row, Double.NaN);
        TimeMean speed = speed(path, frames);
        put(row, Measure.TIME_TRACKED, speed.seconds());
        put(row, Measure.BODY_LENGTH, trial.bodyLength());
        if (!speed.isKnown()) {
            return;
        }
        put(row, Measure.DISTANCE, speed.total());
        put(row, Measure.MEAN_SPEED, speed.mean());
        put(
                row,
                Measure.TOP_SPEED,
                path.steps(frames)
                        .mapToDouble(path::speed)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(Double.NaN));
        if (!Double.isNaN(trial.bodyLength())) {
            double least = settings.movingSpeed() * trial.bodyLength();
            IntPredicate moves =
                    frame -> path.step(frame) >= least * trial.clock().duration(frame);
            put(
                    row,
                    Measure.TIME_MOVING,
                    over(path, frames, frame -> moves.test(frame) ? 1 : 0).total());
            put(
                    row,
                    Measure.TIME_STILL,
                    over(path, frames, frame -> moves.test(frame) ? 0 : 1).total());
        }
        put(
                row,
                Measure.TURNING_DEGREES,
                Math.toDegrees(path.steps(frames)
                        .mapToDouble(path::turn)
                        .map(Math::abs)
                        .sum()));
        put(
                row,
                Measure.NET_TURNING_DEGREES,
                Math.toDegrees(path.steps(frames).mapToDouble(path::turn).sum()));
        put(
                row,
                Measure.WALL_DISTANCE,
                over(path, frames, frame -> walls[frame]).mean());
        int firstSeen = path.steps(frames).findFirst().orElseThrow();
        for (int zone = 0; zone < zones.size(); zone++) {
            int column = FIXED_COLUMNS + 3 * zone;
            zones.get(zone).ifPresent(visits -> {
                row[column] = visits.seconds(frames);
                row[column + 1] = visits.entries(frames);
                row[column + 2] = visits.latency(firstSeen, frames);
            });
        }
    }

    private TimeMean speed(TravelledPath path, FrameRange frames) {
        return over(path, frames, frame -> path.step(frame) / trial.clock().duration(frame));
    }

    private TimeMean over(TravelledPath path, FrameRange frames, IntToDoubleFunction quantity) {
        TimeMean mean = new TimeMean(trial.clock().duration(frames));
        path.steps(frames)
                .forEach(frame ->
                        mean.add(quantity.applyAsDouble(frame), trial.clock().duration(frame)));
        return mean;
    }

    private List<Group> measureGroups(int period) {
        List<Group> found = new ArrayList<>();
        double pixels = settings.scale().pixelsPerUnit();
        for (Enclosure arena : trial.arenas()) {
            SocialMeasures company = new SocialMeasures(
                    trial,
                    arena.animals(),
                    directions,
                    contact(),
                    periods.get(period).frames());
            for (int member = 0; member < arena.animals().length; member++) {
                double[] row = values[period][arena.animals()[member]];
                put(row, Measure.NEAREST_NEIGHBOUR_DISTANCE, company.nearest(member));
                put(row, Measure.MEAN_NEIGHBOUR_DISTANCE, company.apart(member));
                put(row, Measure.TIME_IN_CONTACT, company.contactSeconds(member));
                put(row, Measure.POLARISATION, company.polarisation());
            }
            if (arena.animals().length > 1) {
                found.add(new Group(
                        arena,
                        company.secondsTracked(),
                        company.nearest() / pixels,
                        company.apart() / pixels,
                        company.polarisation()));
            }
        }
        return found;
    }

    /** Those of one member with each later one. */
    private List<Pair> pairs(Enclosure arena, int member, FrameRange frames) {
        int one = arena.animals()[member];
        int[] others = Arrays.copyOfRange(arena.animals(), member + 1, arena.animals().length);
        double seconds = trial.clock().duration(frames);
        double contact = contact();
        TimeMean[] apart = Stream.generate(() -> new TimeMean(seconds))
                .limit(others.length)
                .toArray(TimeMean[]::new);
        double[] touching = new double[others.length];
        for (int frame = frames.start(); frame < frames.end(); frame++) {
            double duration = trial.clock().duration(frame);
            for (int other = 0; other < others.length && duration > 0; other++) {
                double across = trial.x()[trial.at(frame, one)] - trial.x()[trial.at(frame, others[other])];
                double down = trial.y()[trial.at(frame, one)] - trial.y()[trial.at(frame, others[other])];
                double distance = Math.sqrt(across * across + down * down);
                if (Double.isFinite(distance)) {
                    apart[other].add(distance, duration);
                    touching[other] += distance <= contact ? duration : 0;
                }
            }
        }
        return IntStream.range(0, others.length)
                .mapToObj(other -> new Pair(
                        arena,
                        one,
                        others[other],
                        apart[other].seconds(),
                        apart[other].isKnown() && !Double.isNaN(contact) ? touching[other] : Double.NaN,
                        apart[other].mean() / settings.scale().pixelsPerUnit()))
                .toList();
    }

    private double contact() {
        return settings.contactDistance() * trial.bodyLength();
    }

    private void put(double[] row, Measure measure, double value) {
        row[measure.ordinal()] = measure.in(settings.scale(), value);
    }
}
