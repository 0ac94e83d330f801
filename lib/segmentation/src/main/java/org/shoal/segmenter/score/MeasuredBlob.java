package org.shoal.segmenter.score;

import org.shoal.model.blob.Moments;
import org.shoal.model.evidence.RegionProperties;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.segmenter.blob.MaskShape;

/**
 * What one frame says of a blob.
 *
 * @param thickness the side of the largest square in it
 * @param objectness from 0 to 1: how far it is a compact thing with an outline of its own, which fills its ellipse
 * @param darker whether it is darker than its surroundings
 */
public record MeasuredBlob(Moments moments, int thickness, Tightness tightness, double objectness, boolean darker) {
    /** A blob is compact while its area is at most this many times the square of its thickness. A worm's is about that, and a cable's far more. */
    private static final double MAX_ELONGATION = 20;

    /** Any speck has a perfect outline, so a blob of this many pixels counts half. */
    private static final double SPECK_PIXELS = 15;

    /** What reaches the edge of the picture may be the end of anything, such as a hand. */
    private static final double EDGE_WEIGHT = 0.4;

    /** Two blobs look alike within this factor in length, in breadth and in contrast, if both are dark or both light. */
    private static final double ALIKE_FACTOR = 1.35;

    public static MeasuredBlob of(Mask mask, Picture picture) {
        Moments moments = Moments.of(mask);
        int thickness = MaskShape.thickness(mask);
        Tightness tightness = Tightness.of(mask, thickness, picture);
        double compactness = Math.min(1, MAX_ELONGATION * thickness * thickness / moments.area());
        double filled = Math.min(1, moments.area() / (4 * Math.PI * moments.major() * moments.minor()));
        double size = moments.area() / (moments.area() + SPECK_PIXELS);
        return new MeasuredBlob(
                moments,
                thickness,
                tightness,
                tightness.value()
                        * compactness
                        * compactness
                        * filled
                        * size
                        * (MaskShape.isAtEdge(mask, picture.grey()) ? EDGE_WEIGHT : 1),
                mask.mean(picture.grey()) < tightness.surroundings());
    }

    public int area() {
        return moments.area();
    }

    /** The grey levels between its boldest part and its surroundings. */
    public double contrast() {
        return tightness.contrast();
    }

    /** Its contrast, as far as its outline lies on edges. */
    public double boldness() {
        return tightness.value() * contrast();
    }

    /** How much it stands out as a whole: its area times its boldness. */
    public double salience() {
        return area() * boldness();
    }

    /** {@code scale} is the segmented pixels, across, that one of its own stands for. */
    RegionProperties properties(int scale, double contrast, double offCentre, double changed) {
        return new RegionProperties(
                (moments.x() + 0.5) * scale - 0.5,
                (moments.y() + 0.5) * scale - 0.5,
                (double) area() * scale * scale,
                MaskShape.length(moments) * scale,
                (double) thickness * scale,
                contrast,
                tightness.value(),
                offCentre,
                changed);
    }

    /** Whether their centres are within a body's length. */
    boolean isNear(MeasuredBlob other) {
        return Math.hypot(other.moments.x() - moments.x(), other.moments.y() - moments.y())
                <= MaskShape.length(moments);
    }

    boolean isLike(MeasuredBlob other) {
        return darker == other.darker
                && isWithin(other.moments.major() / moments.major())
                && isWithin(other.moments.minor() / moments.minor())
                && isWithin(other.contrast() / contrast());
    }

    private static boolean isWithin(double ratio) {
        return ratio <= ALIKE_FACTOR && ratio >= 1 / ALIKE_FACTOR;
    }
}
