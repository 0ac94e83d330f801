package org.shoal.core.region;

import org.shoal.core.blob.Mask;

/** An upright rectangle of pixels, without its right column and bottom row. */
public record Box(int left, int top, int right, int bottom) {
    public static Box around(Mask mask) {
        return new Box(mask.left(), mask.top(), mask.right(), mask.bottom());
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

    public boolean contains(double x, double y) {
        return x >= left && x < right && y >= top && y < bottom;
    }
}
