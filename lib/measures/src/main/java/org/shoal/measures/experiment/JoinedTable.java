package org.shoal.measures.experiment;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.BOMInputStream;
import org.shoal.measures.MeasureTable;
import org.shoal.model.BadInputException;
import org.shoal.model.correction.SignOff;
import org.shoal.model.table.CsvWriter;
import org.shoal.settings.TrialSettings;

/**
 * One table of all an experiment's videos, row after row. It starts with the video, and ends with the revision and the sheet's columns.
 *
 * @param kind ends its name, as in summary_bins.csv
 * @param source the name of each video's own table
 */
public record JoinedTable(String kind, String source) {

    static final JoinedTable BINS = new JoinedTable("bins", "animals_bins.csv");

    public static final List<JoinedTable> ALL = List.of(
            BINS,
            new JoinedTable("periods", "animals_periods.csv"),
            new JoinedTable("bouts", "bouts.csv"),
            new JoinedTable("visits", "visits.csv"));

    /** What every such file starts with. */
    public static final String HEADER = "video,arena,identity";

    /** Those that the summary lacks. */
    static final List<String> OWN_COLUMNS = List.of("period", "start", "end", "duration", "zone");

    /** Reads one row of a video's table. */
    interface RowReader {
        void read(CSVRecord row) throws IOException;
    }

    /** None if no video has this table. A later video may bring columns of its own zones. */
    public List<String> columns(Experiment experiment) throws IOException {
        Set<String> columns = new LinkedHashSet<>();
        for (Trial trial : experiment.trials()) {
            Optional<InputStream> content = trial.details().get().tables().apply(source);
            if (content.isPresent()) {
                try (CSVParser table = parse(trial, content.get())) {
                    columns.addAll(table.getHeaderNames());
                }
            }
        }
        return columns.isEmpty()
                ? List.of()
                : Stream.concat(
                                columns.stream().filter(column -> !MeasureTable.LAST_COLUMNS.contains(column)),
                                MeasureTable.LAST_COLUMNS.stream())
                        .toList();
    }

    /** Closes the stream. */
    public void write(Experiment experiment, List<String> columns, OutputStream out) throws IOException {
        List<String> own = experiment.columns();
        try (CsvWriter csv = new CsvWriter(out)) {
            Summary.header(
                    csv,
                    experiment,
                    Stream.of(List.of("video"), columns, List.of("revision"))
                            .flatMap(List::stream)
                            .toList(),
                    experiment.trials().stream()
                            .flatMap(trial -> trial.details().get().settings().measures().trial().periods().stream())
                            .map(TrialSettings.NamedPeriod::name));
            for (Trial trial : experiment.trials()) {
                Map<String, List<byte[]>> cells = trial.table().rows().stream()
                        .collect(Collectors.toMap(
                                animal -> String.valueOf(animal.identity()),
                                animal -> own.stream()
                                        .map(column -> CsvWriter.cellOrNumber(trial.cell(animal, column)))
                                        .toList()));
                forEachRow(trial, row -> {
                    csv.put(CsvWriter.cell(trial.name()));
                    for (String column : columns) {
                        csv.put(CsvWriter.cellOrNumber(cell(row, column)));
                    }
                    csv.integer(trial.revision());
                    for (byte[] cell : cells.getOrDefault(cell(row, "identity"), List.of())) {
                        csv.put(cell);
                    }
                    csv.endRow();
                });
            }
        }
    }

    void forEachRow(Trial trial, RowReader reader) throws IOException {
        Optional<InputStream> content = trial.details().get().tables().apply(source);
        if (content.isPresent()) {
            try (CSVParser table = parse(trial, content.get())) {
                for (CSVRecord row : table) {
                    reader.read(row);
                }
            }
        }
    }

    /** A table of an earlier release has no review, and nobody can have signed its revision off. */
    static String cell(CSVRecord row, String column) {
        if (row.isSet(column)) {
            return row.get(column);
        }
        return column.equals("review") ? SignOff.State.NONE.word() : "";
    }

    private CSVParser parse(Trial trial, InputStream content) throws IOException {
        Reader text = new InputStreamReader(
                BOMInputStream.builder().setInputStream(content).get(), StandardCharsets.UTF_8);
        try {
            CSVParser table = CSVFormat.DEFAULT.builder().setHeader().get().parse(text);
            if (table.getHeaderNames().containsAll(List.of("arena", "identity", "start", "end"))) {
                return table;
            }
        } catch (IllegalArgumentException | CSVException noHeader) {
            // It is refused below.
        }
        text.close();
        throw new BadInputException("The table " + source + " of " + trial.name()
                + " is no longer as Shoal wrote it. Have it written anew with shoal measure --again.");
    }
}
