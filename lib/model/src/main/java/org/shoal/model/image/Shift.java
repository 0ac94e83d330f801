package org.shoal.model.image;

/** How far the arena lies from its first place in the picture, in segmented pixels. */
public record Shift(double x, double y) {
    public static final Shift NONE = new Shift(0, 0);

    public double length() {
        return Math.hypot(x, y);
    }

    public Shift minus(Shift other) {
        return new Shift(x - other.x, y - other.y);
    }

    public int columns() {
        return (int) Math.round(x);
    }

    public int rows() {
        return (int) Math.round(y);
    }
}
