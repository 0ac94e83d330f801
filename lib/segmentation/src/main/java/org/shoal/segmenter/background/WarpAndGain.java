package org.shoal.segmenter.background;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.shoal.model.image.Shift;
import org.shoal.model.region.Box;
import org.shoal.video.Luma;

/**
 * Undoes a shift and a lighting on a frame's pixels. Its buffers serve frame after frame: it is not thread-safe.
 *
 * <p>A row is held as words of four pixels, and each step is a short loop over them, which the compiler vectorises.
 */
final class WarpAndGain {
    /** A shift is undone to this fraction of a pixel. Two such weights and a grey fill 16 bits. */
    static final int STEPS_PER_PIXEL = 16;

    /** The light is held constant down a band of rows, of which the picture has this many. */
    private static final int BANDS = 64;

    /** An interpolated grey has this many bits after the point. */
    private static final int GREY_FRACTION_BITS = 8;

    /** Its product with a gain has this many. */
    private static final int PRODUCT_FRACTION_BITS = 18;

    /** An offset of more grey levels than this would overflow that product. */
    private static final int MAX_OFFSET_LEVELS = 4000;

    private static final int EVEN_PIXELS = 0x00FF00FF;

    /** Comparisons are made by spreading this bit, since a loop with {@code Math.max} is not vectorised. */
    private static final int SIGN_BIT = 31;

    private Luma target = Luma.blank(0, 0, false);
    private @Nullable Gains gains;

    /** For each band and word, what a value of the plane is multiplied by, and what is then added. */
    private record Gains(IlluminationModel lighting, boolean limited, int[][] factors, int[][] offsets) {}

    /** The even and the odd pixels of a row, in 16 bits each. */
    private record Row(int[] even, int[] odd) {
        Row(int words) {
            this(new int[words], new int[words]);
        }
    }

    /** The frame itself if there is nothing to undo. {@code fill} stands in for what the frame does not show. */
    Luma apply(Luma frame, Shift shift, IlluminationModel lighting, Luma fill) {
        if (shift.length() == 0 && lighting.changesNothing()) {
            return frame;
        }
        if (target.width() != frame.width() || target.height() != frame.height()) {
            target = Luma.blank(frame.width(), frame.height(), false);
            gains = null;
        }
        if (gains == null || !gains.lighting.equals(lighting) || gains.limited != frame.limited()) {
            gains = gains(lighting, frame);
        }
        int right = (int) Math.round(STEPS_PER_PIXEL * shift.x());
        int down = (int) Math.round(STEPS_PER_PIXEL * shift.y());
        Box shown = new Box(
                        -Math.floorDiv(right, STEPS_PER_PIXEL),
                        -Math.floorDiv(down, STEPS_PER_PIXEL),
                        frame.width() + Math.floorDiv(-right, STEPS_PER_PIXEL),
                        frame.height() + Math.floorDiv(-down, STEPS_PER_PIXEL))
                .within(frame.width(), frame.height());
        if (shown.width() > 0 && shown.height() > 0) {
            level(frame, right, down, shown, gains, fill);
        }
        fillAround(shown, fill);
        return target;
    }

    /** {@code right} and {@code down} are the shift in steps. */
    private void level(Luma frame, int right, int down, Box shown, Gains light, Luma fill) {
        int words = target.stride() / Integer.BYTES;
        RowReader reader = new RowReader(frame, right, words);
        int rows = Math.floorDiv(down, STEPS_PER_PIXEL);
        int weight = Math.floorMod(down, STEPS_PER_PIXEL);
        int clipped = firstValue(frame, 255 - IlluminationEstimator.CLIPPED_LEVELS) << GREY_FRACTION_BITS;
        IntBuffer fills = words(fill);
        IntBuffer levelled = words(target);
        Row upper = new Row(words);
        Row lower = new Row(words);
        int[] behind = new int[words];
        int[] greys = new int[words];
        int[] least = new int[words];
        int[] packed = new int[words];
        reader.read(shown.top() + rows, lower);
        for (int y = shown.top(); y < shown.bottom(); y++) {
            Row done = upper;
            upper = lower;
            lower = done;
            reader.read(Math.min(frame.height() - 1, y + rows + 1), lower);
            blend(upper.even, lower.even, weight);
            blend(upper.odd, lower.odd, weight);
            fills.get(y * words, behind);
            Arrays.fill(packed, 0);
            int band = y * BANDS / target.height();
            for (int pixel = 0; pixel < Integer.BYTES; pixel++) {
                int[] values = pixel % 2 == 0 ? upper.even : upper.odd;
                int half = pixel / 2 * Short.SIZE;
                relight(values, half, light.factors[band], light.offsets[band], greys);
                leastGreys(values, half, clipped, behind, pixel * Byte.SIZE, least);
                raise(greys, least);
                pack(greys, pixel * Byte.SIZE, packed);
            }
            levelled.put(y * words, packed);
        }
    }

    /** Reads a frame's rows, shifted sideways. */
    private static final class RowReader {
        private final Luma frame;
        private final int columns;
        private final int weight;
        private final byte[] bytes;
        private final IntBuffer here;
        private final IntBuffer beside;
        private final int[] left;
        private final int[] right;

        RowReader(Luma frame, int steps, int words) {
            this.frame = frame;
            this.columns = Math.floorDiv(steps, STEPS_PER_PIXEL);
            this.weight = Math.floorMod(steps, STEPS_PER_PIXEL);
            this.bytes = new byte[words * Integer.BYTES + 1];
            this.here = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
            this.beside = ByteBuffer.wrap(bytes)
                    .position(1)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asIntBuffer();
            this.left = new int[words];
            this.right = new int[words];
        }

        void read(int y, Row row) {
            int from = Math.max(0, columns);
            int to = Math.min(frame.width(), columns + bytes.length);
            frame.plane().get(y * frame.stride() + from, bytes, from - columns, to - from);
            here.get(0, left);
            beside.get(0, right);
            interpolate(left, right, 0, weight, row.even);
            interpolate(left, right, Byte.SIZE, weight, row.odd);
        }
    }

    private static void interpolate(int[] left, int[] right, int bits, int weight, int[] values) {
        int rest = STEPS_PER_PIXEL - weight;
        for (int i = 0; i < values.length; i++) {
            values[i] = (left[i] >>> bits & EVEN_PIXELS) * rest + (right[i] >>> bits & EVEN_PIXELS) * weight;
        }
    }

    private static void blend(int[] upper, int[] lower, int weight) {
        int rest = STEPS_PER_PIXEL - weight;
        for (int i = 0; i < upper.length; i++) {
            upper[i] = upper[i] * rest + lower[i] * weight;
        }
    }

    private static void relight(int[] values, int half, int[] factors, int[] offsets, int[] greys) {
        for (int i = 0; i < greys.length; i++) {
            greys[i] = ((values[i] >>> half & 0xFFFF) * factors[i] + offsets[i]) >> PRODUCT_FRACTION_BITS;
        }
    }

    /** A value that is cut off at white stands for that grey or any lighter one, so the fill's is the least. For others that is 0. */
    private static void leastGreys(int[] values, int half, int clipped, int[] behind, int bits, int[] least) {
        int last = clipped - 1;
        for (int i = 0; i < least.length; i++) {
            least[i] = (behind[i] >>> bits & 0xFF) & ((last - (values[i] >>> half & 0xFFFF)) >> SIGN_BIT);
        }
    }

    private static void raise(int[] greys, int[] least) {
        for (int i = 0; i < greys.length; i++) {
            int above = greys[i] - least[i];
            greys[i] -= above & (above >> SIGN_BIT);
        }
    }

    /** Greys beyond white become white. */
    private static void pack(int[] greys, int bits, int[] packed) {
        for (int i = 0; i < greys.length; i++) {
            packed[i] |= ((greys[i] | ((255 - greys[i]) >> SIGN_BIT)) & 0xFF) << bits;
        }
    }

    private Gains gains(IlluminationModel lighting, Luma frame) {
        int words = target.stride() / Integer.BYTES;
        int[][] factors = new int[BANDS][words];
        int[][] offsets = new int[BANDS][words];
        double[] basis = new double[IlluminationModel.GAIN_TERMS];
        int black = firstValue(frame, 1) - 1;
        double stretch = 255.0 / (firstValue(frame, 255) - black);
        for (int band = 0; band < BANDS; band++) {
            for (int word = 0; word < words; word++) {
                IlluminationModel.basis((word + 0.5) * Integer.BYTES / frame.width(), (band + 0.5) / BANDS, basis);
                double factor = 1 / lighting.gain(basis);
                int offset = (int)
                        ((0.5 - (black * stretch + lighting.offset(basis)) * factor) * (1 << PRODUCT_FRACTION_BITS));
                int limit = MAX_OFFSET_LEVELS << PRODUCT_FRACTION_BITS;
                factors[band][word] =
                        (int) (stretch * factor * (1 << (PRODUCT_FRACTION_BITS - GREY_FRACTION_BITS)) + 0.5);
                offsets[band][word] = Math.max(-limit, Math.min(limit, offset));
            }
        }
        return new Gains(lighting, frame.limited(), factors, offsets);
    }

    /** The lowest value of a plane that is at least this grey. */
    private static int firstValue(Luma frame, int grey) {
        int value = 0;
        while ((frame.greys()[value] & 0xFF) < grey) {
            value++;
        }
        return value;
    }

    private static IntBuffer words(Luma luma) {
        return luma.plane().duplicate().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    }

    private void fillAround(Box shown, Luma fill) {
        byte[] pixels = target.plane().array();
        for (int y = 0; y < target.height(); y++) {
            boolean inside = y >= shown.top() && y < shown.bottom() && shown.left() < shown.right();
            int left = inside ? shown.left() : 0;
            int right = inside ? shown.right() : 0;
            fill.plane().get(y * fill.stride(), pixels, y * target.stride(), left);
            fill.plane().get(y * fill.stride() + right, pixels, y * target.stride() + right, fill.width() - right);
        }
    }
}
