package org.shoal.model.crop;

import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.blob.Patch;

/**
 * Cuts the cascade's images: squares with the blob's long axis on the diagonal from bottom left to top right. The
 * paper's are raw grey values, black outside the blob dilated by 5 x 5.
 *
 * <p>Black is stored as the lowest value of {@link Crops}. The networks standardise each image, which undoes that shift.
 */
public final class DiagonalCropper {
    private static final int DILATION_PIXELS = 2;

    /** Spreads the grey values over both signs of a byte. */
    private static final float GREY_SCALE = 2f / 255;

    private final Cropper cropper;
    private final CropContent images;

    public DiagonalCropper(BlobSource source, BlobTable table, CropGeometry geometry, CropContent images) {
        this.images = images;
        cropper = new Cropper(source, table, geometry, blob -> table.angle(blob) + Math.PI / 4);
    }

    /** The square whose diagonal is the body's length, resized to {@code size} unless that is 0. */
    public static CropGeometry around(Body body, int size) {
        int side = (int) Math.max(1, Math.round(body.length() / Math.sqrt(2)));
        return resized(side, size == 0 ? side : size);
    }

    /** A square of {@code side} pixels of the frame, resized to {@code size}. */
    public static CropGeometry resized(int side, int size) {
        return new CropGeometry(size, size, (double) side / size);
    }

    /** Images of the given blobs, which must ascend. */
    public Crops cut(int[] blobs) {
        return images == CropContent.RAW
                ? cropper.cut(blobs, DiagonalCropper::dilated, -Byte.MAX_VALUE)
                : cropper.cut(blobs);
    }

    /** With a black border of one pixel, so that the patch's outer pixels are interpolated like any other. */
    private static Contrast dilated(Patch patch) {
        int width = patch.width() + 2;
        float[] values = new float[width * (patch.height() + 2)];
        for (int i = 0; i < patch.zones().length; i++) {
            if (patch.zones()[i] == Patch.MASK) {
                int x = i % patch.width();
                int y = i / patch.width();
                for (int row = y - DILATION_PIXELS; row <= y + DILATION_PIXELS; row++) {
                    for (int column = x - DILATION_PIXELS; column <= x + DILATION_PIXELS; column++) {
                        values[(row + 1) * width + column + 1] =
                                (patch.channels()[0][row * patch.width() + column] & 0xFF) * GREY_SCALE;
                    }
                }
            }
        }
        return new Contrast(patch.left() - 1, patch.top() - 1, width, patch.height() + 2, new float[][] {values});
    }
}
