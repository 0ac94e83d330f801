package org.shoal.model.crop;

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

    /** An image of the same size, with the values {@link #at} points that start at one and are {@code step} apart. */
    public static float[] scaled(float[] image, int width, int height, float left, float top, float step) {
        float[] scaled = new float[width * height];
        float[] line = new float[width];
        for (int y = 0; y < height; y++) {
            float down = top + y * step;
            if (down >= 0 && down < height - 1) {
                blend(image, (int) down * width, down - (int) down, line);
                for (int x = 0; x < width; x++) {
                    float across = left + x * step;
                    if (across >= 0 && across < width - 1) {
                        int column = (int) across;
                        scaled[y * width + x] = line[column] + (across - column) * (line[column + 1] - line[column]);
                    }
                }
            }
        }
        return scaled;
    }

    private static void blend(float[] image, int upper, float share, float[] line) {
        for (int x = 0; x < line.length; x++) {
            line[x] = image[upper + x] + share * (image[upper + line.length + x] - image[upper + x]);
        }
    }
}
