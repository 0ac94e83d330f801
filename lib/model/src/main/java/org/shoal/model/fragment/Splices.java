package org.shoal.model.fragment;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.shoal.model.blob.BlobTable;

/** Where the video jumps, as when frames are missing or recordings are joined: motion says nothing across a splice. */
public final class Splices {
    /** Fewer blobs could all dart at once. */
    public static final int MIN_BLOBS = 3;

    /** If more frames than this share overlap nothing, the animals are just fast for the frame rate. */
    private static final double MAX_SHARE = 0.02;

    /** Their count must exceed that share by this many standard deviations, so that a short video may have a few cuts. */
    private static final double CHANCE_DEVIATIONS = 3;

    private final BitSet frames = new BitSet();

    private Splices() {}

    /** A splice lies before each frame in which no blob overlaps an earlier one. */
    static Splices of(BlobTable table, IntPredicate appears) {
        Splices splices = new Splices();
        table.frames(1, table.frameCount())
                .filter(frame -> Math.min(table.countIn(frame - 1), table.countIn(frame)) >= MIN_BLOBS
                        && table.blobsIn(frame).allMatch(appears))
                .forEach(splices.frames::set);
        double expected = MAX_SHARE * table.frameCount();
        if (splices.frames.cardinality() > expected + CHANCE_DEVIATIONS * Math.sqrt(expected)) {
            splices.frames.clear();
        }
        return splices;
    }

    /** The first frame after each splice. */
    public int[] frames() {
        return frames.stream().toArray();
    }

    /** Whether the video jumps anywhere between two frames, given in either order. */
    public boolean between(int frame, int other) {
        int next = frames.nextSetBit(Math.min(frame, other) + 1);
        return next >= 0 && next <= Math.max(frame, other);
    }
}
