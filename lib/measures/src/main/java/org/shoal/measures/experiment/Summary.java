package org.shoal.measures.experiment;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shoal.measures.Measure;
import org.shoal.measures.MeasureTable;
import org.shoal.model.table.CsvWriter;

/** {@code summary.csv}: a row for each animal of each trial. A trial that lacks another's zone has empty cells there. */
public record Summary(Experiment experiment) {

    public static final String FILE = "summary.csv";

    /** What every such file starts with. */
    public static final String HEADER = "video,arena,identity,label,verdict,unit";

    private static final List<String> FIRST_MEASURES = Arrays.stream(Measure.values())
            .limit(Measure.BEFORE_ZONES)
            .map(Measure::column)
            .toList();

    /** Shoal's own. */
    static List<String> columns(List<Trial> trials) {
        return Stream.of(
                        List.of(HEADER.split(",")),
                        FIRST_MEASURES,
                        List.of("time_unit", "revision"),
                        laterMeasures(trials),
                        MeasureTable.LAST_COLUMNS)
                .flatMap(List::stream)
                .toList();
    }

    /** Closes the stream. */
    public void write(OutputStream out) throws IOException {
        List<Trial> trials = experiment.trials();
        List<String> later = laterMeasures(trials);
        List<String> own = experiment.columns();
        try (CsvWriter csv = new CsvWriter(out)) {
            header(csv, experiment, columns(trials), Stream.empty());
            for (Trial trial : trials) {
                MeasureTable table = trial.table();
                for (MeasureTable.Row row : table.rows()) {
                    texts(csv, List.of(trial.name(), row.arena())).integer(row.identity());
                    texts(csv, List.of(row.label(), row.verdict(), table.unit()));
                    figures(csv, table, row, FIRST_MEASURES).plain("s").integer(trial.revision());
                    figures(csv, table, row, later).plain(String.join(" ", row.notes()));
                    texts(
                            csv,
                            List.of(
                                    trial.review(row).word(),
                                    table.signOff().by(),
                                    table.signOff().at()));
                    for (String column : own) {
                        csv.put(CsvWriter.cellOrNumber(trial.cell(row, column)));
                    }
                    csv.endRow();
                }
            }
        }
    }

    /** Starts one of an experiment's tables, with the sheet's columns after these. */
    static void header(CsvWriter csv, Experiment experiment, List<String> columns, Stream<String> otherTexts)
            throws IOException {
        List<String> all =
                Stream.concat(columns.stream(), experiment.headings().stream()).toList();
        csv.markEncodingOf(Stream.of(
                        all.stream(),
                        otherTexts,
                        columns(experiment.trials()).stream(),
                        experiment.trials().stream().flatMap(Summary::usersTexts))
                .flatMap(texts -> texts));
        texts(csv, all).endRow();
    }

    private static List<String> laterMeasures(List<Trial> trials) {
        return Stream.of(
                        trials.stream()
                                .flatMap(trial -> trial.table().columns().stream()
                                        .takeWhile(column -> !column.equals(Measure.TIME_HIDDEN.column()))),
                        Arrays.stream(Measure.values()).map(Measure::column),
                        trials.stream().flatMap(trial -> trial.table().columns().stream()))
                .flatMap(columns -> columns)
                .distinct()
                .filter(column -> !FIRST_MEASURES.contains(column))
                .toList();
    }

    private static CsvWriter texts(CsvWriter csv, List<String> texts) throws IOException {
        for (String text : texts) {
            csv.put(CsvWriter.cell(text));
        }
        return csv;
    }

    private static CsvWriter figures(CsvWriter csv, MeasureTable table, MeasureTable.Row row, List<String> columns)
            throws IOException {
        for (String column : columns) {
            csv.figure(table.value(row, column));
        }
        return csv;
    }

    private static Stream<String> usersTexts(Trial trial) {
        return Stream.of(
                        Stream.of(
                                trial.name(),
                                trial.table().unit(),
                                trial.table().signOff().by()),
                        trial.table().rows().stream().flatMap(row -> Stream.of(row.arena(), row.label())),
                        trial.sheet().stream()
                                .flatMap(rows -> rows.rows().stream())
                                .flatMap(row -> row.cells().stream()))
                .flatMap(texts -> texts);
    }
}
