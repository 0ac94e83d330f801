package org.shoal.measures.experiment;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.Range;
import org.apache.commons.lang3.StringUtils;
import org.shoal.measures.Measure;
import org.shoal.measures.MeasureTable;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;
import org.shoal.model.correction.Exclusion;
import org.shoal.model.correction.SignOff;
import org.shoal.settings.Settings;
import org.shoal.settings.TrialSettings;
import org.shoal.settings.TrialSheet;

/** One page that compares an experiment's groups. It has no script and makes no request, and the template escapes all text of users. */
public record ExperimentReport(Experiment experiment) {

    /** Stands for a column whose values are the videos' names. */
    public static final String BY_VIDEO = "video";

    /** Every such page has this near its start. */
    public static final String MARK = "<meta name=\"generator\" content=\"Shoal\">";

    /** A column with more values than this is not chosen unasked. */
    private static final int MAX_USUAL_GROUPS = 12;

    /** Trials whose lengths differ by more than this share get a remark. */
    private static final double MAX_LENGTH_DIFFERENCE = 0.05;

    record GroupLine(String name, String colour, int animals, long videos, long unchecked) {}

    record Section(String title, String caption, List<GroupFigures.Figure> figures) {}

    record Excluded(String video, String what, String why) {}

    record VideoLine(String name, int animals, String verdict, String review, String by, String at, int revision) {}

    record Page(
            String name,
            String column,
            String otherColumns,
            List<String> remarks,
            List<GroupLine> groups,
            List<Section> sections,
            List<Excluded> excluded,
            String methods,
            String citation,
            List<VideoLine> videos) {}

    /** What it can be grouped by, with the default first: the first column that sorts the animals into a few groups, or else the video. */
    public List<String> choices() {
        List<String> usual = experiment.columns().stream()
                .filter(column -> !List.of(Settings.ANIMALS, TrialSettings.START)
                        .contains(column.toLowerCase(Locale.ROOT).replace(' ', '_')))
                .filter(column -> Range.of(2, MAX_USUAL_GROUPS)
                        .contains(Group.of(experiment, column).size()))
                .toList();
        return Stream.of(usual, List.of(BY_VIDEO), experiment.columns())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The column of that name in any case, or the default for an empty name. */
    public String column(String wanted) {
        List<String> choices = choices();
        return choices.stream()
                .filter(column -> wanted.isEmpty() || column.equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> new BadInputException("The animals cannot be grouped by " + wanted + ", since "
                        + TrialSheet.FILE + " has no such column. Choose from: " + String.join(", ", choices) + "."));
    }

    public String html(String name, String column) throws IOException {
        try (Reader template = new InputStreamReader(
                Objects.requireNonNull(ExperimentReport.class.getResourceAsStream("report.html")),
                StandardCharsets.UTF_8)) {
            return Mustache.compiler()
                    .emptyStringIsFalse(true)
                    .compile(template)
                    .execute(page(name, column));
        }
    }

    private Page page(String name, String column) throws IOException {
        List<Group> groups = Group.of(experiment, column);
        GroupFigures figures = new GroupFigures(experiment.trials(), groups);
        List<Section> sections = groups.isEmpty()
                ? List.of()
                : List.of(
                        new Section(
                                "Measures by group",
                                "Each dot is one animal, and the bar is the group's mean. A hollow dot is from tracks that are neither reliable nor signed off."
                                        + " No significance is tested. Animals that share an arena influence each other, so they are not independent samples.",
                                figures.dots()),
                        new Section(
                                "Over time",
                                "The line is the mean of the group's animals, and the band is one standard error on either side. Time counts from each trial's start.",
                                figures.courses()),
                        new Section(
                                "Occupancy",
                                "Each square shows the share of their time that the group's animals spent there. The arenas are laid over each other by their walls, or by the whole picture where no wall is known."
                                        + " The outlines are those of the group's first arena, with the wall in black and the zones in blue.",
                                figures.occupancies()));
        return new Page(
                name,
                column,
                choices().stream().filter(other -> !other.equals(column)).collect(Collectors.joining(", ")),
                Stream.concat(experiment.remarks().stream(), unequalLengths(groups).stream())
                        .toList(),
                groups.stream()
                        .map(group -> new GroupLine(
                                group.name(),
                                group.colour(),
                                group.animals().size(),
                                group.animals().stream()
                                        .map(animal -> animal.trial().name())
                                        .distinct()
                                        .count(),
                                group.animals().stream()
                                        .filter(animal -> animal.trial().isUnchecked(animal.row()))
                                        .count()))
                        .toList(),
                sections,
                Stream.concat(
                                experiment.trials().stream().flatMap(ExperimentReport::excluded),
                                new TreeMap<>(experiment.missing())
                                        .entrySet().stream()
                                                .map(video -> new Excluded(
                                                        video.getKey(),
                                                        "The whole video, which has no result",
                                                        video.getValue())))
                        .toList(),
                new MethodsParagraph(experiment.trials()).text(),
                MethodsParagraph.CITATION,
                experiment.trials().stream().map(ExperimentReport::line).toList());
    }

    private static Optional<String> unequalLengths(List<Group> groups) {
        DoubleSummaryStatistics seconds = groups.stream()
                .flatMap(group -> group.animals().stream())
                .mapToDouble(animal -> animal.value(Measure.TIME_TRACKED.column()))
                .filter(Double::isFinite)
                .summaryStatistics();
        return seconds.getCount() > 0 && seconds.getMin() < (1 - MAX_LENGTH_DIFFERENCE) * seconds.getMax()
                ? Optional.of("The animals were tracked for between " + Axis.label(seconds.getMin()) + " and "
                        + Axis.label(seconds.getMax()) + " seconds, so compare sums such as the distance with care.")
                : Optional.empty();
    }

    /** One line for all animals that are excluded alike. */
    private static Stream<Excluded> excluded(Trial trial) {
        List<MeasureTable.Row> rows = trial.table().rows();
        return trial.table().signOff().exclusions().stream()
                .collect(Collectors.groupingBy(
                        one -> new Exclusion(0, one.frames(), one.reason()),
                        LinkedHashMap::new,
                        Collectors.mapping(one -> rows.get(one.identity()), Collectors.toList())))
                .entrySet()
                .stream()
                .map(alike -> {
                    FrameRange frames = alike.getKey().frames();
                    String who = alike.getValue().size() == rows.size()
                            ? "All animals"
                            : alike.getValue().stream()
                                    .map(row -> "Animal " + row.label() + " in " + row.arena())
                                    .collect(Collectors.joining(", "));
                    return new Excluded(
                            trial.name(),
                            who
                                    + (alike.getKey().isWhole()
                                            ? ""
                                            : ", in frames " + frames.start() + " to " + (frames.end() - 1)),
                            StringUtils.defaultIfEmpty(alike.getKey().reason(), "No reason was given."));
                });
    }

    private static VideoLine line(Trial trial) {
        SignOff signOff = trial.table().signOff();
        return new VideoLine(
                trial.name(),
                trial.table().rows().size(),
                trial.table().rows().stream()
                        .map(MeasureTable.Row::verdict)
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining(", ")),
                signOff.state().word(),
                signOff.by(),
                signOff.at(),
                trial.revision());
    }
}
