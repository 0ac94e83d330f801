package org.shoal.model.evidence;

/**
 * The measures of a blob, or of a patch that changes between two frames. Places and sizes are in segmented pixels, in the arena's own coordinates.
 *
 * @param thickness the side of the largest square in it
 * @param contrast the grey levels between its boldest part and its surroundings
 * @param tightness the share of its outline that lies on edges of the picture
 * @param offCentre how far its centre lies from that of its boldest part, in lengths of that part
 * @param changed the share of it that differs from the earlier frame
 */
public record RegionProperties(
        double x,
        double y,
        double area,
        double length,
        double thickness,
        double contrast,
        double tightness,
        double offCentre,
        double changed) {
    public double distance(double otherX, double otherY) {
        return Math.hypot(otherX - x, otherY - y);
    }
}
