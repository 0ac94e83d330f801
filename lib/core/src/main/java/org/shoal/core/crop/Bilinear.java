package org.shoal.core.crop;

/** Interpolation in an image of floats. */
public final class Bilinear {
    private Bilinear() {}

    /** The value at a point of the image that starts at {@code offset}; 0 beyond the centres of its outer pixels. */
    public static float at(float[] image, int offset, int width, int height, float x, float y) {
        if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) {
            return 0;
        }
        int column = (int) x;
        int row = (int) y;
        float across = x - column;
        int i = offset + row * width + column;
        float upper = image[i] + across * (image[i + 1] - image[i]);
        float lower = image[i + width] + across * (image[i + width + 1] - image[i + width]);
        return upper + (y - row) * (lower - upper);
    }
}
