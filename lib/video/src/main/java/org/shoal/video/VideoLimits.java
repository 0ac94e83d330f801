package org.shoal.video;

import java.util.function.Function;
import org.shoal.model.BadInputException;
import org.shoal.model.Figures;

/** The largest video that Shoal takes on. */
final class VideoLimits {
    static final int MAX_SIDE = 16_384;
    static final long MAX_PIXELS = 8192L * 8192;
    static final int MAX_FRAMES = 16_000_000;
    static final String FRAME_LIMIT = MAX_SIDE + " a side and the area of 8192 x 8192";

    private VideoLimits() {}

    static void checkFrameSize(int width, int height, Function<String, BadInputException> refusal) {
        if (width > MAX_SIDE || height > MAX_SIDE || (long) width * height > MAX_PIXELS) {
            throw refusal.apply("has frames of " + width + " x " + height + " pixels. The limit is " + FRAME_LIMIT
                    + ": crop or shrink the video.");
        }
    }

    static void checkFrameCount(long frames, String key) {
        if (frames > MAX_FRAMES) {
            throw new BadInputException(key + " takes the recording past the limit of " + Figures.count(MAX_FRAMES)
                    + " frames. Cut it, and track it in pieces.");
        }
    }
}
