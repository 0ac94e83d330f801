package org.shoal.model.image;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A picture's colour, as video stores it: BT.601's two differences, from 16 to 240.
 *
 * @param step the picture's pixels, across, that one of these stands for
 */
public record Chroma(GreyImage blueness, GreyImage redness, int step) {
    public static final int NEUTRAL = 128;

    /** A step in colour is about as plain to see as this many grey levels. */
    public static final int GREY_LEVELS = 2;

    /** Codecs leave this much colour in a grey picture. */
    private static final int CODEC_TRACE_LEVELS = 2;

    /** At a pixel of the picture, or the nearest one inside it. */
    public int blue(int x, int y) {
        return blueness.atClamped(x / step, y / step);
    }

    public int red(int x, int y) {
        return redness.atClamped(x / step, y / step);
    }

    public boolean isNeutral() {
        return Stream.of(blueness, redness).map(GreyImage::pixels).allMatch(Chroma::isNeutral);
    }

    /** The colour of a picture that has been shrunk by this factor to this size. */
    public Chroma shrunk(int side, int width, int height) {
        return step % side == 0
                ? new Chroma(blueness, redness, step / side)
                : new Chroma(shrunk(blueness, side, width, height), shrunk(redness, side, width, height), 1);
    }

    /** The colour of a picture in which a shift and a factor of light have been undone. */
    public Chroma levelled(Shift shift, double light) {
        return shift.length() == 0 && light == 1
                ? this
                : new Chroma(levelled(blueness, shift, light), levelled(redness, shift, light), step);
    }

    /** A pixel of this grey, as 0xRRGGBB. */
    public int rgb(int x, int y, int grey) {
        int blue = blue(x, y) - NEUTRAL;
        int red = red(x, y) - NEUTRAL;
        return level(grey + (409 * red >> 8)) << 16
                | level(grey - (100 * blue + 208 * red >> 8)) << 8
                | level(grey + (516 * blue >> 8));
    }

    private static boolean isNeutral(byte[] values) {
        // Most grey videos are exactly so, which shows at the speed of a copy.
        boolean even = Arrays.equals(values, 0, values.length - 1, values, 1, values.length);
        for (int at = 0; at < (even ? 1 : values.length); at++) {
            if (Math.abs((values[at] & 0xFF) - NEUTRAL) > CODEC_TRACE_LEVELS) {
                return false;
            }
        }
        return true;
    }

    private GreyImage shrunk(GreyImage plane, int side, int width, int height) {
        GreyImage shrunk = new GreyImage(width, height);
        int near = side / 4;
        int far = side - 1 - near;
        for (int y = 0; y < height; y++) {
            int upper = (y * side + near) / step;
            int lower = (y * side + far) / step;
            for (int x = 0; x < width; x++) {
                int sum = plane.atClamped((x * side + near) / step, upper)
                        + plane.atClamped((x * side + far) / step, lower);
                shrunk.pixels()[y * width + x] = (byte) ((sum + 1) / 2);
            }
        }
        return shrunk;
    }

    private GreyImage levelled(GreyImage plane, Shift shift, double light) {
        int columns = (int) Math.round(shift.x() / step);
        int rows = (int) Math.round(shift.y() / step);
        byte[] table = new byte[256];
        for (int value = 0; value < table.length; value++) {
            table[value] = (byte) level((int) Math.round(NEUTRAL + (value - NEUTRAL) / Math.max(0.1, light)));
        }
        GreyImage levelled = new GreyImage(plane.width(), plane.height());
        for (int y = 0; y < plane.height(); y++) {
            for (int x = 0; x < plane.width(); x++) {
                levelled.pixels()[y * plane.width() + x] = table[plane.atClamped(x + columns, y + rows)];
            }
        }
        return levelled;
    }

    private static int level(int value) {
        return Math.max(0, Math.min(255, value));
    }
}
