package org.shoal.cli.evaluate;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.shoal.cli.track.SessionFolder;
import org.shoal.core.trajectory.Trajectories;
import org.shoal.platform.stored.StoredResults;

/** The positions that a tracker reported, frame after frame. NaN where it gave none. */
public record Positions(int animals, float[] x, float[] y) {
    private static final List<String> TABLES = List.of(
            "trajectories/trajectories_csv/trajectories.csv", "trajectories_csv/trajectories.csv", "trajectories.csv");

    /** From idtracker.ai's wide table, or a session's folder of either tracker. */
    public static Positions read(Path result) throws IOException {
        if (!Files.isDirectory(result)) {
            return table(result);
        }
        for (String name : TABLES) {
            if (Files.isRegularFile(result.resolve(name))) {
                return table(result.resolve(name));
            }
        }
        StoredResults stored = SessionFolder.result(result);
        Trajectories all = stored.tracking(stored.head()).trajectories();
        return new Positions(all.animals(), all.x(), all.y());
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

    private static Positions table(Path file) throws IOException {
        try (CsvFile csv = CsvFile.open(file, Positions::isHeader, "the columns time, x1, y1, x2, y2 and so on")) {
            int animals = csv.columns().size() / 2;
            FloatArrayList x = new FloatArrayList();
            FloatArrayList y = new FloatArrayList();
            csv.forEachRow(row -> {
                if (Double.isNaN(row.number(0))) {
                    throw row.invalid(0, "a number");
                }
                for (int animal = 0; animal < animals; animal++) {
                    x.add((float) row.number(1 + 2 * animal));
                    y.add((float) row.number(2 + 2 * animal));
                }
            });
            return new Positions(animals, x.toFloatArray(), y.toFloatArray());
        }
    }

    private static boolean isHeader(List<String> cells) {
        boolean paired = cells.size() % 2 == 1 && cells.get(0).matches("time|seconds|frame");
        for (int column = 1; paired && column < cells.size(); column++) {
            // idtracker.ai calls the columns of a single animal trajectories1 and trajectories2.
            paired = cells.get(column).matches((column % 2 == 1 ? "x" : "y") + (column + 1) / 2 + "|trajectories[12]");
        }
        return paired;
    }
}
