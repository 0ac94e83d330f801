package org.shoal.core.blob;

/**
 * The typical blob of one animal, in segmented pixels: the paper's model area, and the body's proportions.
 *
 * @param area the median number of pixels
 * @param major the median of {@link Moments#major}; {@code minor} likewise
 * @param length the median diagonal of the bounding box
 */
public record Body(double area, double areaDeviation, double major, double minor, double length) {
    /** Lower lets more of the half-hidden animals be recognised, and more debris be taken for one. */
    private static final double MIN_SHARE = 0.45;

    /** The share of the median area from which a body counts as whole. */
    public static final double WHOLE = 0.85;

    /** A blob holds one more animal once this share of it shows, since bodies that touch also cover each other. */
    private static final double COUNTED = 0.65;

    /** A blob's area in bodies. */
    public double share(BlobTable blobs, int blob) {
        return blobs.area(blob) / area;
    }

    public boolean isWhole(BlobTable blobs, int blob) {
        return share(blobs, blob) >= WHOLE;
    }

    /** How many animals a blob holds, going by its area. */
    public int animalsIn(BlobTable blobs, int blob) {
        return animalsIn(share(blobs, blob));
    }

    /** The same for an area that is given in bodies. */
    public static int animalsIn(double share) {
        return (int) (share + 1 - COUNTED);
    }

    /** Whether a blob shows enough of a body to say whose it is. */
    public boolean isRecognisable(BlobTable blobs, int blob) {
        return blobs.area(blob) >= MIN_SHARE * area && blobs.major(blob) >= MIN_SHARE * major;
    }
}
