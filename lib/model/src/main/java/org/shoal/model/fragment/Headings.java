package org.shoal.model.fragment;

import java.util.BitSet;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.math.TwoStates;

/**
 * Which way along its long axis each blob has its heavy end.
 *
 * <p>The sign of one blob's third moment is noisy, but a body does not turn round between two frames. So the signs
 * of a whole fragment are settled together, by dynamic programming.
 */
public final class Headings {
    /** What a half turn between frames costs, in units of skew. Higher rides out more noise, and repairs real flips later. */
    private static final double FLIP_COST = 1.0;

    /** Above this share of blobs whose own sign agrees with their fragment's, the heavy end can be relied on. */
    private static final double RELIABLE_AGREEMENT = 0.9;

    private final BlobTable table;

    /** The blobs whose heavy end lies against their angle. */
    private final BitSet against = new BitSet();

    private final boolean reliable;

    public Headings(Fragments fragments) {
        table = fragments.table();
        long agreeing = 0;
        long counted = 0;

        for (int fragment = 0; fragment < fragments.count(); fragment++) {
            int[] blobs = fragments.blobs(fragment);
            boolean[] turned = settle(table, blobs);
            for (int i = 0; i < blobs.length; i++) {
                int blob = blobs[i];
                if (turned[i]) {
                    against.set(blob);
                }
                if (i > 0 && fragments.kind(fragment) == Kind.INDIVIDUAL) {
                    counted++;
                    agreeing += turned[i] == table.skew(blob) > 0 ? 1 : 0;
                }
            }
        }
        reliable = agreeing >= RELIABLE_AGREEMENT * counted;
    }

    /** Radians from the x axis to the heavy end. */
    public double heavyEnd(int blob) {
        return (float) (table.angle(blob) + (against.get(blob) ? Math.PI : 0));
    }

    /** Whether the heavy end is the same end of the body throughout the video. */
    public boolean isReliable() {
        return reliable;
    }

    /** For each blob, whether its heavy end lies against its angle. A long tail ahead gives a positive skew. */
    private static boolean[] settle(BlobTable table, int[] blobs) {
        double[] evidence = new double[blobs.length];
        double[] switchCost = new double[blobs.length];
        for (int i = 0; i < blobs.length; i++) {
            evidence[i] = table.skew(blobs[i]);
            switchCost[i] = i == 0 ? 0 : FLIP_COST * Math.cos(table.angle(blobs[i]) - table.angle(blobs[i - 1]));
        }
        return TwoStates.likeliest(evidence, switchCost);
    }
}
