package org.shoal.identification.appearance;

import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.video.FrameRate;

/**
 * Appearance in which it is dear to leave a blob without an identity while the count has room for it. A whole body is then an animal by
 * elimination, whatever it looks like. Where all animals are seen without it, it is more likely a reflection or debris, and costs nothing more.
 */
public final class ByElimination implements Appearance {
    /** A blob that the count needs for this long is worth {@link #ELIMINATION_NATS}, and a longer one more in proportion. */
    public static final double NEEDED_SECONDS = 1;

    /** This outweighs an impossible jump to the blob and another one back. */
    private static final double ELIMINATION_NATS = 70;

    /** A frame with more bodies than animals cancels this many in which the blob is needed. */
    private static final int SURPLUS_WEIGHT = 9;

    private final Appearance looks;
    private final float[] prices;

    public ByElimination(Appearance looks, Fragments fragments, Body body, int animals, FrameRate rate) {
        this.looks = looks;
        BlobTable table = fragments.table();
        int[] balance = new int[fragments.count()];
        table.frames().forEach(frame -> {
            boolean surplus = fragments.animalsIn(frame, body) > animals;
            table.blobsIn(frame)
                    .forEach(blob -> balance[fragments.of(blob)] +=
                            surplus ? -SURPLUS_WEIGHT : body.isWhole(table, blob) ? 1 : 0);
        });
        prices = new float[balance.length];
        for (int fragment = 0; fragment < prices.length; fragment++) {
            double share = (double) Math.max(0, balance[fragment]) / Math.max(2, rate.frames(NEEDED_SECONDS));
            // A glint or a scrap shows for a frame or two, so a brief blob is worth less than its share.
            prices[fragment] = (float) (ELIMINATION_NATS * share * Math.min(1, share));
        }
    }

    @Override
    public double score(int fragment, int identity) {
        return looks.score(fragment, identity);
    }

    @Override
    public double scoreOfNone(int fragment) {
        return looks.scoreOfNone(fragment) - prices[fragment];
    }
}
