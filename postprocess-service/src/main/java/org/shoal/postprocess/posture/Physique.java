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
record Physique(boolean tailed, boolean bigHeaded, double aspect, double stretch) {
    /** A body that is this many times as long as wide keeps its length. A stouter one may hunch or rear. */
    private static final double SLENDER = 4;

    /** Below this, it has no ends. */
    private static final double ROUND = 1.2;

    /** It must also have this {@link Spine.Wisp#breadth}, which a cable has not. */
    private static final double BROAD = 0.35;

    /** A slender body's line is folded or cut short below this share of its length, and has run on into something else above the second. */
    private static final double SHORTEST = 0.75;

    private static final double LONGEST = 1.1;

    /** A tail is part of the body only if the trunk is this slim, or the tail the second number of trunks long. A rodent's is neither. */
    private static final double SLIM = 3.2;

    private static final double MOSTLY_TAIL = 1.35;

    /** The trunk's points behind the eyes and at the end of the belly. */
    private static final int NECK = 3;

    private static final int BELLY = 7;

    record Sample(int at, Spine spine, int area) {}

    /** Without samples nothing speaks against ends, and travel alone may show the front. */
    static Physique of(List<Sample> samples) {
        if (samples.isEmpty()) {
            return new Physique(false, false, ROUND, 0);
        }
        ToDoubleFunction<ToDoubleFunction<Sample>> median = measure ->
                Statistics.median(samples.stream().mapToDouble(measure).toArray());
        ToDoubleFunction<Sample> whole = one ->
                one.spine.trunk().length() + one.spine.longerWisp().line().length();
        boolean bigHeaded =
                median.applyAsDouble(one -> one.spine.longerWisp().line().length()
                                / one.spine.trunk().length())
                        >= MOSTLY_TAIL;
        boolean tailed = (bigHeaded
                        || median.applyAsDouble(one -> one.spine.trunk().length() / (2 * one.spine.radius())) >= SLIM)
                && median.applyAsDouble(one -> whole.applyAsDouble(one) / (2 * one.spine.radius())) >= SLENDER
                && median.applyAsDouble(one -> one.spine.longerWisp().line().length() == 0
                                ? 1
                                : one.spine.longerWisp().breadth())
                        >= BROAD;
        ToDoubleFunction<Sample> length =
                tailed ? whole : one -> one.spine.trunk().length();
        return new Physique(
                tailed,
                tailed && bigHeaded,
                median.applyAsDouble(one -> length.applyAsDouble(one) / (2 * one.spine.radius())),
                median.applyAsDouble(one -> length.applyAsDouble(one) / Math.sqrt(one.area)));
    }

    boolean isRound() {
        return aspect < ROUND;
    }

    /** Whether a spine runs from one end of a body to the other. */
    boolean fits(Spine spine, int area) {
        double trunk = spine.trunk().length();
        double length = trunk + (tailed ? spine.longerWisp().line().length() : 0);
        return aspect < SLENDER ? length >= ROUND * 2 * spine.radius() : length >= SHORTEST * stretch * Math.sqrt(area);
    }

    /** Nose first. A big head is stiff, and its line would otherwise end in one of the eyes. */
    Line trunk(Spine spine, boolean firstLeads) {
        Line trunk = firstLeads ? spine.trunk() : spine.trunk().reversed();
        if (!bigHeaded) {
            return trunk;
        }
        float[] xy = trunk.xy().clone();
        for (int value = 0; value < 2 * NECK; value++) {
            float neck = xy[2 * NECK + value % 2];
            int ahead = NECK - value / 2;
            xy[value] = neck + (neck - xy[2 * BELLY + value % 2]) * ahead / (BELLY - NECK);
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
        return length < SHORTEST * usual
                ? Optional.empty()
                : Optional.of(whole.spaced(
                        points, (float) Math.min(length, Math.max(trunk.length(), LONGEST * usual))));
    }
}
