package org.shoal.video;

import java.nio.ByteBuffer;
import org.shoal.model.image.GreyImage;
import org.shoal.model.region.Box;

/**
 * A frame's brightness as the decoder left it, so that it can be thresholded without being copied.
 *
 * @param plane one byte a pixel, with {@code stride * height} bytes in all
 * @param stride the distance between rows, a multiple of 8
 * @param limited whether black is 16 and white 235, as in most video, rather than 0 and 255
 */
public record Luma(int width, int height, ByteBuffer plane, int stride, boolean limited) {
    private static final byte[] FULL_GREYS = levels(0, 255);
    private static final byte[] LIMITED_GREYS = levels(16, 235);

    /** An image as a plane, which shares its pixels where the width allows. */
    public static Luma of(GreyImage image) {
        if (image.width() % Long.BYTES == 0) {
            return new Luma(image.width(), image.height(), ByteBuffer.wrap(image.pixels()), image.width(), false);
        }
        Luma luma = blank(image.width(), image.height(), false);
        for (int row = 0; row < image.height(); row++) {
            luma.plane.put(row * luma.stride, image.pixels(), row * image.width(), image.width());
        }
        return luma;
    }

    /** A plane on the heap. */
    public static Luma blank(int width, int height, boolean limited) {
        int stride = (width + Long.BYTES - 1) / Long.BYTES * Long.BYTES;
        return new Luma(width, height, ByteBuffer.allocate(stride * height), stride, limited);
    }

    /** For each value of the plane its grey level, from 0 to 255. The array is shared. */
    public byte[] greys() {
        return limited ? LIMITED_GREYS : FULL_GREYS;
    }

    public int grey(int x, int y) {
        return greys()[plane.get(y * stride + x) & 0xFF] & 0xFF;
    }

    /** Copies the greys of a span of a row. Where the span leaves the frame, the frame's edge is repeated. */
    public void copyRow(int y, int start, int length, byte[] target, int offset) {
        if (start >= 0 && start + length <= width) {
            plane.get(y * stride + start, target, offset, length);
            translate(greys(), target, offset, offset + length);
            return;
        }
        for (int i = 0; i < length; i++) {
            target[offset + i] = (byte) grey(Math.max(0, Math.min(width - 1, start + i)), y);
        }
    }

    /** A copy on the heap, which outlives the decoder's buffer. */
    public Luma kept() {
        Luma copy = blank(width, height, limited);
        for (int row = 0; row < height; row++) {
            plane.get(row * stride, copy.plane.array(), row * copy.stride, width);
        }
        return copy;
    }

    public GreyImage toGrey() {
        GreyImage image = new GreyImage(width, height);
        copy(greys(), image.pixels(), width);
        return image;
    }

    /** Copies the greys within a box to the same place in an image of the same size. */
    public void copy(Box box, GreyImage target) {
        Box inside = box.within(width, height);
        for (int y = inside.top(); y < inside.bottom(); y++) {
            copyRow(y, inside.left(), inside.width(), target.pixels(), y * width + inside.left());
        }
    }

    /** One grey for each square of this side, from four pixels spread over it. A rest at the right and the bottom is left out. */
    public GreyImage shrunk(int side) {
        if (side == 1) {
            return toGrey();
        }
        GreyImage shrunk = new GreyImage(width / side, height / side);
        int near = (side - 1) / 4;
        int far = side - 1 - near;
        byte[] upper = new byte[width];
        byte[] lower = new byte[width];
        byte[] greys = greys();
        byte[] pixels = shrunk.pixels();
        for (int y = 0; y < shrunk.height(); y++) {
            plane.get((y * side + near) * stride, upper);
            plane.get((y * side + far) * stride, lower);
            for (int x = 0, from = 0; x < shrunk.width(); x++, from += side) {
                int sum = (upper[from + near] & 0xFF)
                        + (upper[from + far] & 0xFF)
                        + (lower[from + near] & 0xFF)
                        + (lower[from + far] & 0xFF);
                pixels[y * shrunk.width() + x] = greys[(sum + 2) >> 2];
            }
        }
        return shrunk;
    }

    /** Copies the plane through a table of 256 values, into rows that are {@code targetStride} apart. */
    public void copy(byte[] table, byte[] target, int targetStride) {
        for (int row = 0; row < height; row++) {
            plane.get(row * stride, target, row * targetStride, width);
            if (table != FULL_GREYS) {
                translate(table, target, row * targetStride, row * targetStride + width);
            }
        }
    }

    private static void translate(byte[] table, byte[] values, int from, int to) {
        for (int at = from; at < to; at++) {
            values[at] = table[values[at] & 0xFF];
        }
    }

    private static byte[] levels(int black, int white) {
        byte[] greys = new byte[256];
        for (int value = 0; value < greys.length; value++) {
            greys[value] = (byte) Math.max(0, Math.min(255, Math.round((value - black) * 255.0 / (white - black))));
        }
        return greys;
    }
}
