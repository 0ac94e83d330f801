package org.shoal.postprocess.posture;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.shoal.model.math.Statistics;
import org.shoal.model.posture.Line;
import org.shoal.model.posture.Spine;

/**
 * How a video's animals are built.
 *
 * @param tailed whether the wisp at the rear is part of the body, as a fish's tail is and a rodent's is not
 * @param bigHeaded whether the trunk is little more than a head, as a fish larva's is
 * @param aspect the usual length over the greatest width
 * @param stretch the usual length over the root of the blob's area, which is the same at any size
 */
record ShapeModel(boolean tailed, boolean bigHeaded, double aspect, double stretch) {
    /** A body that is this many times as long as wide keeps its length. A stouter one may hunch or rear. */
    private static final double SLENDER_ASPECT_RATIO = 4;

    /** Below this, it has no ends. */
    private static final double ROUND_ASPECT_RATIO = 1.2;

    /** It must also have this {@link Spine.Wisp#breadth}, which a cable has not. */
    private static final double MIN_TAIL_BREADTH = 0.35;

    /** A slender body's midline is folded or cut short below this share of its length. */
    private static final double MIN_LENGTH_RATIO = 0.75;

    /** Above this share, the midline has run on into something else. */
    private static final double MAX_LENGTH_RATIO = 1.1;

    /** A tail is part of the body if the trunk is this slim. A rodent's is not. */
    private static final double SLIM_ASPECT_RATIO = 3.2;

    /** It is also part of the body if it is this many trunks long. */
    private static final double LONG_TAIL_RATIO = 1.35;

    /** The trunk's point behind the eyes. */
    private static final int NECK_POINT = 3;

    /** The trunk's point at the end of the belly. */
    private static final int BELLY_POINT = 7;

    record Sample(int at, Spine spine, int area) {}

    /** Without samples nothing speaks against ends, and travel alone may show the front. */
    static ShapeModel of(List<Sample> samples) {
        if (samples.isEmpty()) {
            return new ShapeModel(false, false, ROUND_ASPECT_RATIO, 0);
        }
        ToDoubleFunction<ToDoubleFunction<Sample>> median = measure ->
                Statistics.median(samples.stream().mapToDouble(measure).toArray());
        ToDoubleFunction<Sample> whole = one ->
                one.spine.trunk().length() + one.spine.longerWisp().line().length();
        boolean bigHeaded =
                median.applyAsDouble(one -> one.spine.longerWisp().line().length()
                                / one.spine.trunk().length())
                        >= LONG_TAIL_RATIO;
        boolean tailed = (bigHeaded
                        || median.applyAsDouble(one -> one.spine.trunk().length() / (2 * one.spine.radius()))
                                >= SLIM_ASPECT_RATIO)
                && median.applyAsDouble(one -> whole.applyAsDouble(one) / (2 * one.spine.radius()))
                        >= SLENDER_ASPECT_RATIO
                && median.applyAsDouble(one -> one.spine.longerWisp().line().length() == 0
                                ? 1
                                : one.spine.longerWisp().breadth())
                        >= MIN_TAIL_BREADTH;
        ToDoubleFunction<Sample> length =
                tailed ? whole : one -> one.spine.trunk().length();
        return new ShapeModel(
                tailed,
                tailed && bigHeaded,
                median.applyAsDouble(one -> length.applyAsDouble(one) / (2 * one.spine.radius())),
                median.applyAsDouble(one -> length.applyAsDouble(one) / Math.sqrt(one.area)));
    }

    boolean isRound() {
        return aspect < ROUND_ASPECT_RATIO;
    }

    /** Whether a spine runs from one end of a body to the other. */
    boolean fits(Spine spine, int area) {
        double trunk = spine.trunk().length();
        double length = trunk + (tailed ? spine.longerWisp().line().length() : 0);
        return aspect < SLENDER_ASPECT_RATIO
                ? length >= ROUND_ASPECT_RATIO * 2 * spine.radius()
                : length >= MIN_LENGTH_RATIO * stretch * Math.sqrt(area);
    }

    /** Nose first. A big head is stiff, and its line would otherwise end in one of the eyes. */
    Line trunk(Spine spine, boolean firstLeads) {
        Line trunk = firstLeads ? spine.trunk() : spine.trunk().reversed();
        if (!bigHeaded) {
            return trunk;
        }
        float[] xy = trunk.xy().clone();
        for (int value = 0; value < 2 * NECK_POINT; value++) {
            float neck = xy[2 * NECK_POINT + value % 2];
            int ahead = NECK_POINT - value / 2;
            xy[value] = neck + (neck - xy[2 * BELLY_POINT + value % 2]) * ahead / (BELLY_POINT - NECK_POINT);
        }
        return new Line(xy);
    }

    /** From nose to tail, in the spine's own pixels. Empty if the tail was lost on the way. */
    Optional<Line> midline(Spine spine, int area, boolean firstLeads, int points) {
        Line trunk = trunk(spine, firstLeads);
        if (!tailed) {
            return Optional.of(trunk.spaced(points));
        }
        Line whole = trunk.followedBy((firstLeads ? spine.last() : spine.first()).line());
        double usual = stretch * Math.sqrt(area);
        float length = whole.length();
        return length < MIN_LENGTH_RATIO * usual
                ? Optional.empty()
                : Optional.of(whole.spaced(
                        points, (float) Math.min(length, Math.max(trunk.length(), MAX_LENGTH_RATIO * usual))));
    }
}
