package org.shoal.video;

import java.util.Optional;
import org.shoal.model.math.Statistics;

/**
 * How much of their range a recording's samples use. A camera of 10, 12 or 14 bits often writes files of 16.
 *
 * @param bits that the file has for each sample
 * @param brightest the largest value seen
 */
public record SampleRange(int bits, int brightest) {
    /** Stands for samples that need no stretch. */
    static final SampleRange FULL = new SampleRange(Byte.SIZE, 255);

    /** Enough to meet a light that is switched on for a twentieth of the time. */
    private static final int SAMPLED_FRAMES = 24;

    /** With one bit to spare, a picture is merely dim, and keeps half of its grey levels. */
    private static final int MIN_SPARE_BITS = 2;

    /** Looks at keyframes from all over, and stops at the first that needs no stretch. */
    public static SampleRange of(Recording recording, Locator locator) {
        SampleRange widest = null;
        try (FrameReader reader = new FrameReader(recording, locator)) {
            for (int frame : Statistics.spread(recording.keyframes(), SAMPLED_FRAMES)) {
                SampleRange range = reader.range(frame);
                if (range != null && range.whiteLevel().isEmpty()) {
                    return range;
                }
                if (range != null && (widest == null || range.brightest > widest.brightest)) {
                    widest = range;
                }
            }
        }
        return widest == null ? FULL : widest;
    }

    public int usedBits() {
        return Math.max(Byte.SIZE, Integer.SIZE - Integer.numberOfLeadingZeros(brightest));
    }

    /** The most that the used bits can hold, so that one camera's files get one scale; empty if no stretch is needed. */
    public Optional<Integer> whiteLevel() {
        return bits - usedBits() >= MIN_SPARE_BITS ? Optional.of((1 << usedBits()) - 1) : Optional.empty();
    }
}
