package org.shoal.measures;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.shoal.model.FrameRange;
import org.shoal.model.correction.SignOff;
import org.shoal.model.table.CsvWriter;
import org.shoal.model.table.FileSink;

/** Writes one video's tables: of animals, groups and pairs, each for the whole trial, its bins and its periods; and of visits and bouts. */
public final class MeasureFiles {
    public static final String FOLDER = "measures/";

    private final Measures measures;
    private final FileSink sink;
    private final String folder;
    private final byte[] unit;
    private final SignOff signOff;
    private final byte[] reviewer;
    private final byte[] reviewedAt;

    private interface Rows {
        void write(CsvWriter csv, Measures.Part part, Division division) throws IOException;
    }

    private MeasureFiles(Measures measures, String folder, FileSink sink) {
        this.measures = measures;
        this.folder = folder;
        this.sink = sink;
        this.signOff = measures.trial().signOff();
        this.reviewer = CsvWriter.cell(signOff.by());
        this.reviewedAt = CsvWriter.cell(signOff.at());
        this.unit = CsvWriter.cell(measures.settings().scale().unit());
    }

    /** {@code folder} starts each name. */
    public static void write(Measures measures, String folder, FileSink sink) {
        MeasureFiles files = new MeasureFiles(measures, folder, sink);
        files.divided("animals", "identity,label", measures.table().columns(), files::animals);
        boolean hasGroups = measures.parts(Division.TRIAL).stream()
                .anyMatch(part -> part.group().isPresent());
        if (hasGroups) {
            files.divided(
                    "groups",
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
        if (hasGroups && measures.trial().identified()) {
            files.divided(
                    "pairs",
                    "identity,label,other_identity,other_label",
                    List.of(Measure.TIME_TRACKED.column(), Measure.TIME_IN_CONTACT.column(), "mean_distance"),
                    files::pairs);
        }
        if (!measures.settings().zones().isEmpty()) {
            files.table(
                    "visits",
                    "identity,label,verdict,zone,start,end,duration",
                    List.of(),
                    Division.TRIAL,
                    files::visits);
        }
        files.table("bouts", "identity,label,verdict,start,end,duration", List.of(), Division.TRIAL, files::bouts);
    }

    private void divided(String name, String who, List<String> columns, Rows rows) {
        for (Division division : Division.values()) {
            boolean named = division == Division.PERIODS;
            if (!named || !measures.settings().trial().periods().isEmpty()) {
                table(
                        name + division.suffix(),
                        who + ",verdict" + (named ? ",period" : "") + ",start,end,unit,time_unit",
                        columns,
                        division,
                        rows);
            }
        }
    }

    private void table(String name, String header, List<String> columns, Division division, Rows rows) {
        sink.write(folder + name + ".csv", file -> {
            try (CsvWriter csv = new CsvWriter(file)) {
                csv.markEncodingOf(Stream.of(
                                columns.stream(),
                                measures.trial().labels().stream(),
                                measures.trial().arenas().stream().map(Enclosure::name),
                                measures.parts(division).stream()
                                        .map(part -> part.period().name()),
                                measures.settings().zoneNames().stream().filter(zone -> header.contains(",zone,")),
                                Stream.of(measures.settings().scale().unit(), signOff.by()))
                        .flatMap(texts -> texts));
                csv.plain("arena," + header);
                for (String column : columns) {
                    csv.put(CsvWriter.cell(column));
                }
                csv.plain(String.join(",", MeasureTable.LAST_COLUMNS)).endRow();
                for (Measures.Part part : measures.parts(division)) {
                    rows.write(csv, part, division);
                }
            }
        });
    }

    private void animals(CsvWriter csv, Measures.Part part, Division division) throws IOException {
        for (MeasureTable.Row row : part.rows()) {
            animal(arena(csv, part), row.identity() - 1);
            finish(period(csv, part, division), signOff.of(row.identity() - 1), row.notes(), row.values());
        }
    }

    private void groups(CsvWriter csv, Measures.Part part, Division division) throws IOException {
        if (part.group().isPresent()) {
            Measures.Group group = part.group().get();
            arena(csv, part).integer(part.arena().animals().length);
            finish(
                    period(csv, part, division),
                    Arrays.stream(part.arena().animals())
                            .mapToObj(signOff::of)
                            .min(Comparator.naturalOrder())
                            .orElseThrow(),
                    part.notes(),
                    group.secondsTracked(),
                    group.nearest(),
                    group.apart(),
                    group.polarisation());
        }
    }

    private void pairs(CsvWriter csv, Measures.Part part, Division division) throws IOException {
        Map<Integer, List<String>> notes =
                part.rows().stream().collect(Collectors.toMap(row -> row.identity() - 1, MeasureTable.Row::notes));
        for (Pair pair : measures.pairs(part)) {
            animal(animal(arena(csv, part), pair.one()), pair.other());
            finish(
                    period(csv, part, division),
                    ObjectUtils.max(signOff.of(pair.one()), signOff.of(pair.other())),
                    Stream.of(pair.one(), pair.other())
                            .flatMap(animal -> notes.getOrDefault(animal, List.of()).stream())
                            .distinct()
                            .toList(),
                    pair.secondsTracked(),
                    pair.contactSeconds(),
                    pair.apart());
        }
    }

    private void visits(CsvWriter csv, Measures.Part part, Division division) throws IOException {
        for (MeasureTable.Row row : part.rows()) {
            for (Measures.Stay visit : measures.visits(row.identity() - 1)) {
                animal(arena(csv, part), row.identity() - 1)
                        .plain(row.verdict())
                        .put(CsvWriter.cell(visit.zone()));
                stretch(csv, visit.frames(), row);
            }
        }
    }

    private void bouts(CsvWriter csv, Measures.Part part, Division division) throws IOException {
        for (MeasureTable.Row row : part.rows()) {
            for (FrameRange bout : measures.bouts(row.identity() - 1)) {
                stretch(animal(arena(csv, part), row.identity() - 1).plain(row.verdict()), bout, row);
            }
        }
    }

    private void stretch(CsvWriter csv, FrameRange frames, MeasureTable.Row row) throws IOException {
        TrialClock clock = measures.trial().clock();
        finish(
                csv,
                signOff.of(row.identity() - 1),
                row.notes(),
                clock.time(frames.start()),
                clock.time(frames.end()),
                clock.duration(frames));
    }

    private static CsvWriter arena(CsvWriter csv, Measures.Part part) throws IOException {
        return csv.put(CsvWriter.cell(part.arena().name()));
    }

    private CsvWriter animal(CsvWriter csv, int animal) throws IOException {
        return csv.integer(animal + 1)
                .put(CsvWriter.cell(measures.trial().labels().get(animal)));
    }

    private CsvWriter period(CsvWriter csv, Measures.Part part, Division division) throws IOException {
        csv.plain(part.arena().verdict());
        if (division == Division.PERIODS) {
            csv.put(CsvWriter.cell(part.period().name()));
        }
        return csv.figure(part.period().start())
                .figure(part.period().end())
                .put(unit)
                .plain("s");
    }

    private void finish(CsvWriter csv, SignOff.State review, List<String> notes, double... values) throws IOException {
        for (double value : values) {
            csv.figure(value);
        }
        csv.plain(String.join(" ", notes))
                .plain(review.word())
                .put(reviewer)
                .put(reviewedAt)
                .endRow();
    }
}
