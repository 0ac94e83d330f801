package org.shoal.model.motion;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.math.Statistics;

/** How far this video's animals get in a number of frames, learnt from the stretches in which they are seen. */
final class DisplacementStatistics {
    /** Gaps of 1, 2, 4 and so on are measured. */
    private static final int GAP_OCTAVES = 9;

    private static final int MAX_FRAGMENTS = 2000;
    private static final int SAMPLES_PER_FRAGMENT = 8;
    private static final int MIN_SAMPLES = 20;

    /** Animals in contact move less predictably than those that are measured. */
    private static final double CONTACT_SPREAD_FACTOR = 1.5;

    /** The least spread, in body lengths: a centroid shifts when a body is partly hidden. */
    private static final double MIN_SPREAD = 0.08;

    /** The same for the centre of a body that is fitted whole. */
    private static final double MIN_FITTED_SPREAD = 0.025;

    /** Frames over which velocity is measured. */
    static final int VELOCITY_FRAMES = 2;

    private final double[] carry = new double[GAP_OCTAVES];
    private final double[] spread = new double[GAP_OCTAVES];
    private final double stepSpread;

    DisplacementStatistics(Fragments fragments, Body body) {
        int[] sample = Statistics.spread(fragments.ofKind(Kind.INDIVIDUAL).toArray(), MAX_FRAGMENTS);
        double ofOneFrame = body.length() / 2;
        for (int octave = 0; octave < GAP_OCTAVES; octave++) {
            double[] moves = moves(fragments, sample, 1 << octave);
            if (moves.length >= 4 * MIN_SAMPLES) {
                fit(octave, moves);
                ofOneFrame = octave == 0 ? CONTACT_SPREAD_FACTOR * spread[0] : ofOneFrame;
                spread[octave] = Math.max(
                        Math.hypot(CONTACT_SPREAD_FACTOR * spread[octave], MIN_SPREAD * body.length()),
                        octave == 0 ? 0 : spread[octave - 1]);
            } else {
                carry[octave] = octave == 0 ? 0 : carry[octave - 1];
                spread[octave] = octave == 0 ? body.length() / 2 : 2 * spread[octave - 1];
            }
        }
        stepSpread = ofOneFrame + MIN_FITTED_SPREAD * body.length();
    }

    /** The scale, in pixels along one axis, by which a body's step differs from the steps before and after it. */
    double stepSpread() {
        return stepSpread;
    }

    /** How many frames' worth of its velocity an animal covers in a gap. */
    double carry(int frames) {
        return interpolate(carry, frames);
    }

    /** The scale, in pixels along one axis, of how far from there it turns up. */
    double spread(int frames) {
        return interpolate(spread, frames) * Math.sqrt(Math.max(1, (double) frames / (1 << (GAP_OCTAVES - 1))));
    }

    /** Displacement and mean velocity at both ends, as x, y, x, y, for stretches of a length. */
    private static double[] moves(Fragments fragments, int[] sample, int gap) {
        BlobTable table = fragments.table();
        DoubleArrayList moves = new DoubleArrayList();
        for (int fragment : sample) {
            int room = fragments.length(fragment) - gap - 2 * VELOCITY_FRAMES;
            Statistics.spread(Math.max(0, room), SAMPLES_PER_FRAGMENT).forEach(offset -> {
                int frame = fragments.start(fragment) + offset;
                int before = fragments.blobAt(fragment, frame);
                int from = fragments.blobAt(fragment, frame + VELOCITY_FRAMES);
                int to = fragments.blobAt(fragment, frame + VELOCITY_FRAMES + gap);
                int after = fragments.blobAt(fragment, frame + 2 * VELOCITY_FRAMES + gap);
                moves.add(table.x(to) - table.x(from));
                moves.add(table.y(to) - table.y(from));
                moves.add((table.x(from) - table.x(before) + table.x(after) - table.x(to)) / (2 * VELOCITY_FRAMES));
                moves.add((table.y(from) - table.y(before) + table.y(after) - table.y(to)) / (2 * VELOCITY_FRAMES));
            });
        }
        return moves.toDoubleArray();
    }

    /** Least squares of displacement on velocity. The spread comes from a high percentile, as animals may mostly rest. */
    private void fit(int octave, double[] moves) {
        double along = 0;
        double squares = 1e-9;
        for (int i = 0; i < moves.length; i += 4) {
            along += moves[i] * moves[i + 2] + moves[i + 1] * moves[i + 3];
            squares += moves[i + 2] * moves[i + 2] + moves[i + 3] * moves[i + 3];
        }
        double factor = Math.max(0, along / squares);
        double[] misses = new double[moves.length / 4];
        Arrays.setAll(
                misses,
                i -> Math.hypot(
                        moves[4 * i] - factor * moves[4 * i + 2], moves[4 * i + 1] - factor * moves[4 * i + 3]));
        carry[octave] = factor;
        spread[octave] = Statistics.percentile(misses, 90) / 2.5;
    }

    private static double interpolate(double[] byOctave, int frames) {
        int octave = 31 - Integer.numberOfLeadingZeros(frames);
        if (octave >= GAP_OCTAVES - 1) {
            return byOctave[GAP_OCTAVES - 1];
        }
        double share = (double) frames / (1 << octave) - 1;
        return byOctave[octave] + share * (byOctave[octave + 1] - byOctave[octave]);
    }
}
