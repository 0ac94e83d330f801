package org.shoal.fragmentation.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.GlobalFragment;

/** The graph of a video in which animals move about their own length between frames, so that an overlap is mostly chance. */
public final class LowFrameRateLinking {
    /** Overlaps are of no use if more than this share of the blobs have none. */
    private static final double MAX_UNLINKED_SHARE = 0.25;

    /**
     * A leap that is at least this likely is a link, so a chain ends wherever another leap has this chance. One wrong link
     * spoils a fragment, so the later values serve only where the earlier leave too little to learn from.
     */
    private static final double[] LINK_PROBABILITIES = {0.0005, 0.005, 0.05};

    /** There is too little to learn from if less than this share of the blobs lie in chains that are long enough for a global fragment. */
    private static final double MIN_LEARNABLE_SHARE = 0.6;

    private LowFrameRateLinking() {}

    /** Whether the animals outrun their overlaps. Specks, which come and go in any video, do not count. */
    public static boolean areNeeded(Fragments overlaps, Body body) {
        BlobTable table = overlaps.table();
        long unlinked = IntStream.range(0, overlaps.count())
                .filter(chain -> overlaps.start(chain) > 0
                        && table.countIn(overlaps.start(chain) - 1) > 0
                        && overlaps.previous(chain).length == 0
                        && body.isWhole(table, overlaps.firstBlob(chain)))
                .count();
        return unlinked
                > MAX_UNLINKED_SHARE
                        * IntStream.range(0, table.blobCount())
                                .filter(blob -> body.isWhole(table, blob))
                                .count();
    }

    public static Fragments of(BlobTable table, Body body, Progress progress) {
        DisplacementModel model = new DisplacementModel(table, body);
        for (int choice = 0; ; choice++) {
            Fragments chains = linked(table, model, LINK_PROBABILITIES[choice], progress);
            int learnable = IntStream.range(0, chains.count())
                    .map(chains::length)
                    .filter(length -> length >= GlobalFragment.MIN_IMAGES)
                    .sum();
            if (learnable >= MIN_LEARNABLE_SHARE * table.blobCount() || choice == LINK_PROBABILITIES.length - 1) {
                return chains;
            }
        }
    }

    private static Fragments linked(BlobTable table, DisplacementModel model, double possible, Progress progress) {
        Chains chains = new Chains(table);
        for (int frame = 0; frame < table.frameCount(); frame++) {
            double[][] chances = frame == 0 ? new double[0][] : model.chances(frame);
            IntArrayList[] predecessors = new IntArrayList[table.countIn(frame)];
            Arrays.setAll(
                    predecessors,
                    blob -> IntArrayList.toList(
                            IntStream.range(0, chances.length).filter(earlier -> chances[earlier][blob] >= possible)));
            chains.add(predecessors);
            progress.report("Following leaps", frame + 1L, table.frameCount());
        }
        return chains.fragments();
    }
}
