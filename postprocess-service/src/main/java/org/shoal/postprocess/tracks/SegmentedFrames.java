package org.shoal.postprocess.tracks;

import java.util.BitSet;
import org.shoal.core.video.FrameRate;

/**
 * How the segmented video relates to the real one.
 *
 * @param scaleX full-size pixels to one segmented pixel, across; {@code scaleY} likewise
 * @param tracked the frames that were segmented: inside the tracking intervals, and not lost to damage
 */
public record SegmentedFrames(double scaleX, double scaleY, FrameRate rate, BitSet tracked) {
    float fullX(double x) {
        return (float) ((x + 0.5) * scaleX - 0.5);
    }

    float fullY(double y) {
        return (float) ((y + 0.5) * scaleY - 0.5);
    }
}
