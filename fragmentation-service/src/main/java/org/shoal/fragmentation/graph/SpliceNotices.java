package org.shoal.fragmentation.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shoal.model.FrameList;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.math.Statistics;
import org.shoal.video.FrameRate;

/** Says where all animals lose their overlaps at once, and whether they dart or the video jumps. */
public final class SpliceNotices {
    /** Startled animals are still this many times faster than usual a frame later. Across a cut they are not. */
    private static final double STARTLE_SPEED_RATIO = 2;

    /** The time before a splice over which the usual speed is taken. */
    private static final double USUAL_SECONDS = 0.5;

    private SpliceNotices() {}

    public static List<String> of(Fragments fragments, FrameRate rate) {
        Map<Boolean, List<Integer>> startled = Arrays.stream(fragments.splices().frames())
                .boxed()
                .collect(Collectors.partitioningBy(frame -> isStartle(fragments.table(), frame, rate)));
        List<String> notices = new ArrayList<>();
        startled.forEach((darts, frames) -> {
            if (!frames.isEmpty()) {
                notices.add((darts
                                ? "All animals dart at once, as when they are startled, at frame "
                                        + FrameList.describe(frames)
                                : "The video jumps, as when frames are missing or recordings are joined, before frame "
                                        + FrameList.describe(frames))
                        + ". Only their looks carry identities across.");
            }
        });
        return notices;
    }

    /** The first frame after each jump of the video. */
    public static List<Integer> cuts(Fragments fragments, FrameRate rate) {
        return Arrays.stream(fragments.splices().frames())
                .filter(frame -> !isStartle(fragments.table(), frame, rate))
                .boxed()
                .toList();
    }

    private static boolean isStartle(BlobTable table, int frame, FrameRate rate) {
        double usual = Statistics.median(IntStream.range(Math.max(1, frame - rate.frames(USUAL_SECONDS)), frame)
                .mapToDouble(earlier -> step(table, earlier))
                .filter(Double::isFinite)
                .toArray());
        return frame + 1 < table.frameCount() && step(table, frame + 1) > STARTLE_SPEED_RATIO * usual;
    }

    /** The median distance of a frame's blobs from the nearest of the frame before. */
    private static double step(BlobTable table, int frame) {
        return Statistics.median(table.blobsIn(frame)
                .mapToDouble(blob -> table.blobsIn(frame - 1)
                        .mapToDouble(earlier -> table.distance(blob, earlier))
                        .min()
                        .orElse(Double.NaN))
                .toArray());
    }
}
