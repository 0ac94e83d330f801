package org.shoal.measures.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.shoal.settings.SheetRows;
import org.shoal.settings.TrialSheet;

/**
 * The videos of one folder and below it.
 *
 * @param folder as the names of its sheets start with it. A sheet above it has rows for other folders too
 * @param missing the videos that have no result, each with the reason
 */
public record Experiment(String folder, List<Trial> trials, Map<String, String> missing) {

    private static final int MAX_NAMED = 50;

    /** The sheets' own columns, each once. */
    public List<String> columns() {
        Map<String, String> columns = new LinkedHashMap<>();
        sheets().flatMap(sheet -> sheet.columns().stream())
                .forEach(column -> columns.putIfAbsent(column.toLowerCase(Locale.ROOT), column));
        return List.copyOf(columns.values());
    }

    /** Those columns as the tables name them. One that has the name of a column of Shoal's starts with sheet_. */
    List<String> headings() {
        Set<String> taken = new HashSet<>(Summary.columns(trials));
        taken.addAll(JoinedTable.OWN_COLUMNS);
        List<String> headings = new ArrayList<>();
        for (String column : columns()) {
            String heading = column;
            while (!taken.add(heading.toLowerCase(Locale.ROOT))) {
                heading = "sheet_" + heading;
            }
            headings.add(heading);
        }
        return headings;
    }

    /** Of length, each once. */
    public List<String> units() {
        return trials.stream().map(trial -> trial.table().unit()).distinct().toList();
    }

    /** What a person should know before using its numbers. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        sheets().forEach(sheet -> {
            sheet.fault().ifPresent(remarks::add);
            remarks.addAll(sheet.remarks());
            remarks.addAll(ofRows(sheet));
        });
        String named = sheets().filter(sheet -> !sheet.rows().isEmpty())
                .map(this::nameOf)
                .collect(Collectors.joining(" or "));
        say(
                remarks,
                "These videos have no row in " + named,
                names(trial -> !named.isEmpty()
                        && trial.sheet().map(SheetRows::rows).orElse(List.of()).isEmpty()));
        say(
                remarks,
                "These videos were tracked with another number of animals than " + TrialSheet.FILE + " gives",
                names(trial -> trial.sheet()
                        .flatMap(SheetRows::animals)
                        .filter(count -> count != trial.table().rows().size())
                        .isPresent()));
        List<String> units = units();
        if (units.size() > 1) {
            remarks.add("The trials have different units: " + String.join(", ", units)
                    + ". Calibrate them alike with shoal measure before you compare them.");
        }
        say(
                remarks,
                "These videos are not reliable, and nobody has signed them off yet",
                names(trial -> trial.table().rows().stream().anyMatch(trial::isUnchecked)));
        return remarks;
    }

    private Stream<TrialSheet> sheets() {
        Set<String> seen = new HashSet<>();
        return trials.stream()
                .flatMap(trial -> trial.sheet().stream())
                .map(SheetRows::sheet)
                .filter(sheet -> seen.add(sheet.name()));
    }

    /** A sheet above the folder has its whole path, since the user may not know of it. */
    private String nameOf(TrialSheet sheet) {
        return sheet.name().startsWith(folder) ? sheet.name().substring(folder.length()) : sheet.name();
    }

    private List<String> ofRows(TrialSheet sheet) {
        Map<Long, Set<String>> videosByLine = new HashMap<>();
        for (Trial trial : trials) {
            if (trial.sheet()
                    .filter(rows -> rows.sheet().name().equals(sheet.name()))
                    .isPresent()) {
                trial.table().rows().stream()
                        .flatMap(animal -> trial.sheetRows(animal).stream())
                        .forEach(row -> videosByLine
                                .computeIfAbsent(row.line(), line -> new HashSet<>())
                                .add(trial.name()));
            }
        }
        String sheetFolder = sheet.name().substring(0, sheet.name().lastIndexOf('/') + 1);
        boolean isAbove = folder.startsWith(sheetFolder) && !folder.equals(sheetFolder);
        String name = nameOf(sheet);
        List<String> remarks = new ArrayList<>();
        say(
                remarks,
                "These rows of " + name + " match no animal that has a result",
                rows(sheet, row -> !isAbove && !videosByLine.containsKey(row.line())));
        say(
                remarks,
                "These rows of " + name
                        + " match several videos, so add the folder or the extension if only one is meant",
                rows(
                        sheet,
                        row -> videosByLine.getOrDefault(row.line(), Set.of()).size() > 1));
        return remarks;
    }

    private static List<String> rows(TrialSheet sheet, Predicate<TrialSheet.Row> wanted) {
        return sheet.rows().stream()
                .filter(wanted)
                .map(row -> "line " + row.line() + " ("
                        + StringUtils.normalizeSpace(String.join(
                                " ", row.video().isEmpty() ? "no video" : row.video(), row.arena(), row.identity()))
                        + ")")
                .toList();
    }

    private List<String> names(Predicate<Trial> wanted) {
        return trials.stream().filter(wanted).map(Trial::name).toList();
    }

    private static void say(List<String> remarks, String lead, List<String> names) {
        if (!names.isEmpty()) {
            remarks.add(lead + ": " + names.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
                    + (names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more." : "."));
        }
    }
}
