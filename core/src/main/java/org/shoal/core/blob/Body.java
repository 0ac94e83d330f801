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

    /** Whether a blob shows enough of a body to say whose it is. */
    public boolean isRecognisable(BlobTable blobs, int blob) {
        return blobs.area(blob) >= MIN_SHARE * area && blobs.major(blob) >= MIN_SHARE * major;
    }
}
