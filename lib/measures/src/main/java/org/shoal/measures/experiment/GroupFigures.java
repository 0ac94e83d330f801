package org.shoal.measures.experiment;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.shoal.measures.Measure;
import org.shoal.measures.Profile;

/** The figures that compare an experiment's groups. Lengths in different units never share one. */
final class GroupFigures {

    /** A course of the speed has at most this many steps. */
    private static final int MAX_SPEED_STEPS = 60;

    /** A last bin under this share of the others' length would look like a drop. */
    private static final double MIN_BIN_SHARE = 0.9;

    private static final Pattern IN_BINS = Pattern.compile("distance|time_still|still_bout_time|time_in_zone_.*");

    private final List<Trial> trials;
    private final List<Group> groups;
    private final Map<String, List<Profile>> profiles = new HashMap<>();

    /** {@code svg} is markup that {@link Svg} has escaped. */
    record Figure(String file, String svg, String url) {

        static Figure of(String name, String svg) {
            return new Figure(
                    name.replaceAll("[^\\p{L}\\p{N}]+", "_").replaceAll("^_|_$", "") + ".svg",
                    svg,
                    "data:image/svg+xml;base64,"
                            + Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8)));
        }
    }

    GroupFigures(List<Trial> trials, List<Group> groups) {
        this.trials = trials;
        this.groups = groups;
    }

    /** Of each measure that some animal has. */
    List<Figure> dots() {
        return columns()
                .flatMap(column -> byUnit(
                        column,
                        (alike, title) -> animals(alike).anyMatch(animal -> Double.isFinite(animal.value(column)))
                                ? Optional.of(Figure.of(title, DotPlot.of(alike, column, title)))
                                : Optional.empty()))
                .toList();
    }

    /** Of the speed, and of some measures in bins if all trials have the same bins and more than one. */
    List<Figure> courses() throws IOException {
        double longest = animals(groups)
                .map(this::profile)
                .flatMapToDouble(profile -> Arrays.stream(profile.times()))
                .max()
                .orElse(0);
        double coarsest = animals(groups)
                .map(animal -> profile(animal).times())
                .filter(times -> times.length > 1)
                .mapToDouble(times -> times[1] - times[0])
                .max()
                .orElse(1);
        List<Figure> figures = new ArrayList<>(course(
                Measure.MEAN_SPEED.column(),
                "",
                Math.max(coarsest * 1.001, longest / MAX_SPEED_STEPS),
                animal -> new TimeCourse.Series(
                        profile(animal).times(), profile(animal).speeds())));
        double[] bins = trials.stream()
                .mapToDouble(trial ->
                        trial.details().get().settings().measures().trial().binSeconds())
                .distinct()
                .toArray();
        if (bins.length == 1 && longest > (1 + MIN_BIN_SHARE) * bins[0]) {
            List<String> columns = columns().filter(IN_BINS.asMatchPredicate()).toList();
            Map<List<Object>, List<double[]>> rows = binned(columns, bins[0]);
            for (String column : columns) {
                figures.addAll(course(column, " in " + Axis.label(bins[0]) + " s", bins[0], animal -> {
                    List<double[]> own = rows.getOrDefault(
                            List.<Object>of(
                                    animal.trial().name(),
                                    String.valueOf(animal.row().identity())),
                            List.of());
                    return new TimeCourse.Series(
                            own.stream().mapToDouble(row -> row[0]).toArray(),
                            own.stream()
                                    .mapToDouble(row -> row[1 + columns.indexOf(column)])
                                    .toArray());
                }));
            }
        }
        return figures;
    }

    /** All on one scale. */
    List<Figure> occupancies() {
        List<OccupancyMap> maps = groups.stream()
                .map(group -> new OccupancyMap(
                        group.name(),
                        group.animals().stream().map(this::profile).toList()))
                .toList();
        double most = maps.stream()
                .flatMapToDouble(map -> Arrays.stream(map.shares()))
                .max()
                .orElse(0);
        return maps.stream()
                .map(map -> Figure.of("occupancy " + map.name(), map.svg(most)))
                .toList();
    }

    private List<Figure> course(
            String column, String per, double stepSeconds, Function<Group.Animal, TimeCourse.Series> series) {
        return byUnit(
                        column,
                        (alike, title) -> Optional.of(Figure.of(
                                title + per + " over time", TimeCourse.of(alike, series, stepSeconds, title + per))))
                .toList();
    }

    /** By video and identity. Each row has the middle of its bin, and then the columns' values. */
    private Map<List<Object>, List<double[]>> binned(List<String> columns, double binSeconds) throws IOException {
        Map<List<Object>, List<double[]>> rows = new HashMap<>();
        for (Trial trial : trials) {
            Map<String, Double> starts = new HashMap<>();
            JoinedTable.BINS.forEachRow(trial, row -> {
                ToDoubleFunction<String> value =
                        column -> NumberUtils.toDouble(JoinedTable.cell(row, column), Double.NaN);
                String identity = JoinedTable.cell(row, "identity");
                double start = value.applyAsDouble("start");
                double first = starts.computeIfAbsent(identity, any -> start);
                if (value.applyAsDouble("end") - start >= MIN_BIN_SHARE * binSeconds) {
                    rows.computeIfAbsent(List.of(trial.name(), identity), any -> new ArrayList<>())
                            .add(DoubleStream.concat(
                                            DoubleStream.of(start - first + binSeconds / 2),
                                            columns.stream().mapToDouble(value))
                                    .toArray());
                }
            });
        }
        return rows;
    }

    private Stream<Figure> byUnit(String column, BiFunction<List<Group>, String, Optional<Figure>> drawing) {
        Function<Group.Animal, String> title =
                animal -> title(column, animal.trial().table().unit());
        return animals(groups)
                .map(title)
                .distinct()
                .flatMap(own -> drawing
                        .apply(
                                groups.stream()
                                        .map(group -> group.only(
                                                animal -> title.apply(animal).equals(own)))
                                        .toList(),
                                own)
                        .stream());
    }

    /** With its unit. */
    private static String title(String column, String unit) {
        String words = column.replace('_', ' ');
        if (Arrays.stream(Measure.values())
                .anyMatch(measure -> measure.hasLength() && measure.column().equals(column))) {
            return words + " (" + unit + (column.endsWith("speed") ? "/s)" : ")");
        }
        return words + (column.matches("(?s)(time_|latency_|still_bout_).*") ? " (s)" : "");
    }

    private Stream<String> columns() {
        return trials.stream()
                .flatMap(trial -> trial.table().columns().stream())
                .distinct();
    }

    private static Stream<Group.Animal> animals(List<Group> groups) {
        return groups.stream().flatMap(group -> group.animals().stream());
    }

    private Profile profile(Group.Animal animal) {
        return profiles.computeIfAbsent(
                        animal.trial().name(),
                        name -> animal.trial().details().get().profiles().get())
                .get(animal.row().identity() - 1);
    }
}
