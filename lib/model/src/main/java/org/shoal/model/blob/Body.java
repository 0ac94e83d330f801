package org.shoal.model.blob;

/**
 * The typical blob of one animal, in segmented pixels: the paper's model area, and the body's proportions.
 *
 * @param area the median number of pixels
 * @param major the median of {@link Moments#major}; {@code minor} likewise
 * @param length the median diagonal of the bounding box
 * @param smallest the area of the smallest whole animal; with {@code largest}, it is {@code area} where all are of about one size
 */
public record Body(
        double area, double areaDeviation, double major, double minor, double length, double smallest, double largest) {
    /** Lower lets more of the half-hidden animals be recognised, and more debris be taken for one. */
    private static final double MIN_SHARE = 0.45;

    /** The share of the median area from which a body counts as whole. */
    public static final double WHOLE_AREA_SHARE = 0.85;

    /** A blob holds one more animal once this share of it shows, since bodies that touch also cover each other. */
    private static final double COUNTED_AREA_SHARE = 0.65;

    /** Crops follow an animal's size with this power of its area. At a half they would hide the size, which tells animals apart. */
    private static final double ZOOM_POWER = 0.38;

    /** An animal that has moved less than this many body lengths shows nothing new. */
    private static final double MIN_MOVE_BODY_LENGTHS = 0.02;

    /** Of animals that are all of about one size. */
    public Body(double area, double areaDeviation, double major, double minor, double length) {
        this(area, areaDeviation, major, minor, length, area, area);
    }

    public Body ranging(double least, double most) {
        return new Body(area, areaDeviation, major, minor, length, least, most);
    }

    /** An animal of these proportions with another area. */
    public Body resized(double other) {
        double scale = Math.sqrt(other / area);
        return new Body(other, areaDeviation * other / area, scale * major, scale * minor, scale * length);
    }

    /** The area of the animal that a blob is nearest to in size. */
    public double nearest(BlobTable blobs, int blob) {
        return Math.max(smallest, Math.min(largest, blobs.area(blob)));
    }

    /** The factor on the scale of a blob's crop, by which animals of any size fill it. */
    public double zoom(BlobTable blobs, int blob) {
        return Math.pow(nearest(blobs, blob) / area, ZOOM_POWER);
    }

    /** A blob's area in bodies of the size that it is nearest to. */
    public double share(BlobTable blobs, int blob) {
        return blobs.area(blob) / nearest(blobs, blob);
    }

    /** Whether an animal lies elsewhere in one blob than in another. */
    public boolean hasMoved(BlobTable blobs, int from, int to) {
        return blobs.distance(from, to) >= MIN_MOVE_BODY_LENGTHS * length;
    }

    public boolean isWhole(BlobTable blobs, int blob) {
        return share(blobs, blob) >= WHOLE_AREA_SHARE;
    }

    /** How many animals a blob holds at least, going by its area. */
    public int animalsIn(BlobTable blobs, int blob) {
        return animalsIn(share(blobs, blob));
    }

    /** The same for a blob that is known to hold several. */
    public int animalsInCrossing(BlobTable blobs, int blob) {
        return Math.max(2, animalsIn(blobs, blob));
    }

    /** The same for an area that is given in bodies. */
    public static int animalsIn(double share) {
        return (int) (share + 1 - COUNTED_AREA_SHARE);
    }

    /** Whether a blob shows enough of a body to say whose it is. */
    public boolean isRecognisable(BlobTable blobs, int blob) {
        return blobs.area(blob) >= MIN_SHARE * smallest
                && blobs.major(blob) >= MIN_SHARE * major * Math.sqrt(smallest / area);
    }
}
