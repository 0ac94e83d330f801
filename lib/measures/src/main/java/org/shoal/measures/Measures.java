package org.shoal.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.FrameRange;
import org.shoal.model.column.FloatColumn;
import org.shoal.settings.MeasureSettings;

/** All measures of one video: for each arena's whole trial, for its bins and for its named periods. */
public final class Measures {
    /** The pairs of a larger group would fill gigabytes. */
    public static final int MAX_PAIRED = 100;

    private static final int SPEED_SLICES = 150;

    /** A recording of days gets more slices, so that none is longer than this and its rhythm shows. */
    private static final double MAX_SLICE_SECONDS = 300;

    /** A week's. Beyond that, the slices grow longer again. */
    private static final int MAX_SLICES = 2016;

    private final FloorPaths paths;
    private final MeasureSettings settings;
    private final List<Floorplan> plans;
    private final List<Period> slices;

    /** For each position, in rectified pixels and radians. */
    private final FloatColumn stepSpeeds;

    private final FloatColumn directions;
    private final Map<Integer, Animal> animals = new ConcurrentHashMap<>();
    private final Map<Division, List<Part>> parts = new EnumMap<>(Division.class);

    /** One arena in one period. It has a group if it has two animals or more, and the notes are those of any of them. */
    public record Part(
            Enclosure arena, Period period, List<MeasureTable.Row> rows, Optional<Group> group, List<String> notes) {}

    /** The animals of one arena together. */
    public record Group(double secondsTracked, double nearest, double apart, double polarisation) {}

    /** A visit to a zone. */
    public record Stay(String zone, FrameRange frames) {}

    /** What is kept of an animal once its path has been measured. {@code speeds} are those of the slices. */
    private record Animal(
            Map<Period, Values> values,
            Map<Period, List<Note>> notes,
            double[] speeds,
            List<Stay> visits,
            List<FrameRange> bouts) {}

    public Measures(TrialPaths trial, MeasureSettings settings) {
        this.settings = settings;
        paths = new FloorPaths(trial, settings);
        plans = Floorplan.of(paths, settings);
        Period whole = trial.clock().whole();
        slices = trial.clock().bins(whole, sliceSeconds(whole));
        stepSpeeds = FloatColumn.unknown(trial.x().size());
        directions = FloatColumn.unknown(trial.x().size());
        List<Schedule> schedules = plans.stream()
                .map(plan -> Schedule.of(paths, plan, settings.trial()))
                .toList();
        IntStream.range(0, plans.size())
                .parallel()
                .forEach(arena -> Arrays.stream(plans.get(arena).arena().animals())
                        .parallel()
                        .forEach(animal ->
                                animals.put(animal, measured(animal, plans.get(arena), schedules.get(arena)))));
        for (Division division : Division.values()) {
            int most = schedules.stream()
                    .mapToInt(own -> own.periods(division).size())
                    .max()
                    .orElse(0);
            parts.put(
                    division,
                    IntStream.range(0, most)
                            .parallel()
                            .boxed()
                            .flatMap(index -> IntStream.range(0, plans.size())
                                    .filter(arena -> index
                                            < schedules
                                                    .get(arena)
                                                    .periods(division)
                                                    .size())
                                    .mapToObj(arena -> part(
                                            plans.get(arena).arena(),
                                            schedules
                                                    .get(arena)
                                                    .periods(division)
                                                    .get(index))))
                            .toList());
        }
    }

    public TrialPaths trial() {
        return paths.trial();
    }

    public MeasureSettings settings() {
        return settings;
    }

    public FloorMap floor() {
        return paths.map();
    }

    /** In about the picture's pixels; NaN if it is not known. */
    public double bodyLength() {
        return paths.bodyLength();
    }

    /** The walls and zones as they lie in the picture. */
    public List<Floorplan> plans() {
        return plans.stream().map(plan -> plan.mapped(paths.map()::inPicture)).toList();
    }

    /** Period by period, and within one in the order of the arenas. */
    public List<Part> parts(Division division) {
        return parts.getOrDefault(division, List.of());
    }

    /** Of the whole trial. */
    public MeasureTable table() {
        return new MeasureTable(
                settings.scale().unit(),
                Values.columns(settings),
                parts(Division.TRIAL).stream()
                        .flatMap(part -> part.rows().stream())
                        .toList(),
                trial().signOff());
    }

    /** None without identities. They are measured on each call, since all periods' together can be many. */
    public List<Pair> pairs(Part part) {
        int[] members = trial().identified() && part.arena().animals().length <= MAX_PAIRED
                ? part.arena().animals()
                : new int[0];
        return Pair.all(paths, members, contact(), part.period().frames());
    }

    /** Even stretches of the tracked time, short enough to draw a curve from. */
    public List<Period> slices() {
        return slices;
    }

    /** An animal's mean speed in each of the {@link #slices}. */
    public double[] speeds(int animal) {
        return animal(animal).speeds;
    }

    /** From a position to the next frame's, in the calibration's unit; NaN if the animal is not followed there. */
    public double speed(int at) {
        return stepSpeeds.get(at) / paths.map().pixelsPerUnit();
    }

    /** 1 if it moves then, 0 if it is still, and NaN if that is not known. */
    public double moving(int at) {
        return Double.isNaN(stepSpeeds.get(at) + paths.bodyLength())
                ? Double.NaN
                : paths.isStill(stepSpeeds.get(at), settings) ? 0 : 1;
    }

    /** In order of time. */
    public List<Stay> visits(int animal) {
        return animal(animal).visits;
    }

    public List<FrameRange> bouts(int animal) {
        return animal(animal).bouts;
    }

    /** Why some measures are empty for every animal, and what the notes of the whole trial mean. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>(Floorplan.remarks(plans, settings));
        if (Double.isNaN(paths.bodyLength())) {
            remarks.add(
                    "The body length is not known, so the times moving, still and in contact are empty. Set body_length.");
        }
        if (!trial().identified()) {
            remarks.add(
                    "No identities were kept, so a row passes from one animal to another. Use sums and means over the rows.");
        }
        Arrays.stream(Note.values())
                .filter(note -> Stream.concat(parts(Division.TRIAL).stream(), parts(Division.PERIODS).stream())
                        .anyMatch(part -> part.notes().contains(note.code())))
                .forEach(note -> remarks.add(note.remark()));
        return remarks;
    }

    private static double sliceSeconds(Period whole) {
        double seconds = whole.end() - whole.start();
        double wanted = Math.max(SPEED_SLICES, Math.min(MAX_SLICES, seconds / MAX_SLICE_SECONDS));
        return seconds / Math.max(1, Math.min(wanted, whole.frames().length() / 3));
    }

    private Animal animal(int animal) {
        return Objects.requireNonNull(animals.get(animal));
    }

    private Animal measured(int animal, Floorplan plan, Schedule schedule) {
        AnimalMeasures own =
                new AnimalMeasures(paths, settings, plan, schedule.trial().frames(), animal);
        for (FrameRange run : own.path().runs()) {
            float[] ways = new float[run.length()];
            float[] speeds = new float[run.length()];
            for (int step = 0; step < ways.length; step++) {
                ways[step] = (float) own.path().direction(run.start() + step);
                speeds[step] = (float) own.path().stepSpeed(run.start() + step);
            }
            directions.write(trial().at(run.start(), animal), ways);
            stepSpeeds.write(trial().at(run.start(), animal), speeds);
        }
        Map<Period, Values> values = new HashMap<>();
        Map<Period, List<Note>> notes = new HashMap<>();
        Arrays.stream(Division.values())
                .flatMap(division -> schedule.periods(division).stream())
                .distinct()
                .forEach(period -> {
                    values.put(period, own.values(period));
                    notes.put(period, own.notes(period.frames()).toList());
                });
        return new Animal(
                values,
                notes,
                slices.stream()
                        .mapToDouble(slice -> own.meanSpeed(slice.frames()))
                        .toArray(),
                own.visits(),
                own.bouts());
    }

    private Part part(Enclosure arena, Period period) {
        SocialMeasures social = new SocialMeasures(paths, arena.animals(), directions, contact(), period.frames());
        Set<Note> shared = new Limits(paths, settings).of(period);
        List<MeasureTable.Row> rows = new ArrayList<>();
        for (int member = 0; member < arena.animals().length; member++) {
            int animal = arena.animals()[member];
            Values row = Objects.requireNonNull(animal(animal).values.get(period));
            row.put(Measure.NEAREST_NEIGHBOUR_DISTANCE, social.nearest(member));
            row.put(Measure.MEAN_NEIGHBOUR_DISTANCE, social.apart(member));
            row.put(Measure.TIME_IN_CONTACT, social.contactSeconds(member));
            row.put(Measure.POLARISATION, social.polarisation());
            rows.add(new MeasureTable.Row(
                    arena.name(),
                    animal + 1,
                    trial().labels().get(animal),
                    arena.verdict(),
                    row.all(),
                    Stream.concat(shared.stream(), animal(animal).notes.getOrDefault(period, List.of()).stream())
                            .sorted()
                            .map(Note::code)
                            .toList()));
        }
        double pixels = paths.map().pixelsPerUnit();
        return new Part(
                arena,
                period,
                rows,
                rows.size() < 2
                        ? Optional.empty()
                        : Optional.of(new Group(
                                social.secondsTracked(),
                                social.nearest() / pixels,
                                social.apart() / pixels,
                                social.polarisation())),
                rows.stream().flatMap(row -> row.notes().stream()).distinct().toList());
    }

    private double contact() {
        return settings.contactDistance() * paths.bodyLength();
    }
}
