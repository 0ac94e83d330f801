package org.shoal.settings;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.shoal.model.BadInputException;

/** What a {@link TrialSheet} says of one video. */
public record SheetRows(TrialSheet sheet, List<TrialSheet.Row> rows) {

    public Optional<Integer> animals() {
        return rows.stream().flatMap(row -> row.animals().stream()).findFirst();
    }

    /** The count and the trial's start as settings, as far as the rows give them. */
    public String toml() {
        Map<String, Object> keys = new TreeMap<>();
        animals().ifPresent(count -> keys.put(Settings.ANIMALS, count));
        rows.stream()
                .flatMap(row -> row.start().stream())
                .findFirst()
                .ifPresent(start -> keys.put(TrialSettings.START, start));
        return TomlText.of(keys);
    }

    /** The rows that hold for one animal. Its own come first, then its arena's, and then the video's. */
    public List<TrialSheet.Row> of(String arena, int identity, String label) {
        return rows.stream()
                .filter(row -> row.arena().isEmpty() || arenaKey(row.arena()).equals(arenaKey(arena)))
                .filter(row -> row.identity().isEmpty()
                        || row.identity().equals(String.valueOf(identity))
                        || (!StringUtils.isNumeric(row.identity())
                                && row.identity().equalsIgnoreCase(label)))
                .sorted(Comparator.comparing(
                                (TrialSheet.Row row) -> row.identity().isEmpty())
                        .thenComparing(row -> row.arena().isEmpty()))
                .toList();
    }

    void refuseContradictions() {
        refuseTwo(rows, Settings.ANIMALS, TrialSheet.Row::animals);
        refuseTwo(rows, TrialSettings.START, TrialSheet.Row::start);
        Map<List<String>, List<TrialSheet.Row>> bySubject = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(arenaKey(row.arena()), row.identity().toLowerCase(Locale.ROOT))));
        for (List<TrialSheet.Row> alike : bySubject.values()) {
            IntStream.range(0, sheet.columns().size())
                    .forEach(column -> refuseTwo(
                            alike,
                            sheet.columns().get(column),
                            row -> Optional.of(row.cells().get(column)).filter(cell -> !cell.isEmpty())));
        }
        long arenas = rows.stream()
                .filter(row -> row.animals().isPresent() && !row.arena().isEmpty())
                .map(row -> arenaKey(row.arena()))
                .distinct()
                .count();
        if (animals().filter(count -> count < arenas).isPresent()) {
            throw new BadInputException(sheet.name() + ", line " + rows.get(0).line() + ": " + Settings.ANIMALS
                    + " is that of the whole video, but it is less than the " + arenas + " arenas of "
                    + rows.get(0).video() + ". Give the sum over all arenas.");
        }
    }

    private void refuseTwo(List<TrialSheet.Row> alike, String column, Function<TrialSheet.Row, Optional<?>> value) {
        List<TrialSheet.Row> given =
                alike.stream().filter(row -> value.apply(row).isPresent()).toList();
        for (TrialSheet.Row row : given) {
            if (!value.apply(row).equals(value.apply(given.get(0)))) {
                throw new BadInputException(
                        sheet.name() + ": lines " + given.get(0).line() + " and " + row.line() + " give " + row.video()
                                + " two values of " + column + ". Keep one of them.");
            }
        }
    }

    /** Plate readers write A01 for A1. */
    private static String arenaKey(String arena) {
        return arena.toLowerCase(Locale.ROOT).replaceFirst("^([a-z]+)0+(?=\\d)", "$1");
    }
}
