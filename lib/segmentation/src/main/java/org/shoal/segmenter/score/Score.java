package org.shoal.segmenter.score;

import java.util.Locale;

/**
 * How well a segmentation does on held-back frames. Each term runs from 0 to 1, and the score is their product.
 *
 * @param motion the share of the change between the frames that lies at its blobs
 * @param tightness how far its blobs are compact things whose outlines lie on edges
 * @param activity how much of each blob moves, or of another blob that looks like it, if the blobs can be followed from frame to frame
 * @param count how near its blobs come to the number of animals
 * @param steadiness how little their areas vary
 * @param brokenPoints the user's points that it contradicts
 * @param shortfall the animals that it lacks all the time, such as those that never move
 */
public record Score(
        double motion,
        double tightness,
        double activity,
        double count,
        double steadiness,
        int brokenPoints,
        int shortfall) {
    /** Motion counts by this power, since it is the one term that furniture cannot meet. */
    private static final double MOTION_POWER = 1.5;

    /** Each broken point takes this factor, which is so small that any proposal that keeps the point wins. */
    private static final double BROKEN_POINT_FACTOR = 1e-7;

    /** What a proposal that breaks no point scores at least. */
    private static final double MIN_VALUE = 1e-6;

    public double value() {
        return (MIN_VALUE + Math.pow(motion, MOTION_POWER) * activity * count * outlines())
                * Math.pow(BROKEN_POINT_FACTOR, brokenPoints);
    }

    /** How well the blobs are drawn. Unlike the other terms, this does not depend on how much the animals rest or hide. */
    public double outlines() {
        return tightness * steadiness;
    }

    /** How well the blobs account for the motion, the count and the user's points. An animal that never moves does not lower this. */
    public double coverage() {
        return new Score(motion, 1, 1, count, 1, brokenPoints, shortfall).value();
    }

    /** For people to read. */
    public String describe() {
        return String.format(
                Locale.ROOT,
                "%.2f (motion %.2f, tightness %.2f, activity %.2f, count %.2f, steadiness %.2f%s)",
                value(),
                motion,
                tightness,
                activity,
                count,
                steadiness,
                brokenPoints == 0 ? "" : ", points broken " + brokenPoints);
    }
}
