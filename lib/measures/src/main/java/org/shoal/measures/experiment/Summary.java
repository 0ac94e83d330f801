package org.shoal.measures;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shoal.model.table.CsvWriter;

/** {@code summary.csv}: a row for each animal of each trial. A trial that lacks another's zone has empty cells there. */
public record Summary(List<Video> videos) {
    public static final String FILE = "summary.csv";

    /** What every such file starts with. */
    public static final String HEADER = "video,arena,identity,label,verdict,unit";

    public record Video(String name, int revision, MeasureTable table) {}

    public List<String> units() {
        return videos.stream().map(video -> video.table().unit()).distinct().toList();
    }

    /** Closes the stream. */
    public void write(OutputStream out) throws IOException {
        List<String> measures = Arrays.stream(Measure.values())
                .limit(Measure.BEFORE_ZONES)
                .map(Measure::column)
                .toList();
        List<String> rest = Stream.of(
                        videos.stream()
                                .flatMap(video -> video.table().columns().stream()
                                        .takeWhile(column -> !column.equals(Measure.TIME_HIDDEN.column()))),
                        Arrays.stream(Measure.values()).map(Measure::column),
                        videos.stream().flatMap(video -> video.table().columns().stream()))
                .flatMap(columns -> columns)
                .distinct()
                .filter(column -> !measures.contains(column))
                .toList();
        try (CsvWriter csv = new CsvWriter(out)) {
            csv.markEncodingOf(Stream.concat(rest.stream(), videos.stream().flatMap(Summary::texts)));
            csv.plain(HEADER).plain(String.join(",", measures)).plain("time_unit,revision");
            for (String column : rest) {
                csv.put(CsvWriter.cell(column));
            }
            csv.plain(String.join(",", MeasureTable.LAST_COLUMNS)).endRow();
            for (Video video : videos) {
                MeasureTable table = video.table();
                for (MeasureTable.Row row : table.rows()) {
                    csv.put(CsvWriter.cell(video.name())).put(CsvWriter.cell(row.arena()));
                    csv.integer(row.identity()).put(CsvWriter.cell(row.label()));
                    csv.put(CsvWriter.cell(row.verdict())).put(CsvWriter.cell(table.unit()));
                    figures(csv, table, row, measures);
                    csv.plain("s").integer(video.revision());
                    figures(csv, table, row, rest);
                    csv.plain(String.join(" ", row.notes()))
                            .plain(table.signOff().of(row.identity() - 1).word());
                    csv.put(CsvWriter.cell(table.signOff().by()))
                            .put(CsvWriter.cell(table.signOff().at()))
                            .endRow();
                }
            }
        }
    }

    private static void figures(CsvWriter csv, MeasureTable table, MeasureTable.Row row, List<String> columns)
            throws IOException {
        for (String column : columns) {
            csv.figure(table.value(row, column));
        }
    }

    private static Stream<String> texts(Video video) {
        return video.table().rows().stream()
                .flatMap(row -> Stream.of(video.name(), video.table().unit(), row.arena(), row.label()));
    }
}
