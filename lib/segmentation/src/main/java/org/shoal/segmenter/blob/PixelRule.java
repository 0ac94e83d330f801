package org.shoal.segmenter.blob;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.shoal.model.image.GreyImage;
import org.shoal.model.region.RegionMask;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Bounds;
import org.shoal.video.Luma;

/**
 * Which values of a luma plane are foreground at each pixel: thresholds, background, region and the plane's range in
 * one test, which takes eight pixels at a time. Immutable.
 *
 * <p>Whether the animals lie inside a band of grey or outside a band around the background, the foreground values are
 * one interval on the circle of 256. So a pixel has a shift, which moves its interval to the top, and the interval's
 * length; it is foreground if adding the length to the shifted value carries.
 */
public final class PixelRule {
    /** Of each of the eight pixels in a long. */
    static final long HIGH_BITS = 0x8080808080808080L;

    static final long LOW_BITS = ~HIGH_BITS;
    private static final int GREY_LEVELS = 256;

    private final int width;
    private final long[][] shifts;
    private final long[][] lengths;

    /** {@code greys} as in {@link org.shoal.video.Luma#greys}. */
    public PixelRule(RegionMask region, @Nullable GreyImage background, Threshold threshold, byte[] greys) {
        this(
                region,
                background,
                level -> background == null ? threshold.intensity()::contains : differs(level, threshold),
                greys);
    }

    /** {@code foreground} gives the greys that are so against each grey of the background. */
    public PixelRule(
            RegionMask region, @Nullable GreyImage background, IntFunction<IntPredicate> foreground, byte[] greys) {
        byte[] shiftOver = new byte[GREY_LEVELS];
        byte[] lengthOver = new byte[GREY_LEVELS];
        for (int level = 0; level < (background == null ? 1 : GREY_LEVELS); level++) {
            IntPredicate isAnimal = foreground.apply(level);
            int length = 0;
            for (int value = 0; value < GREY_LEVELS; value++) {
                if (isAnimal.test(greys[value] & 0xFF)) {
                    length++;
                } else if (isAnimal.test(greys[(value - 1) & 0xFF] & 0xFF)) {
                    shiftOver[level] = (byte) -value;
                }
            }
            lengthOver[level] = (byte) Math.min(GREY_LEVELS - 1, length);
        }
        width = region.width();
        shifts = new long[region.height()][];
        lengths = new long[region.height()][];
        byte[] shiftRow = new byte[words() * Long.BYTES];
        byte[] lengthRow = new byte[shiftRow.length];
        boolean[] inside = region.inside();
        byte[] behind = background == null ? new byte[width] : background.pixels();
        for (int y = 0; y < region.height(); y++) {
            int first = y * width;
            if (background == null
                    && y > 0
                    && Arrays.equals(inside, first - width, first, inside, first, first + width)) {
                shifts[y] = shifts[y - 1];
                lengths[y] = lengths[y - 1];
                continue;
            }
            for (int x = 0, at = background == null ? 0 : first; x < width; x++, at++) {
                shiftRow[x] = shiftOver[behind[at] & 0xFF];
                lengthRow[x] = inside[first + x] ? lengthOver[behind[at] & 0xFF] : 0;
            }
            shifts[y] = new long[words()];
            lengths[y] = new long[words()];
            ByteBuffer.wrap(shiftRow)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asLongBuffer()
                    .get(shifts[y]);
            ByteBuffer.wrap(lengthRow)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asLongBuffer()
                    .get(lengths[y]);
        }
    }

    /** Selects the greys from {@code low} to {@code high} of an image, within a region. */
    public static PixelRule between(RegionMask region, int low, int high) {
        return new PixelRule(
                region,
                null,
                new Threshold(Polarity.ANY, new Bounds(low, high), 0),
                Luma.blank(0, 0, false).greys());
    }

    /** The longs in a row. */
    int words() {
        return (width + Long.BYTES - 1) / Long.BYTES;
    }

    /** Hands over each row of a frame, eight pixels to a long with the first lowest: 0x80 for foreground, and else 0. */
    public void scan(Luma frame, ObjIntConsumer<long[]> rows) {
        long[] row = new long[words()];
        LongBuffer plane =
                frame.plane().duplicate().order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
        int stride = frame.stride() / Long.BYTES;
        for (int y = 0; y < frame.height(); y++) {
            plane.get(y * stride, row);
            mark(y, row);
            rows.accept(row, y);
        }
    }

    /** The compiler vectorises this. */
    private void mark(int row, long[] pixels) {
        long[] shift = shifts[row];
        long[] length = lengths[row];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = ((pixels[i] & LOW_BITS) + (shift[i] & LOW_BITS)) ^ ((pixels[i] ^ shift[i]) & HIGH_BITS);
        }
        for (int i = 0; i < pixels.length; i++) {
            long a = pixels[i];
            long b = length[i];
            pixels[i] = ((a & b) | ((a | b) & ((a & LOW_BITS) + (b & LOW_BITS)))) & HIGH_BITS;
        }
    }

    private static IntPredicate differs(int background, Threshold threshold) {
        double least = threshold.leastDifference(background);
        return grey -> threshold.difference(grey, background) > least;
    }
}
