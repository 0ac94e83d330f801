package org.shoal.measures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.shoal.measures.TrialClock.Period;
import org.shoal.model.table.CsvWriter;
import org.shoal.model.table.FileSink;

/** Writes one trial's tables: of animals, groups and pairs, each for the whole trial and in bins. */
public final class MeasureFiles {
    public static final String FOLDER = "measures/";

    private final Measures measures;
    private final byte[] unit;

    private interface Rows {
        void write(CsvWriter csv, int period) throws IOException;
    }

    private MeasureFiles(Measures measures) {
        this.measures = measures;
        this.unit = CsvWriter.cell(measures.settings().scale().unit());
    }

    /** {@code folder} starts each name. */
    public static void write(Measures measures, String folder, FileSink sink) {
        MeasureFiles files = new MeasureFiles(measures);
        files.both(sink, folder + "animals", "identity,label", measures.table(0).columns(), files::animals);
        if (!measures.groups(0).isEmpty()) {
            files.both(
                    sink,
                    folder + "groups",
                    "animals",
                    Stream.of(
                                    Measure.TIME_TRACKED,
                                    Measure.NEAREST_NEIGHBOUR_DISTANCE,
                                    Measure.MEAN_NEIGHBOUR_DISTANCE,
                                    Measure.POLARISATION)
                            .map(Measure::column)
                            .toList(),
                    files::groups);
        }
        if (!measures.groups(0).isEmpty() && measures.trial().identified()) {
            files.both(
                    sink,
                    folder + "pairs",
                    "identity,label,other_identity,other_label",
                    List.of(Measure.TIME_TRACKED.column(), Measure.TIME_IN_CONTACT.column(), "mean_distance"),
                    files::pairs);
        }
    }

    private void both(FileSink sink, String name, String who, List<String> columns, Rows rows) {
        sink.write(name + ".csv", file -> table(file, who, columns, rows, 0, 1));
        sink.write(
                name + "_bins.csv",
                file -> table(file, who, columns, rows, 1, measures.periods().size()));
    }

    private void table(Path file, String who, List<String> columns, Rows rows, int first, int end) throws IOException {
        try (CsvWriter csv = new CsvWriter(file)) {
            csv.markEncodingOf(Stream.of(
                            columns.stream(),
                            measures.trial().labels().stream(),
                            measures.trial().arenas().stream().map(Enclosure::name),
                            Stream.of(measures.settings().scale().unit()))
                    .flatMap(texts -> texts));
            csv.plain("arena," + who + ",verdict,start,end,unit,time_unit");
            for (String column : columns) {
                csv.put(CsvWriter.cell(column));
            }
            csv.endRow();
            for (int period = first; period < end; period++) {
                rows.write(csv, period);
            }
        }
    }

    private void animals(CsvWriter csv, int period) throws IOException {
        for (MeasureTable.Row row : measures.table(period).rows()) {
            animal(csv.put(CsvWriter.cell(row.arena())), row.identity() - 1);
            finish(csv, row.verdict(), period, row.values());
        }
    }

    private void groups(CsvWriter csv, int period) throws IOException {
        for (Measures.Group group : measures.groups(period)) {
            csv.put(CsvWriter.cell(group.arena().name())).integer(group.arena().animals().length);
            finish(
                    csv,
                    group.arena().verdict(),
                    period,
                    group.secondsTracked(),
                    group.nearest(),
                    group.apart(),
                    group.polarisation());
        }
    }

    private void pairs(CsvWriter csv, int period) throws IOException {
        for (Measures.Pair pair : measures.pairs(period)) {
            animal(csv.put(CsvWriter.cell(pair.arena().name())), pair.one());
            animal(csv, pair.other());
            finish(csv, pair.arena().verdict(), period, pair.secondsTracked(), pair.contactSeconds(), pair.apart());
        }
    }

    private void animal(CsvWriter csv, int animal) throws IOException {
        csv.integer(animal + 1).put(CsvWriter.cell(measures.trial().labels().get(animal)));
    }

    private void finish(CsvWriter csv, String verdict, int index, double... values) throws IOException {
        Period period = measures.periods().get(index);
        csv.plain(verdict).figure(period.start()).figure(period.end()).put(unit).plain("s");
        for (double value : values) {
            csv.figure(value);
        }
        csv.endRow();
    }
}
