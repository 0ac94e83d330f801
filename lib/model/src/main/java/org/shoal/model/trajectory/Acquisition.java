package org.shoal.model.trajectory;

import java.util.BitSet;

/**
 * What the measures must know of how a video was recorded. The set of frames is not to be changed.
 *
 * @param pixelAspectRatio a pixel's width over its height, in the upright frame that positions refer to. A step of
 *     (x, y) pixels is as long as one of (x * pixelAspectRatio, y) square pixels.
 * @param rateAssumed whether neither the files nor the settings say anything about time
 * @param afterPause the frames before which the camera did not record for a while. Nothing is known of that time.
 */
public record Acquisition(double pixelAspectRatio, boolean rateAssumed, BitSet afterPause) {
    /** Square pixels, and a new picture at each known time. */
    public static Acquisition regular() {
        return new Acquisition(1, false, new BitSet());
    }
}
