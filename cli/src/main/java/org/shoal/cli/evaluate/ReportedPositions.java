package org.shoal.cli.evaluate;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.cli.result.SessionFolder;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;
import org.shoal.model.table.CsvFile;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.StoredResult;

/** The positions that a tracker reported, frame after frame. NaN where it gave none, and in {@code times} where it gave no time. */
public record ReportedPositions(int animals, float[] x, float[] y, double[] times) {
    private static final List<String> TABLES = List.of(
            "trajectories/trajectories_csv/trajectories.csv", "trajectories_csv/trajectories.csv", "trajectories.csv");

    /** From idtracker.ai's wide table, or a session's folder of either tracker. */
    public static ReportedPositions read(Path result) throws IOException {
        if (!Files.isDirectory(result)) {
            return table(result);
        }
        for (String name : TABLES) {
            if (Files.isRegularFile(result.resolve(name))) {
                return table(result.resolve(name));
            }
        }
        StoredResults stored = SessionFolder.result(result);
        StoredResult head = stored.head();
        Trajectories all = stored.tracking(head).trajectories();
        FrameRange frames = new FrameRange(0, all.frames());
        return new ReportedPositions(
                all.animals(),
                all.byFrame(all.x(), frames),
                all.byFrame(all.y(), frames),
                StoredResults.recording(head).frameTimes());
    }

    public int frames() {
        return animals == 0 ? 0 : x.length / animals;
    }

    /** Infinite where there is no position. */
    double distance(int frame, int animal, double toX, double toY) {
        if (!has(frame, animal)) {
            return Double.POSITIVE_INFINITY;
        }
        double dx = x[frame * animals + animal] - toX;
        double dy = y[frame * animals + animal] - toY;
        return Math.sqrt(dx * dx + dy * dy);
    }

    boolean has(int frame, int animal) {
        return frame < frames() && !Float.isNaN(x[frame * animals + animal] + y[frame * animals + animal]);
    }

    private static ReportedPositions table(Path file) throws IOException {
        try (CsvFile csv =
                CsvFile.open(file, ReportedPositions::isHeader, "the columns time, x1, y1, x2, y2 and so on")) {
            int[] xs = columns(csv.columns(), "x");
            int[] ys = columns(csv.columns(), "y");
            FloatArrayList x = new FloatArrayList();
            FloatArrayList y = new FloatArrayList();
            DoubleArrayList times = new DoubleArrayList();
            int time = Math.max(csv.columns().indexOf("time"), csv.columns().indexOf("seconds"));
            csv.forEachRow(row -> {
                times.add(row.isNumber(time) ? row.number(time) : Double.NaN);
                for (int animal = 0; animal < xs.length; animal++) {
                    x.add((float) row.number(xs[animal]));
                    y.add((float) row.number(ys[animal]));
                }
            });
            if (x.isEmpty()) {
                throw new BadInputException(file + " has no rows. It needs one for each frame.");
            }
            return new ReportedPositions(xs.length, x.toFloatArray(), y.toFloatArray(), times.toDoubleArray());
        }
    }

    private static boolean isHeader(List<String> cells) {
        int animals = columns(cells, "x").length;
        long numbered = cells.stream().filter(cell -> cell.matches("[xy]\\d+")).count();
        return animals > 0 && animals == columns(cells, "y").length && numbered <= 2L * animals;
    }

    /** Where each animal's values on one axis are. */
    private static int[] columns(List<String> header, String axis) {
        // idtracker.ai calls the columns of a single animal trajectories1 and trajectories2.
        int single = header.indexOf(axis.equals("x") ? "trajectories1" : "trajectories2");
        return single >= 0
                ? new int[] {single}
                : IntStream.iterate(1, identity -> identity + 1)
                        .map(identity -> header.indexOf(axis + identity))
                        .takeWhile(column -> column >= 0)
                        .toArray();
    }
}
