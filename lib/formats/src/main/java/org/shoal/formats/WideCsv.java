package org.shoal.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.table.CsvWriter;
import org.shoal.model.table.FileSink;
import org.shoal.model.trajectory.Trajectories;

/** idtracker.ai's folder of CSV files, with a row a frame. Its readers parse every CSV in the folder as numbers. */
final class WideCsv {
    private final Session session;
    private final Trajectories all;
    private final Passes passes;
    private final boolean seenOnly;

    /** With {@code seenOnly}, the positions inside crossings and gaps are left out. */
    WideCsv(Session session, boolean seenOnly, Passes passes) {
        this.passes = passes;
        this.session = session;
        this.all = session.trajectories();
        this.seenOnly = seenOnly;
    }

    void write(FileSink sink, String folder, Areas areas, Map<String, @Nullable Object> attributes) {
        sink.write(folder + "trajectories.csv", this::positions);
        sink.write(folder + "id_probabilities.csv", this::probabilities);
        // NumPy reads a table of one row as a flat array, on which trajectorytools fails.
        if (all.animals() > 1) {
            sink.write(folder + "areas.csv", file -> areas(file, areas));
        }
        Map<String, @Nullable Object> own = Attributes.with(attributes, "fraction_identified", fractionShown());
        sink.write(
                folder + "attributes.json",
                file -> Json.write(file, all.animals() > 1 ? own : Attributes.with(own, "areas", areas.byName())));
    }

    private void positions(Path file) throws IOException {
        try (CsvWriter csv = new CsvWriter(file)) {
            csv.plain("time");
            for (int identity = 1; identity <= all.animals(); identity++) {
                csv.plain("x" + identity).plain("y" + identity);
            }
            csv.endRow();
            passes.forEachFrame(frame -> {
                csv.fixed(session.time(frame), 3);
                for (int animal = 0; animal < all.animals(); animal++) {
                    int at = all.at(frame, animal);
                    csv.fixed(shown(all.x(), at), 3).fixed(shown(all.y(), at), 3);
                }
                csv.endRow();
            });
        }
    }

    private void probabilities(Path file) throws IOException {
        try (CsvWriter csv = new CsvWriter(file)) {
            csv.plain("time");
            for (int identity = 1; identity <= all.animals(); identity++) {
                csv.plain("id_probabilities" + identity);
            }
            csv.endRow();
            passes.forEachFrame(frame -> {
                csv.fixed(session.time(frame), 3);
                for (int animal = 0; animal < all.animals(); animal++) {
                    int at = all.at(frame, animal);
                    csv.scientific(shown(all.probability(), at));
                }
                csv.endRow();
            });
        }
    }

    private static void areas(Path file, Areas areas) throws IOException {
        StringBuilder text = new StringBuilder("mean, median, standard_deviation\n");
        for (int animal = 0; animal < areas.mean().length; animal++) {
            text.append(String.format(
                    Locale.ROOT,
                    "%.1f, %.1f, %.1f\n",
                    areas.mean()[animal],
                    areas.median()[animal],
                    areas.deviation()[animal]));
        }
        Files.writeString(file, text.toString().replace("NaN", "nan"));
    }

    private double fractionShown() {
        return (double) all.count(at -> !Float.isNaN(shown(all.x(), at))) / Math.max(1, all.size());
    }

    private float shown(FloatColumn column, int at) {
        return seenOnly && all.source().get(at) != Trajectories.SEEN ? Float.NaN : column.get(at);
    }
}
