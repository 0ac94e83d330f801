package org.shoal.fragmentation.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.math.Statistics;

/**
 * Where an animal turns up next, in a video so slow that its blobs seldom overlap: how far, in which direction from the
 * way that it points before and after, and at what size. It is learnt from the video by expectation maximisation.
 */
final class DisplacementModel {
    /** Distances are counted in bins of a quarter of a body length, up to this many. */
    private static final int DISTANCE_BINS = 24;

    private static final double BINS_PER_LENGTH = 4;
    private static final int BEARING_BINS = 8;

    /** The number of bins for changes of area. */
    private static final int GROWTH_BINS = 8;

    /** Each of those bins spans this share of the area. */
    private static final double GROWTH_STEP = 0.04;

    /** The chance that an animal comes from nowhere, per square body length of the arena. */
    private static final double APPEARANCE_DENSITY = 1e-4;

    private static final int FITTING_ROUNDS = 6;
    private static final int LEARNT_FRAMES = 400;
    private static final int MESSAGE_PASSES = 12;

    /** Counts that each bin starts with, so that nothing unseen is impossible. */
    private static final double PRIOR_COUNT = 0.5;

    private final BlobTable table;
    private final Body body;
    private double[] distances = IntStream.range(0, DISTANCE_BINS)
            .mapToDouble(bin -> (bin + 0.5) * Math.exp(-2 * bin / BINS_PER_LENGTH))
            .toArray();
    private double[] bearings = filled(BEARING_BINS * BEARING_BINS, 1);
    private double[] growths = filled(GROWTH_BINS, 1);

    DisplacementModel(BlobTable table, Body body) {
        this.table = table;
        this.body = body;
        distances = shares(distances, 1);
        for (int round = 0; round < FITTING_ROUNDS; round++) {
            learn();
        }
    }

    /** For each blob of the frame before and each of this one, the chance that an animal goes from the first to the second. */
    double[][] chances(int frame) {
        int[] from = places(frame - 1);
        int[] to = places(frame);
        double[][] odds = new double[from.length][to.length];
        for (int i = 0; i < from.length; i++) {
            for (int j = 0; j < to.length; j++) {
                odds[i][j] = odds(from[i], to[j]);
            }
        }
        double[][] paired = marginals(odds, to.length);
        double[][] chances = new double[table.countIn(frame - 1)][table.countIn(frame)];
        for (int i = 0; i < from.length; i++) {
            for (int j = 0; j < to.length; j++) {
                chances[from[i] - table.firstBlob(frame - 1)][to[j] - table.firstBlob(frame)] += paired[i][j];
            }
        }
        return chances;
    }

    private boolean isSingle(int blob) {
        return body.animalsIn(table, blob) <= 1;
    }

    /** Each blob once for every animal that it has room for. */
    private int[] places(int frame) {
        return table.blobsIn(frame)
                .flatMap(blob -> IntStream.range(0, Math.max(1, Math.min(4, body.animalsIn(table, blob))))
                        .map(place -> blob))
                .toArray();
    }

    private void learn() {
        double[] far = filled(DISTANCE_BINS, PRIOR_COUNT / DISTANCE_BINS);
        double[] turned = filled(bearings.length, PRIOR_COUNT);
        double[] grown = filled(GROWTH_BINS, PRIOR_COUNT);
        double[] grownByChance = filled(GROWTH_BINS, PRIOR_COUNT);
        Statistics.spread(table.frameCount() - 1, LEARNT_FRAMES).forEach(before -> {
            double[][] chances = chances(before + 1);
            for (int i = 0; i < chances.length; i++) {
                for (int j = 0; j < chances[i].length; j++) {
                    int from = table.firstBlob(before) + i;
                    int to = table.firstBlob(before + 1) + j;
                    far[Math.min(DISTANCE_BINS - 1, distance(from, to))] += chances[i][j];
                    if (isSingle(from) && isSingle(to)) {
                        turned[bearing(from, to)] += chances[i][j];
                        grown[growth(from, to)] += chances[i][j];
                        grownByChance[growth(from, to)]++;
                    }
                }
            }
        });
        distances = shares(far, 1);
        bearings = shares(turned, turned.length);
        double[] byChance = shares(grownByChance, 1);
        double[] byLeap = shares(grown, 1);
        Arrays.setAll(growths, bin -> byLeap[bin] / byChance[bin]);
    }

    private double odds(int from, int to) {
        int bin = distance(from, to);
        if (bin >= DISTANCE_BINS) {
            return 0;
        }
        double ring = Math.PI * (2 * bin + 1) / (BINS_PER_LENGTH * BINS_PER_LENGTH);
        double looks = isSingle(from) && isSingle(to) ? bearings[bearing(from, to)] * growths[growth(from, to)] : 1;
        return distances[bin] / ring * looks / APPEARANCE_DENSITY;
    }

    private int distance(int from, int to) {
        return (int) (BINS_PER_LENGTH * table.distance(from, to) / body.length());
    }

    private int growth(int from, int to) {
        return (int) Math.min(
                GROWTH_BINS - 1, Math.abs(Math.log((double) table.area(to) / table.area(from))) / GROWTH_STEP);
    }

    private int bearing(int from, int to) {
        double way = Math.atan2(table.y(to) - table.y(from), table.x(to) - table.x(from));
        return sector(from, way) * BEARING_BINS + sector(to, way);
    }

    /** The direction of a blob's heavy end, seen from the way that it travels. */
    private int sector(int blob, double way) {
        double heavyEnd = table.angle(blob) + (table.skew(blob) > 0 ? Math.PI : 0);
        return Math.floorMod((int) Math.round((heavyEnd - way) / (2 * Math.PI) * BEARING_BINS), BEARING_BINS);
    }

    /** The chance of each pair where rows and columns are paired at most once, by belief propagation (Williams and Lau 2014). */
    private static double[][] marginals(double[][] odds, int columns) {
        double[][] free = new double[odds.length][columns];
        double[][] wanted = new double[odds.length][columns];
        Arrays.stream(free).forEach(row -> Arrays.fill(row, 1));
        double[][] chances = new double[odds.length][columns];
        for (int pass = 0; pass < MESSAGE_PASSES; pass++) {
            double[] demand = filled(columns, 1);
            for (int i = 0; i < odds.length; i++) {
                double all = 1;
                for (int j = 0; j < columns; j++) {
                    all += odds[i][j] * free[i][j];
                }
                for (int j = 0; j < columns; j++) {
                    chances[i][j] = odds[i][j] * free[i][j] / all;
                    wanted[i][j] = odds[i][j] / (all - odds[i][j] * free[i][j]);
                    demand[j] += wanted[i][j];
                }
            }
            for (int i = 0; i < odds.length; i++) {
                for (int j = 0; j < columns; j++) {
                    free[i][j] = 1 / (demand[j] - wanted[i][j]);
                }
            }
        }
        return chances;
    }

    private static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    private static double[] shares(double[] counts, double total) {
        double sum = Arrays.stream(counts).sum();
        return Arrays.stream(counts).map(count -> total * count / sum).toArray();
    }
}
