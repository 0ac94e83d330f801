package org.shoal.segmenter;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.View;

/**
 * The frames that segmentation keeps whole, so that the result can be checked against them without a second decode.
 *
 * @param frames rising. They lie midway between those that planning samples
 *
 * @param shrink the segmented pixels, across, that one of theirs stands for
 */
public record QualityCheckFrames(int[] frames, int shrink) {
    private static final int MAX_FRAMES = 64;

    /** Enough for a median. Groups get no more, since each frame then checks several positions. */
    private static final int MIN_FRAMES = 32;

    /** This many of them are kept with their next frame, which tells an animal from a glint. */
    private static final int FOLLOWED_FRAMES = 6;

    private static final int WANTED_POSITIONS = 100;

    /** Each frame is shrunk to at most this many pixels. */
    private static final double MAX_FRAME_PIXELS = 2.1e6;

    /** All frames together take at most this many pixels. */
    private static final double MAX_TOTAL_PIXELS = 32e6;

    /** Frames are shrunk further while the smallest blob keeps this area. */
    private static final double MIN_BLOB_PIXELS = 25;

    /** They are never shrunk further than to this width or height. */
    private static final int MIN_SIDE_PIXELS = 320;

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
        int[] spread = Statistics.spread(trackedFrames, count).toArray();
        IntStream next = Arrays.stream(Statistics.spread(spread, FOLLOWED_FRAMES))
                .map(tracked -> Math.min(trackedFrames - 1, tracked + 1));
        return new QualityCheckFrames(Arrays.stream(spread).map(frameAt).toArray(), shrink).with(next.map(frameAt));
    }

    /** With further frames, such as those that a user has marked. */
    public QualityCheckFrames with(IntStream more) {
        return new QualityCheckFrames(
                IntStream.concat(Arrays.stream(frames), more)
                        .sorted()
                        .distinct()
                        .toArray(),
                shrink);
    }

    boolean keeps(int frame) {
        return Arrays.binarySearch(frames, frame) >= 0;
    }
}
