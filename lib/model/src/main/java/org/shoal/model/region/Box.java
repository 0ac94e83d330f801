package org.shoal.model.region;

import org.shoal.model.image.Mask;

/** An upright rectangle of pixels, without its right column and bottom row. */
public record Box(int left, int top, int right, int bottom) {
    public static Box around(Mask mask) {
        return new Box(mask.left(), mask.top(), mask.right(), mask.bottom());
    }

    public int width() {
        return right - left;
    }

    public int height() {
        return bottom - top;
    }

    /** The part that a picture of this size has. */
    public Box within(int width, int height) {
        return new Box(Math.max(0, left), Math.max(0, top), Math.min(width, right), Math.min(height, bottom));
    }

    /** All its pixels. */
    public Mask mask() {
        short[] runs = new short[3 * Math.max(0, height())];
        for (int row = 0; row < height(); row++) {
            runs[3 * row] = (short) (top + row);
            runs[3 * row + 1] = (short) left;
            runs[3 * row + 2] = (short) width();
        }
        return Mask.of(runs);
    }

    public Box grown(int margin) {
        return new Box(left - margin, top - margin, right + margin, bottom + margin);
    }

    public Box union(Box other) {
        return new Box(
                Math.min(left, other.left),
                Math.min(top, other.top),
                Math.max(right, other.right),
                Math.max(bottom, other.bottom));
    }

    public boolean meets(Box other) {
        return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    }

    public boolean contains(Box other) {
        return union(other).equals(this);
    }

    public boolean contains(double x, double y) {
        return x >= left && x < right && y >= top && y < bottom;
    }
}
