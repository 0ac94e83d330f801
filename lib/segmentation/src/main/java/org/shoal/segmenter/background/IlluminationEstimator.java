package org.shoal.segmenter.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Shift;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.Histogram;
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

    /** The light of the frame before still holds while fitting it anew changes no probe by this many grey levels. */
    private static final double HELD_LEVELS = 1.5;

    private static final int FITTING_ROUNDS = 5;

    /** Tukey's biweight ends at this multiple of the median residual of the tone that fits worse, and no sooner than {@link #HARMLESS_LEVELS}. */
    private static final double CUT_OFF = 6;

    /** The median residual is counted in steps, of which a grey level has this many. */
    private static final int RESIDUAL_STEPS_PER_LEVEL = 4;

    /** On an even floor an offset and a gain look alike. This pull towards no offset settles it. */
    private static final double OFFSET_RIDGE = 0.003;

    private static final double GAIN_RIDGE = 1;

    /** The picture's dark and bright parts are told apart half way between the greys that this percentage of it lies beyond. */
    private static final double TONE_PERCENTILE = 5;

    private final List<Probe> probes = new ArrayList<>();

    /** The grey from which a probe is bright. The gain shows in how the two tones differ, so neither may outvote the other. */
    private final double brightFrom;

    /** {@code row} is what each term of the light adds to its grey. */
    private record Probe(int x, int y, int block, int grey, double[] basis, double[] row) {
        Probe(int x, int y, int block, int grey, double[] basis) {
            this(
                    x,
                    y,
                    block,
                    grey,
                    basis,
                    DoubleStream.concat(
                                    Arrays.stream(basis).map(term -> term * grey),
                                    Arrays.stream(basis, 0, IlluminationModel.OFFSET_TERMS))
                            .toArray());
        }
    }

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
        double[] greys = probes.stream().mapToDouble(Probe::grey).toArray();
        brightFrom =
                (Statistics.percentile(greys, TONE_PERCENTILE) + Statistics.percentile(greys, 100 - TONE_PERCENTILE))
                        / 2;
    }

    /** {@code last} is the light of the frame before, which is kept for as long as it holds. */
    Reading read(Luma frame, Shift shift, IlluminationModel last) {
        int[] seen = new int[probes.size()];
        for (int i = 0; i < seen.length; i++) {
            Probe probe = probes.get(i);
            int x = probe.x + shift.columns();
            int y = probe.y + shift.rows();
            seen[i] = x < 0 || y < 0 || x >= frame.width() || y >= frame.height() ? probe.grey : frame.grey(x, y);
        }
        IlluminationModel lighting = hasChanged(seen) ? fit(seen, last) : IlluminationModel.SAME;
        double usual = 1;
        double lit = 1;
        int misfits = 0;
        for (int i = 0; i < seen.length; i++) {
            Probe probe = probes.get(i);
            double gain = lighting.gain(probe.basis);
            double expected = gain * probe.grey + lighting.offset(probe.basis);
            usual += probe.grey;
            lit += expected;
            boolean blinded = seen[i] >= 255 - CLIPPED_LEVELS;
            misfits += !blinded && Math.abs(seen[i] - expected) > MISFIT_LEVELS * gain ? 1 : 0;
        }
        return new Reading(
                lighting, lighting.changesNothing() ? 1 : lit / usual, (double) misfits / Math.max(1, seen.length));
    }

    /** Whether most probes are lighter, or most darker: of one tone, or in more than the one block that an animal may cover. */
    private boolean hasChanged(int[] seen) {
        int[] lighter = new int[BLOCKS_PER_SIDE * BLOCKS_PER_SIDE];
        int[] darker = new int[lighter.length];
        int[] lighterTones = new int[2];
        int[] darkerTones = new int[2];
        for (int i = 0; i < seen.length; i++) {
            Probe probe = probes.get(i);
            int tone = probe.grey < brightFrom ? 0 : 1;
            int isLighter = seen[i] - probe.grey >= HARMLESS_LEVELS ? 1 : -1;
            int isDarker = probe.grey - seen[i] >= HARMLESS_LEVELS ? 1 : -1;
            lighter[probe.block] += isLighter;
            darker[probe.block] += isDarker;
            lighterTones[tone] += isLighter;
            darkerTones[tone] += isDarker;
        }
        int changed = 0;
        int used = 0;
        for (int block = 0; block < lighter.length; block++) {
            changed += lighter[block] > 0 || darker[block] > 0 ? 1 : 0;
            used += lighter[block] != 0 || darker[block] != 0 ? 1 : 0;
        }
        return changed > (used > BLOCKS_PER_SIDE ? 1 : 0)
                || IntStream.concat(Arrays.stream(lighterTones), Arrays.stream(darkerTones))
                        .anyMatch(votes -> votes > 0);
    }

    private IlluminationModel fit(int[] seen, IlluminationModel last) {
        int[] usable = IntStream.range(0, seen.length)
                .filter(i -> seen[i] > CLIPPED_LEVELS && seen[i] < 255 - CLIPPED_LEVELS)
                .toArray();
        if (usable.length < Math.max(IlluminationModel.TERMS, seen.length / 10)) {
            return IlluminationModel.SAME;
        }
        if (!last.changesNothing() && agree(last, refit(seen, usable, last), HELD_LEVELS)) {
            return last;
        }
        IlluminationModel lighting = IlluminationModel.even(firstGain(seen, usable));
        for (int round = 0; round < FITTING_ROUNDS; round++) {
            lighting = refit(seen, usable, lighting);
        }
        return agree(lighting, IlluminationModel.SAME, HARMLESS_LEVELS) ? IlluminationModel.SAME : lighting;
    }

    /** The gain of the bright probes if there are any, since an offset changes the ratio of dark greys beyond measure. */
    private double firstGain(int[] seen, int[] usable) {
        int[] bright = Arrays.stream(usable)
                .filter(i -> probes.get(i).grey >= brightFrom)
                .toArray();
        return Statistics.median(Arrays.stream(bright.length > 0 ? bright : usable)
                .mapToDouble(i -> seen[i] / (double) Math.max(1, probes.get(i).grey))
                .toArray());
    }

    private boolean agree(IlluminationModel one, IlluminationModel other, double levels) {
        return probes.stream().allMatch(probe -> Math.abs(expected(one, probe) - expected(other, probe)) < levels);
    }

    private static double expected(IlluminationModel lighting, Probe probe) {
        return lighting.gain(probe.basis) * probe.grey + lighting.offset(probe.basis);
    }

    private IlluminationModel refit(int[] seen, int[] usable, IlluminationModel last) {
        double[] residuals = new double[usable.length];
        Histogram dark = new Histogram();
        Histogram bright = new Histogram();
        for (int i = 0; i < usable.length; i++) {
            Probe probe = probes.get(usable[i]);
            residuals[i] = Math.abs(seen[usable[i]] - expected(last, probe));
            (probe.grey < brightFrom ? dark : bright)
                    .add(Math.min(255, (int) (RESIDUAL_STEPS_PER_LEVEL * residuals[i] + 0.5)));
        }
        double cutOff = Math.max(
                HARMLESS_LEVELS, CUT_OFF * Math.max(dark.median(), bright.median()) / RESIDUAL_STEPS_PER_LEVEL);
        int size = IlluminationModel.TERMS;
        double[][] normal = new double[size][size];
        double[] right = new double[size];
        for (int i = 0; i < usable.length; i++) {
            double near = residuals[i] < cutOff ? 1 - residuals[i] * residuals[i] / (cutOff * cutOff) : 0;
            double[] row = probes.get(usable[i]).row;
            for (int a = 0; a < size; a++) {
                double weighed = near * near * row[a];
                right[a] += weighed * seen[usable[i]];
                for (int b = 0; b <= a; b++) {
                    normal[a][b] += weighed * row[b];
                }
            }
        }
        for (int a = 0; a < size; a++) {
            boolean ofGain = a < IlluminationModel.GAIN_TERMS;
            normal[a][a] += (ofGain ? GAIN_RIDGE : OFFSET_RIDGE) * usable.length;
            right[a] += ofGain ? GAIN_RIDGE * usable.length * last.terms()[a] : 0;
            for (int b = 0; b < a; b++) {
                normal[b][a] = normal[a][b];
            }
        }
        return new IlluminationModel(new LUDecomposition(new Array2DRowRealMatrix(normal, false))
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .toArray());
    }
}
