package org.shoal.cli.evaluate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.shoal.model.BadInputException;
import org.shoal.model.table.CsvFile;

/**
 * Where the animals really are. They are counted from 0 in the order of their first rows.
 *
 * @param warnings what looks like a slip in the file
 */
public record Truth(int animals, List<Sighting> sightings, List<String> warnings) {
    private static final List<String> COLUMNS = List.of("frame", "id", "x", "y");

    /** One row. A {@code partial} one counts neither for nor against a tracker. */
    public record Sighting(int frame, int animal, double x, double y, boolean touching, boolean partial) {}

    public Truth(int animals, List<Sighting> sightings) {
        this(animals, sightings, List.of());
    }

    /** Rows without a position are passed over. */
    public static Truth read(Path file) throws IOException {
        List<Sighting> sightings = new ArrayList<>();
        Map<String, Integer> animals = new LinkedHashMap<>();
        Map<Integer, BitSet> frames = new HashMap<>();
        try (CsvFile csv = CsvFile.open(file, cells -> cells.containsAll(COLUMNS), "the columns frame, id, x and y")) {
            List<String> columns = csv.columns();
            csv.forEachRow(row -> {
                String id = row.text(columns.indexOf("id")).replaceFirst("[.,]0+$", "");
                double x = row.number(columns.indexOf("x"));
                double y = row.number(columns.indexOf("y"));
                if (Double.isNaN(x + y)) {
                    return;
                }
                if (id.isEmpty()) {
                    throw row.invalid(columns.indexOf("id"), "the animal's number or name");
                }
                int frame = frame(row, columns.indexOf("frame"));
                int animal = animals.computeIfAbsent(id, unseen -> animals.size());
                BitSet seen = frames.computeIfAbsent(animal, unseen -> new BitSet());
                if (seen.get(frame)) {
                    throw row.fault("this animal has another row for frame " + frame + ". Remove one");
                }
                seen.set(frame);
                sightings.add(new Sighting(
                        frame,
                        animal,
                        x,
                        y,
                        flag(row, columns.indexOf("touching")),
                        flag(row, columns.indexOf("partial"))));
            });
        }
        if (sightings.stream().allMatch(Sighting::partial)) {
            throw new BadInputException(file + " has no position to score against.");
        }
        List<String> warnings = SimilarIds.warnings(List.copyOf(animals.keySet())).stream()
                .map(warning -> "In " + file + ", " + warning)
                .toList();
        return new Truth(animals.size(), sightings, warnings);
    }

    private static int frame(CsvFile.Row row, int column) {
        double frame = row.number(column);
        if (!(frame >= 0 && frame <= 1e8 && frame == Math.rint(frame))) {
            throw row.invalid(column, "a whole number from 0 to 100000000");
        }
        return (int) frame;
    }

    private static boolean flag(CsvFile.Row row, int column) {
        return switch (row.text(column).toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> row.number(column) > 0;
        };
    }
}
