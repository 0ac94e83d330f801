package org.shoal.model.crop;

import org.shoal.model.blob.Body;
import org.shoal.model.image.Picture;

/**
 * The rectangle that is cut out around a blob's centroid, with the blob's long axis along its width.
 *
 * @param scale pixels of the frame to one of the crop
 * @param colour whether each pixel has blueness and redness after its grey
 */
public record CropGeometry(int width, int height, double scale, boolean colour) {
    /** Three convolutions each halve the sides. */
    private static final int SIDE_STEP = 8;

    /** A body spans about four standard deviations of its pixels; the rest is for a tail that is too faint for the mask. */
    private static final double BODY_DEVIATIONS = 4.6;

    /** Room to the sides for a bent body, as a share of its length. */
    private static final double BEND_ROOM = 0.14;

    public CropGeometry(int width, int height, double scale) {
        this(width, height, scale, false);
    }

    /** A rectangle that fits the body, shrunk if it would have more than about {@code maxPixels}. */
    public static CropGeometry fitting(Body body, int maxPixels, boolean colour) {
        double length = BODY_DEVIATIONS * body.major();
        double breadth = Math.min(length, BODY_DEVIATIONS * body.minor() + BEND_ROOM * length);
        double scale = Math.max(1, Math.sqrt(length * breadth / maxPixels));
        int width = side(length / scale);
        int height = side(breadth / scale);
        return new CropGeometry(width, height, Math.max(1, length / width), colour);
    }

    public int pixels() {
        return width * height;
    }

    public int channels() {
        return colour ? Picture.CHANNELS : 1;
    }

    public int values() {
        return pixels() * channels();
    }

    private static int side(double pixels) {
        return SIDE_STEP * Math.max(2, (int) Math.round(pixels / SIDE_STEP));
    }
}
