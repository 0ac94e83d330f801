package org.shoal.model.trajectory;

import java.util.BitSet;

/**
 * What the measures must know of how a video was recorded. The sets hold frame numbers, and are not to be changed.
 *
 * @param pixelAspectRatio a pixel's width over its height, in the upright frame that positions refer to. A step of
 *     (x, y) pixels is as long as one of (x * pixelAspectRatio, y) square pixels.
 * @param rateAssumed whether neither the files nor the settings say anything about time
 * @param afterPause the frames before which the camera did not record for a while. Nothing is known of that time.
 * @param repeated the frames that show the picture of the frame before them again, because the recorder stalled. Their
 *     times are right, and their positions are those of an earlier moment.
 */
public record Acquisition(double pixelAspectRatio, boolean rateAssumed, BitSet afterPause, BitSet repeated) {
    /** Square pixels, and a new picture at each known time. */
    public static Acquisition regular() {
        return new Acquisition(1, false, new BitSet(), new BitSet());
    }
}
