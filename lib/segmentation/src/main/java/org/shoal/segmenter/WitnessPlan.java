package org.shoal.segmenter;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.detect.Sample;
import org.shoal.segmenter.detect.View;

/**
 * The frames that segmentation keeps whole, so that the result can be checked against them without a second decode.
 *
 * @param frames rising. They lie midway between those that a survey samples
 * @param kept those, and the next frames of some
 * @param shrink the segmented pixels, across, that one of theirs stands for
 */
public record WitnessPlan(int[] frames, int[] kept, int shrink) {
    private static final int MOST = 64;

    /** Enough for a median. Groups get no more, since each frame then checks several positions. */
    private static final int FEWEST = 32;

    private static final int POSITIONS = 100;

    /** Frames are shrunk to at most this many pixels, and all together take at most the second number. */
    private static final double FRAME_PIXELS = 2.1e6;

    private static final double ALL_PIXELS = 32e6;

    /** They are shrunk further while the smallest blob keeps this area, and the picture this width or height. */
    private static final double SMALLEST_AREA = 25;

    private static final int SMALLEST_SIDE = 320;

    public WitnessPlan(int[] frames, int shrink) {
        this(frames, Sample.withNextFrames(frames, frame -> true), shrink);
    }

    /** {@code leastArea} is that of a blob, in full-size pixels. */
    public static WitnessPlan of(
            int trackedFrames, IntUnaryOperator frameAt, View view, double leastArea, int animals) {
        double pixels = (double) view.width() * view.height();
        int affordable = Math.min(
                (int) Math.sqrt(leastArea / view.pixelArea() / SMALLEST_AREA),
                Math.max(view.width(), view.height()) / SMALLEST_SIDE);
        int shrink = Math.min(Math.min(view.width(), view.height()), Math.max(affordable, (int)
                Math.ceil(Math.sqrt(pixels / FRAME_PIXELS))));
        int count = (int) Math.max(
                FEWEST,
                Math.min(
                        Math.min(MOST, animals == 0 ? 0 : POSITIONS / animals), ALL_PIXELS * shrink * shrink / pixels));
        // Neighbouring frames show the same.
        count = Math.min(count, Math.max(FEWEST / 2, trackedFrames / 2));
        return new WitnessPlan(
                Statistics.spread(trackedFrames, count).map(frameAt).toArray(), shrink);
    }

    /** With the frames that a user has marked, whose word the witness takes too. */
    public WitnessPlan with(IntStream marked) {
        return new WitnessPlan(
                IntStream.concat(Arrays.stream(frames), marked)
                        .sorted()
                        .distinct()
                        .toArray(),
                shrink);
    }

    boolean keeps(int frame) {
        return Arrays.binarySearch(kept, frame) >= 0;
    }
}
