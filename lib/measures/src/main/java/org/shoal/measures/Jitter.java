package org.shoal.measures;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.shoal.model.math.Statistics;

/**
 * The tracker's noise, estimated from a track: how far each position lies from the cubic through its four neighbours.
 * An animal's own motion is smooth over five frames most of the time, and so hardly adds to the median.
 */
record Jitter(TrialClock clock, double[] x, double[] y, BitSet steps) {
    private static final int SAMPLED_FRAMES = 5000;
    private static final int[] NEIGHBOURS = {-2, -1, 1, 2};

    /** The median length of a step of unit normal noise along two axes. */
    private static final double RAYLEIGH_MEDIAN = Math.sqrt(2 * Math.log(2));

    /** The standard deviation along one axis; 0 if the track is too short to tell. */
    double deviation() {
        int[] frames = IntStream.range(2, x.length)
                .filter(frame ->
                        steps.get(frame - 2) && steps.get(frame - 1) && steps.get(frame) && steps.get(frame + 1))
                .toArray();
        return frames.length == 0
                ? 0
                : Statistics.median(IntStream.of(Statistics.spread(frames, SAMPLED_FRAMES))
                                .mapToDouble(this::residual)
                                .toArray())
                        / RAYLEIGH_MEDIAN;
    }

    /** Scaled to the noise of one position. The weights are Lagrange's, so times may be uneven. */
    private double residual(int frame) {
        double across = x[frame];
        double down = y[frame];
        double variance = 1;
        for (int one : NEIGHBOURS) {
            double weight = 1;
            for (int other : NEIGHBOURS) {
                double then = clock.time(frame + other);
                weight *= one == other ? 1 : (clock.time(frame) - then) / (clock.time(frame + one) - then);
            }
            across -= weight * x[frame + one];
            down -= weight * y[frame + one];
            variance += weight * weight;
        }
        return Math.hypot(across, down) / Math.sqrt(variance);
    }
}
