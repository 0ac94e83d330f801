package org.shoal.segmenter.background;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Shift;
import org.shoal.model.region.Box;
import org.shoal.video.Luma;

/** Undoes a shift and a lighting on a frame's pixels. Its buffers serve frame after frame: it is not thread-safe. */
final class WarpAndGain {
    /** The gain is held constant over tiles, of which the picture has this many a side. */
    private static final int TILES_PER_SIDE = 64;

    /** Gains are rounded to this many steps for each factor of e, so that tiles share their tables. */
    private static final int GAIN_STEPS = 128;

    private static final int FIXED_POINT_ONE = 256;

    private Luma target = Luma.blank(0, 0, false);
    private byte[] raw = {};

    /** The frame itself if there is nothing to undo. {@code fill} stands in for what the frame does not show. */
    Luma apply(Luma frame, Shift shift, IlluminationModel lighting, GreyImage fill) {
        boolean shifted = shift.length() > 0;
        if (!shifted && lighting.changesNothing()) {
            return frame;
        }
        if (target.width() != frame.width() || target.height() != frame.height()) {
            target = Luma.blank(frame.width(), frame.height(), false);
            raw = new byte[target.plane().capacity()];
        }
        // The target's table of greys changes nothing, so this copies the plane's own values.
        frame.copy(target.greys(), shifted ? raw : target.plane().array(), target.stride());
        Box shown = shifted ? move(shift) : new Box(0, 0, frame.width(), frame.height());
        relight(frame.greys(), lighting, fill);
        fillAround(shown, fill);
        return target;
    }

    /** Interpolates the raw frame into the target, and returns the part that this fills. */
    private Box move(Shift shift) {
        int columns = (int) Math.floor(shift.x());
        int rows = (int) Math.floor(shift.y());
        int across = (int) Math.round(FIXED_POINT_ONE * (shift.x() - columns));
        int down = (int) Math.round(FIXED_POINT_ONE * (shift.y() - rows));
        Box shown = new Box(
                Math.max(0, -columns),
                Math.max(0, -rows),
                Math.min(target.width(), target.width() - columns - 1),
                Math.min(target.height(), target.height() - rows - 1));
        byte[] pixels = target.plane().array();
        int stride = target.stride();
        int offset = rows * stride + columns;
        for (int y = shown.top(); y < shown.bottom(); y++) {
            for (int at = y * stride + shown.left(); at < y * stride + shown.right(); at++) {
                int from = at + offset;
                int upper = (raw[from] & 0xFF) * (FIXED_POINT_ONE - across) + (raw[from + 1] & 0xFF) * across;
                int lower = (raw[from + stride] & 0xFF) * (FIXED_POINT_ONE - across)
                        + (raw[from + stride + 1] & 0xFF) * across;
                pixels[at] = (byte)
                        ((upper * (FIXED_POINT_ONE - down) + lower * down + FIXED_POINT_ONE * FIXED_POINT_ONE / 2)
                                >> 16);
            }
        }
        return shown;
    }

    private void relight(byte[] greys, IlluminationModel lighting, GreyImage fill) {
        Int2ObjectMap<short[]> tables = new Int2ObjectOpenHashMap<>();
        double[] basis = new double[IlluminationModel.GAIN_TERMS];
        int side = Math.max(4, Math.max(target.width(), target.height()) / TILES_PER_SIDE);
        int[] steps = new int[(target.width() + side - 1) / side];
        for (int top = 0; top < target.height(); top += side) {
            for (int tile = 0; tile < steps.length; tile++) {
                IlluminationModel.basis(
                        (tile + 0.5) * side / target.width(), (top + side / 2.0) / target.height(), basis);
                steps[tile] = (int) Math.round(GAIN_STEPS * Math.log(lighting.gain(basis)));
            }
            int first = 0;
            for (int end = 1; end <= steps.length; end++) {
                if (end == steps.length || steps[end] != steps[first]) {
                    translate(
                            new Box(first * side, top, end * side, top + side).within(target.width(), target.height()),
                            tables.computeIfAbsent(
                                    steps[first],
                                    step -> table(greys, Math.exp((double) step / GAIN_STEPS), lighting.offset())),
                            fill);
                    first = end;
                }
            }
        }
    }

    /** Negative for a value that is cut off at white, which stands for that grey or any lighter one. */
    private static short[] table(byte[] greys, double gain, double offset) {
        short[] table = new short[greys.length];
        for (int value = 0; value < table.length; value++) {
            int grey = greys[value] & 0xFF;
            int levelled = (int) Math.max(0, Math.min(255, (grey - offset) / gain + 0.5));
            table[value] = (short) (grey >= 255 - IlluminationEstimator.CLIPPED_LEVELS ? -levelled : levelled);
        }
        return table;
    }

    private void translate(Box tiles, short[] table, GreyImage fill) {
        byte[] pixels = target.plane().array();
        for (int y = tiles.top(); y < tiles.bottom(); y++) {
            int line = y * target.stride();
            translate(pixels, line + tiles.left(), line + tiles.right(), table, fill.pixels(), y * fill.width() - line);
        }
    }

    /** {@code toFill} leads from a pixel's index to that of the same in the fill. */
    private static void translate(byte[] pixels, int from, int to, short[] table, byte[] fill, int toFill) {
        for (int at = from; at < to; at++) {
            int grey = table[pixels[at] & 0xFF];
            pixels[at] = (byte) (grey >= 0 ? grey : Math.max(-grey, fill[at + toFill] & 0xFF));
        }
    }

    private void fillAround(Box shown, GreyImage fill) {
        byte[] pixels = target.plane().array();
        for (int y = 0; y < target.height(); y++) {
            boolean inside = y >= shown.top() && y < shown.bottom() && shown.left() < shown.right();
            int left = inside ? shown.left() : 0;
            int right = inside ? shown.right() : 0;
            System.arraycopy(fill.pixels(), y * fill.width(), pixels, y * target.stride(), left);
            System.arraycopy(
                    fill.pixels(), y * fill.width() + right, pixels, y * target.stride() + right, fill.width() - right);
        }
    }
}
