package org.shoal.segmenter.candidate;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.shoal.model.blob.Moments;
import org.shoal.model.math.Statistics;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Bounds;

/** What one kind of animal looks like: the medians of its {@link Candidate}s. */
public record AppearanceCluster(
        Polarity polarity, double area, double length, double thickness, double depth, double floor) {
    /** Seeds of one kind agree within these factors, in area and in contrast. */
    private static final double AREA_FACTOR = 1.5;

    private static final double CONTRAST_FACTOR = 1.4;

    /** What stays at one place passes for an animal only within this factor of the travellers. */
    private static final double RESTING_FACTOR = 1.25;

    /** What is this many times as slender as the travellers is the edge of something that trembles. */
    private static final double SLIVER = 2;

    /** Less of a body than this is a scrap. */
    private static final double SCRAP = 0.4;

    /** Each animal of a heap may take this many times the usual area. */
    private static final double HEAP = 2;

    /** A body's length grows with about the root of its area. That of a pair, or of a part, grows with a power outside these. */
    private static final Bounds GROWTH = new Bounds(0.35, 0.7);

    /** The most by which the areas of one sort of animal differ. */
    private static final double SCALES = 12;

    static AppearanceCluster of(List<Candidate> seeds) {
        return new AppearanceCluster(
                seeds.get(0).polarity(),
                median(seeds, Candidate::area),
                median(seeds, Candidate::length),
                median(seeds, Candidate::thickness),
                median(seeds, Candidate::depth),
                median(seeds, Candidate::floor));
    }

    /** The grey of the body's boldest part. */
    public double grey() {
        return polarity == Polarity.DARKER ? floor - depth : floor + depth;
    }

    /** The width below which parts of such an animal are no part of its body; 0 if it is too slim to say. */
    public int trimWidth() {
        return CandidateFinder.trimWidth(thickness);
    }

    /** A seed's contrast as a multiple of this kind's, in grey levels or in the light of its place, whichever is nearer. */
    public double boldness(Candidate seed) {
        double absolute = seed.depth() / depth;
        double nearest = nearerOne(absolute, absolute * (floor + 1) / (seed.floor() + 1));
        return polarity == Polarity.DARKER
                ? nearest
                : nearerOne(nearest, absolute * (256 - floor) / (256 - seed.floor()));
    }

    /** Whether a seed is one whole animal of this kind. */
    public boolean isOne(Candidate seed) {
        return isWithin(seed.area() / area, AREA_FACTOR) && hasContrastOf(seed);
    }

    boolean dwarfs(AppearanceCluster other) {
        return other.area < SCRAP * area;
    }

    /** How far a shape is from this kind's: the sum of the logarithms of its length's and its breadth's ratio. */
    public double distance(Moments shape) {
        double longer = Candidate.length(shape) / length;
        return Math.abs(Math.log(longer)) + Math.abs(Math.log(shape.area() / area / longer));
    }

    /** Whether another kind is this one at another size: young or grown, near or far. */
    boolean isRescaled(AppearanceCluster other) {
        return other.polarity == polarity
                && isWithin(other.depth / depth, CONTRAST_FACTOR)
                && isWithin(other.area / area, SCALES)
                && GROWTH.contains(Math.log(other.length / length) / Math.log(other.area / area));
    }

    /** Whether a seed may be part of such an animal, or up to {@code most} of them. */
    boolean explains(Candidate seed, int most) {
        return seed.area() >= SCRAP * area && seed.area() <= HEAP * most * area && hasContrastOf(seed);
    }

    boolean hasContrastOf(Candidate seed) {
        return seed.polarity() == polarity && isWithin(boldness(seed), CONTRAST_FACTOR);
    }

    /** Whether a seed that stays at one place looks like the travellers, the smaller of which have {@code leastArea}. */
    boolean isCloseTo(Candidate seed, double leastArea) {
        return seed.area() * RESTING_FACTOR >= Math.min(area, leastArea)
                && (seed.thickness() + 1) * RESTING_FACTOR >= thickness
                && seed.length() * seed.length() / seed.area() <= SLIVER * length * length / area
                && isWithin(boldness(seed), RESTING_FACTOR);
    }

    private static double nearerOne(double a, double b) {
        return Math.max(a, 1 / a) <= Math.max(b, 1 / b) ? a : b;
    }

    private static boolean isWithin(double ratio, double factor) {
        return ratio <= factor && ratio >= 1 / factor;
    }

    private static double median(List<Candidate> seeds, ToDoubleFunction<Candidate> measure) {
        return Statistics.median(seeds.stream().mapToDouble(measure).toArray());
    }
}
