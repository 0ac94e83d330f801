package org.shoal.model.image;

/** An 8-bit grey image, row after row. The array is shared, not copied. */
public record GreyImage(int width, int height, byte[] pixels) {
    public GreyImage {
        if (pixels.length != width * height) {
            throw new IllegalArgumentException(pixels.length + " pixels for " + width + " x " + height);
        }
    }

    public GreyImage(int width, int height) {
        this(width, height, new byte[width * height]);
    }

    public GreyImage copy() {
        return new GreyImage(width, height, pixels.clone());
    }

    public int at(int x, int y) {
        return pixels[y * width + x] & 0xFF;
    }

    /** The value of the nearest pixel inside the image. */
    public int atClamped(int x, int y) {
        return at(Math.max(0, Math.min(width - 1, x)), Math.max(0, Math.min(height - 1, y)));
    }
}
