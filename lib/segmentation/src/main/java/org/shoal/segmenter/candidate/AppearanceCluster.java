package org.shoal.segmenter.candidate;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.shoal.model.blob.Moments;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.MaskShape;
import org.shoal.settings.BackgroundSettings.Polarity;

/** What one kind of animal looks like: the medians of its {@link Candidate}s. */
public record AppearanceCluster(
        Polarity polarity, double area, double length, double thickness, double depth, double floor) {
    /** The candidates of one cluster agree within this factor in area. */
    private static final double AREA_FACTOR = 1.5;

    /** They agree within this factor in contrast. */
    private static final double CONTRAST_FACTOR = 1.4;

    /** They agree within this factor in thickness. */
    private static final double THICKNESS_FACTOR = 2;

    /** Less than this share of a body is a scrap. */
    private static final double MIN_BODY_SHARE = 0.4;

    /** Each animal of a huddle may take this many times the usual area. */
    private static final double MAX_BODY_SHARE = 2;

    static AppearanceCluster of(List<Candidate> members) {
        return new AppearanceCluster(
                members.get(0).polarity(),
                median(members, Candidate::area),
                median(members, Candidate::length),
                median(members, Candidate::thickness),
                median(members, Candidate::depth),
                median(members, Candidate::floor));
    }

    /** The grey of the body's boldest part. */
    public double grey() {
        return polarity == Polarity.DARKER ? floor - depth : floor + depth;
    }

    /** The width below which parts of such an animal are no part of its body; 0 if it is too slim to say. */
    public int trimWidth() {
        return CandidateFinder.trimWidth(thickness);
    }

    /** A candidate's contrast as a multiple of this cluster's, under the kindest of three views: the animal keeps its contrast, it keeps its grey, or its contrast follows the light of its place. */
    public double boldness(Candidate candidate) {
        double absolute = candidate.depth() / depth;
        double opaque = candidate.depth()
                / Math.max(1, polarity == Polarity.DARKER ? candidate.floor() - grey() : grey() - candidate.floor());
        double nearest = nearerOne(nearerOne(absolute, opaque), absolute * (floor + 1) / (candidate.floor() + 1));
        return polarity == Polarity.DARKER
                ? nearest
                : nearerOne(nearest, absolute * (256 - floor) / (256 - candidate.floor()));
    }

    /** Whether a candidate is one whole animal of this cluster. */
    public boolean isOne(Candidate candidate) {
        return isWithin(candidate.area() / area, AREA_FACTOR) && resembles(candidate);
    }

    /** How far a shape is from this cluster's: the sum of the logarithms of its length's and its breadth's ratio. */
    public double distance(Moments shape) {
        double longer = MaskShape.length(shape) / length;
        return Math.abs(Math.log(longer)) + Math.abs(Math.log(shape.area() / area / longer));
    }

    /** Whether a candidate may be part of such an animal, or up to {@code most} of them. */
    boolean explains(Candidate candidate, int most) {
        return candidate.area() >= MIN_BODY_SHARE * area
                && candidate.area() <= MAX_BODY_SHARE * most * area
                && resembles(candidate);
    }

    /** A huddle may be thicker than one animal, as far as its area goes. A pixel is added, since thickness comes in whole ones. */
    private boolean resembles(Candidate candidate) {
        double thicker = (candidate.thickness() + 1) / (thickness + 1);
        return hasContrastOf(candidate)
                && thicker >= 1 / THICKNESS_FACTOR
                && thicker <= THICKNESS_FACTOR * Math.sqrt(Math.max(1, candidate.area() / area));
    }

    private boolean hasContrastOf(Candidate candidate) {
        return candidate.polarity() == polarity && isWithin(boldness(candidate), CONTRAST_FACTOR);
    }

    private static double nearerOne(double a, double b) {
        return Math.max(a, 1 / a) <= Math.max(b, 1 / b) ? a : b;
    }

    private static boolean isWithin(double ratio, double factor) {
        return ratio <= factor && ratio >= 1 / factor;
    }

    private static double median(List<Candidate> members, ToDoubleFunction<Candidate> measure) {
        return Statistics.median(members.stream().mapToDouble(measure).toArray());
    }
}
