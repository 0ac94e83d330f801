package org.shoal.cli.evaluate;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.shoal.cli.evaluate.Truth.Sighting;
import org.shoal.model.math.Matching;

/**
 * How well trajectories match the truth. Identities are matched once for the whole video, so a swap costs every frame
 * that it lasts (Ristani et al. 2016).
 *
 * @param recallAny the recall with identities ignored: each reported position may serve one animal of its frame
 * @param idf1 twice the right positions, over the true and the reported ones
 */
public record Score(double idf1, double recall, Part apart, Part touching, double recallAny) {
    /** The true positions of one kind: their number, and the distances of those that were found. */
    public record Part(int positions, double[] errors) {
        public double recall() {
            return (double) errors.length / positions;
        }

        public double errorPercentile(double percent) {
            return new Percentile()
                    .withEstimationType(Percentile.EstimationType.R_7)
                    .evaluate(errors, percent);
        }
    }

    /** A position is right within {@code radius} pixels of the truth. */
    public static Score of(Truth truth, ReportedPositions found, double radius) {
        int[] trajectoryOf = match(truth, found, radius);
        long reported = IntStream.range(0, found.x().length)
                .filter(at -> Float.isFinite(found.x()[at]))
                .count();
        int[] positions = new int[2];
        DoubleArrayList[] errors = {new DoubleArrayList(), new DoubleArrayList()};
        for (Sighting sighting : truth.sightings()) {
            int trajectory = trajectoryOf[sighting.animal()];
            boolean present = trajectory < found.animals() && found.has(sighting.frame(), trajectory);
            if (sighting.partial()) {
                reported -= present ? 1 : 0;
                continue;
            }
            int part = sighting.touching() ? 1 : 0;
            positions[part]++;
            if (present && distance(sighting, found, trajectory) <= radius) {
                errors[part].add(distance(sighting, found, trajectory));
            }
        }
        double right = errors[0].size() + errors[1].size();
        int all = positions[0] + positions[1];
        return new Score(
                2 * right / (all + reported),
                right / all,
                new Part(positions[0], errors[0].toDoubleArray()),
                new Part(positions[1], errors[1].toDoubleArray()),
                (double) foundAtAll(truth, found, radius) / all);
    }

    /** By the names that {@code evaluate} prints, to five decimals. A figure without data is left out. */
    public Map<String, Double> figures() {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("idf1", idf1);
        figures.put("recall", recall);
        add(figures, "apart", apart);
        add(figures, "touching", touching);
        figures.put("recall_any", recallAny);
        return rounded(figures);
    }

    static Map<String, Double> rounded(Map<String, Double> figures) {
        figures.values().removeIf(value -> value.isNaN());
        figures.replaceAll((name, value) -> Math.round(value * 1e5) / 1e5);
        return figures;
    }

    private static void add(Map<String, Double> figures, String name, Part part) {
        figures.put("recall_" + name, part.recall());
        figures.put("error_" + name + "_px", part.errorPercentile(50));
        figures.put("error_" + name + "_p95_px", part.errorPercentile(95));
    }

    /** For each true animal the trajectory that gives the most right positions in all; a spare number if none is left. */
    static int[] match(Truth truth, ReportedPositions found, double radius) {
        int size = Math.max(truth.animals(), found.animals());
        double[][] hits = new double[size][size];
        for (Sighting sighting : truth.sightings()) {
            for (int trajectory = 0; trajectory < found.animals(); trajectory++) {
                hits[sighting.animal()][trajectory] += distance(sighting, found, trajectory) <= radius ? 1 : 0;
            }
        }
        return Matching.best(hits);
    }

    private static long foundAtAll(Truth truth, ReportedPositions found, double radius) {
        return truth.sightings().stream()
                .filter(sighting -> !sighting.partial())
                .collect(Collectors.groupingBy(Sighting::frame))
                .values()
                .stream()
                .mapToLong(sightings -> {
                    boolean[][] near = new boolean[sightings.size()][found.animals()];
                    for (int row = 0; row < near.length; row++) {
                        for (int trajectory = 0; trajectory < found.animals(); trajectory++) {
                            near[row][trajectory] = distance(sightings.get(row), found, trajectory) <= radius;
                        }
                    }
                    return Matching.most(near);
                })
                .sum();
    }

    private static double distance(Sighting sighting, ReportedPositions found, int trajectory) {
        return found.distance(sighting.frame(), trajectory, sighting.x(), sighting.y());
    }
}
