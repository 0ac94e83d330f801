package org.shoal.segmenter.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Shift;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.View;
import org.shoal.video.Luma;

/** Measures a frame's {@link IlluminationModel} on a grid of probes, by least squares that pass over animals and hands. */
final class IlluminationEstimator {
    /** Grey levels within this of black or white may be cut off, and say nothing of the light. */
    static final int CLIPPED_LEVELS = 3;

    private static final int PROBE_COUNT = 900;
    private static final int BLOCKS_PER_SIDE = 4;

    /** Light that changes no probe by more than this many grey levels is left alone. */
    private static final int HARMLESS_LEVELS = 4;

    /** A probe does not fit if, once levelled, it is off by more than this many grey levels. */
    private static final int MISFIT_LEVELS = 24;

    private static final int FITTING_ROUNDS = 5;

    /** Tukey's biweight ends at this multiple of the median residual, and no sooner than {@link #HARMLESS_LEVELS}. */
    private static final double CUT_OFF = 6;

    /** On an even floor an offset and a gain look alike. This pull towards no offset settles it. */
    private static final double OFFSET_RIDGE = 0.003;

    private static final double GAIN_RIDGE = 1;

    private final List<Probe> probes = new ArrayList<>();

    private record Probe(int x, int y, int block, int grey, double[] basis) {}

    /**
     * @param light the frame's brightness, as a multiple of the picture's
     * @param misfit the share of probes that the lighting does not explain
     */
    record Reading(IlluminationModel lighting, double light, double misfit) {}

    IlluminationEstimator(GreyImage picture, View view) {
        // An odd step does not stay on one phase of the codec's blocks.
        int step = (int) Math.sqrt((double) view.regionArea() / PROBE_COUNT) | 1;
        for (int y = step / 2; y < picture.height(); y += step) {
            for (int x = step / 2; x < picture.width(); x += step) {
                if (view.region().contains(x, y)) {
                    double[] basis = new double[IlluminationModel.GAIN_TERMS];
                    IlluminationModel.basis((double) x / picture.width(), (double) y / picture.height(), basis);
                    int block = y * BLOCKS_PER_SIDE / picture.height() * BLOCKS_PER_SIDE
                            + x * BLOCKS_PER_SIDE / picture.width();
                    probes.add(new Probe(x, y, block, picture.at(x, y), basis));
                }
            }
        }
    }

    Reading read(Luma frame, Shift shift) {
        int[] seen = new int[probes.size()];
        for (int i = 0; i < seen.length; i++) {
            Probe probe = probes.get(i);
            int x = probe.x + shift.columns();
            int y = probe.y + shift.rows();
            seen[i] = x < 0 || y < 0 || x >= frame.width() || y >= frame.height() ? probe.grey : frame.grey(x, y);
        }
        IlluminationModel lighting = hasChanged(seen) ? fit(seen) : IlluminationModel.SAME;
        double usual = 1;
        double lit = 1;
        int misfits = 0;
        for (int i = 0; i < seen.length; i++) {
            Probe probe = probes.get(i);
            double gain = lighting.gain(probe.basis);
            double expected = gain * probe.grey + lighting.offset();
            usual += probe.grey;
            lit += expected;
            boolean blinded = seen[i] >= 255 - CLIPPED_LEVELS;
            misfits += !blinded && Math.abs(seen[i] - expected) > MISFIT_LEVELS * gain ? 1 : 0;
        }
        return new Reading(
                lighting, lighting.changesNothing() ? 1 : lit / usual, (double) misfits / Math.max(1, seen.length));
    }

    /** Whether most probes are lighter, or most darker, in more than the one block that an animal may cover. */
    private boolean hasChanged(int[] seen) {
        int[] lighter = new int[BLOCKS_PER_SIDE * BLOCKS_PER_SIDE];
        int[] darker = new int[lighter.length];
        for (int i = 0; i < seen.length; i++) {
            Probe probe = probes.get(i);
            lighter[probe.block] += seen[i] - probe.grey >= HARMLESS_LEVELS ? 1 : -1;
            darker[probe.block] += probe.grey - seen[i] >= HARMLESS_LEVELS ? 1 : -1;
        }
        int changed = 0;
        int used = 0;
        for (int block = 0; block < lighter.length; block++) {
            changed += lighter[block] > 0 || darker[block] > 0 ? 1 : 0;
            used += lighter[block] != 0 || darker[block] != 0 ? 1 : 0;
        }
        return changed > (used > BLOCKS_PER_SIDE ? 1 : 0);
    }

    private IlluminationModel fit(int[] seen) {
        int[] usable = IntStream.range(0, seen.length)
                .filter(i -> seen[i] > CLIPPED_LEVELS && seen[i] < 255 - CLIPPED_LEVELS)
                .toArray();
        if (usable.length < Math.max(IlluminationModel.GAIN_TERMS, seen.length / 10)) {
            return IlluminationModel.SAME;
        }
        double[] values = new double[usable.length];
        Arrays.setAll(values, i -> seen[usable[i]] / (double) Math.max(1, probes.get(usable[i]).grey));
        IlluminationModel lighting = new IlluminationModel(new double[] {Statistics.median(values), 0, 0, 0, 0, 0}, 0);
        for (int round = 0; round < FITTING_ROUNDS; round++) {
            for (int i = 0; i < usable.length; i++) {
                values[i] = Math.abs(seen[usable[i]] - expected(lighting, probes.get(usable[i])));
            }
            lighting = refit(seen, usable, values, lighting);
        }
        IlluminationModel fitted = lighting;
        return probes.stream().allMatch(probe -> Math.abs(expected(fitted, probe) - probe.grey) < HARMLESS_LEVELS)
                ? IlluminationModel.SAME
                : fitted;
    }

    private static double expected(IlluminationModel lighting, Probe probe) {
        return lighting.gain(probe.basis) * probe.grey + lighting.offset();
    }

    private IlluminationModel refit(int[] seen, int[] usable, double[] residuals, IlluminationModel last) {
        int size = IlluminationModel.GAIN_TERMS + 1;
        double cutOff = Math.max(HARMLESS_LEVELS, CUT_OFF * Statistics.median(residuals));
        double[][] normal = new double[size][size];
        double[] right = new double[size];
        double[] row = new double[size];
        row[IlluminationModel.GAIN_TERMS] = 1;
        for (int i = 0; i < usable.length; i++) {
            double near = Math.max(0, 1 - residuals[i] * residuals[i] / (cutOff * cutOff));
            Probe probe = probes.get(usable[i]);
            for (int term = 0; term < IlluminationModel.GAIN_TERMS; term++) {
                row[term] = probe.basis[term] * probe.grey;
            }
            for (int a = 0; a < size; a++) {
                double weighed = near * near * row[a];
                right[a] += weighed * seen[usable[i]];
                for (int b = 0; b < size; b++) {
                    normal[a][b] += weighed * row[b];
                }
            }
        }
        for (int term = 0; term < IlluminationModel.GAIN_TERMS; term++) {
            normal[term][term] += GAIN_RIDGE * usable.length;
            right[term] += GAIN_RIDGE * usable.length * last.terms()[term];
        }
        normal[IlluminationModel.GAIN_TERMS][IlluminationModel.GAIN_TERMS] += OFFSET_RIDGE * usable.length;
        double[] solved = new LUDecomposition(new Array2DRowRealMatrix(normal, false))
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .toArray();
        return new IlluminationModel(
                Arrays.copyOf(solved, IlluminationModel.GAIN_TERMS), solved[IlluminationModel.GAIN_TERMS]);
    }
}
