package org.shoal.segmenter.candidate;

import java.util.List;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.Mask;
import org.shoal.settings.BackgroundSettings.Polarity;

/**
 * A compact patch that stands out from its background in one sample, cut at a share of its own contrast.
 *
 * @param mask its body, without thin parts
 * @param depth the grey levels between the background and its boldest part
 * @param floor the background's grey under that part
 * @param thickness the side of the largest square that fits in it
 * @param pull how far its thin parts would move its centre, in its own lengths
 * @param atEdge whether it reaches the edge of the picture, as a hand does
 * @param fate what becomes of it in the next frame
 * @param visits in how many samples its place is taken, this one included
 */
public record Candidate(
        Mask mask,
        Moments moments,
        Polarity polarity,
        double depth,
        double floor,
        int thickness,
        double pull,
        boolean atEdge,
        double visits,
        Fate fate) {
    enum Fate {
        UNKNOWN,
        GOES_ON,
        VANISHES
    }

    /** Of two seeds in consecutive frames, those are one thing that lie within this many lengths and this factor in area. */
    private static final double STEP = 1;

    private static final double SAME_AREA = 1.5;

    /** A body is about this many standard deviations of its pixels long. */
    private static final double DEVIATIONS = 4;

    /** Whatever reaches in from outside is far larger than the animals, so it must count for far less. */
    private static final double EDGE_WEIGHT = 0.1;

    /** At 1 a passing arm outweighs a mouse; far below, noise does. */
    private static final double STRENGTH_POWER = 0.75;

    static double length(Moments moments) {
        return DEVIATIONS * moments.major();
    }

    public double length() {
        return length(moments);
    }

    public int area() {
        return moments.area();
    }

    /** Grows with size, but hardly for a line, and less for a heap than for its animals apart. */
    private double strength() {
        return depth * thickness * Math.sqrt(area());
    }

    /** A place counts once however often it is taken, so the seeds of a clock or a curtain add up to little. */
    double evidence() {
        return Math.pow(strength(), STRENGTH_POWER) / visits * (atEdge ? EDGE_WEIGHT : 1);
    }

    Candidate visited(double times) {
        return new Candidate(mask, moments, polarity, depth, floor, thickness, pull, atEdge, times, fate);
    }

    Candidate followedInto(List<Candidate> next) {
        boolean goesOn = next.stream()
                .anyMatch(other ->
                        Math.hypot(other.moments.x() - moments.x(), other.moments.y() - moments.y()) <= STEP * length()
                                && Math.max(area(), other.area()) <= SAME_AREA * Math.min(area(), other.area()));
        return new Candidate(
                mask,
                moments,
                polarity,
                depth,
                floor,
                thickness,
                pull,
                atEdge,
                visits,
                goesOn ? Fate.GOES_ON : Fate.VANISHES);
    }
}
