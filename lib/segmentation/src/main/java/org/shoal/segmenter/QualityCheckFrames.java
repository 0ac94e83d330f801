package org.shoal.segmenter;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;

/**
 * The frames that segmentation keeps whole, so that the result can be checked against them without a second decode.
 *
 * @param frames rising. They lie midway between those that a survey samples
 * @param kept those, and the next frames of some
 * @param shrink the segmented pixels, across, that one of theirs stands for
 */
public record QualityCheckFrames(int[] frames, int[] kept, int shrink) {
    private static final int MAX_FRAMES = 64;

    /** Enough for a median. Groups get no more, since each frame then checks several positions. */
    private static final int MIN_FRAMES = 32;

    private static final int WANTED_POSITIONS = 100;

    /** Each frame is shrunk to at most this many pixels. */
    private static final double MAX_FRAME_PIXELS = 2.1e6;

    /** All frames together take at most this many pixels. */
    private static final double MAX_TOTAL_PIXELS = 32e6;

    /** Frames are shrunk further while the smallest blob keeps this area. */
    private static final double MIN_BLOB_PIXELS = 25;

    /** They are never shrunk further than to this width or height. */
    private static final int MIN_SIDE_PIXELS = 320;

    public QualityCheckFrames(int[] frames, int shrink) {
        this(frames, Sample.withNextFrames(frames, frame -> true), shrink);
    }

    /** {@code leastArea} is that of a blob, in full-size pixels. */
    public static QualityCheckFrames of(
            int trackedFrames, IntUnaryOperator frameAt, View view, double leastArea, int animals) {
        double pixels = (double) view.width() * view.height();
        int affordable = Math.min(
                (int) Math.sqrt(leastArea / view.pixelArea() / MIN_BLOB_PIXELS),
                Math.max(view.width(), view.height()) / MIN_SIDE_PIXELS);
        int shrink = Math.min(Math.min(view.width(), view.height()), Math.max(affordable, (int)
                Math.ceil(Math.sqrt(pixels / MAX_FRAME_PIXELS))));
        int count = (int) Math.max(
                MIN_FRAMES,
                Math.min(
                        Math.min(MAX_FRAMES, animals == 0 ? 0 : WANTED_POSITIONS / animals),
                        MAX_TOTAL_PIXELS * shrink * shrink / pixels));
        // Neighbouring frames show the same.
        count = Math.min(count, Math.max(MIN_FRAMES / 2, trackedFrames / 2));
        return new QualityCheckFrames(
                Statistics.spread(trackedFrames, count).map(frameAt).toArray(), shrink);
    }

    /** With the frames that a user has marked, whose word the witness takes too. */
    public QualityCheckFrames with(IntStream marked) {
        return new QualityCheckFrames(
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
