package org.shoal.postprocess.posture;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shoal.model.math.TwoStates;
import org.shoal.model.trajectory.Trajectories;

/**
 * Which end of each position's axis is the front. Animals that trail a tail or clearly travel show what a front looks like, and that look
 * is then settled along each track, together with the travel itself.
 *
 * @param margins for each position, the nats by which the end that its axis points to is likelier the front than the other
 */
record HeadTailAssignment(float[] margins) {

    /** The most that one image says. */
    private static final double MAX_LOOK_NATS = 3;

    /** What the direction of travel says. */
    private static final double TRAVEL_NATS = 1;

    /** What it costs to turn round between two frames. */
    private static final double TURN_NATS = 12;

    /** A fitted body may have turned round unseen. */
    private static final double TURN_IN_CROSSING = 4;

    /** Frames within this many seconds say no more than one of them. */
    private static final double SAME_SECONDS = 0.1;

    private static final double KNOWN_NATS = 1;

    /** The rear is the end from which a tail of this length trails. */
    private static final double MIN_TAIL_RADII = 1.5;

    /** Where travel says nothing, such a tail must show in this share of the images. */
    private static final double MIN_TAILED_SHARE = 0.2;

    /** With this share, tails count before travel. A wing that is held out shows in fewer. */
    private static final double USUAL_TAILED_SHARE = 0.6;

    /** What leads in over three quarters of the travel is no tail, but a feeler. The agreement runs from -1 to 1. */
    private static final double MIN_TAIL_AGREEMENT = -0.5;

    static HeadTailAssignment settle(
            Axes axes, List<ShapeModel.Sample> samples, Function<HeadTailClassifier, float[]> logOdds) {
        byte[] travel = new byte[axes.angle().length];
        IntStream.range(0, travel.length).parallel().forEach(at -> travel[at] = (byte) axes.travel(at));
        Optional<HeadTailClassifier> look = byTails(samples, travel, USUAL_TAILED_SHARE)
                .or(() -> HeadTailClassifier.learn(examples(samples, one -> travel[one.at()])))
                .or(() -> byTails(samples, travel, MIN_TAILED_SHARE));
        HeadTailAssignment first = settle(axes, travel, look.map(logOdds).orElse(new float[travel.length]));
        // The tracks now give the front also at rest, and with a wing out.
        return look.flatMap(known -> HeadTailClassifier.learn(
                        examples(samples, one -> first.isKnown(one.at()) ? first.margins[one.at()] : 0)))
                .map(again -> settle(axes, travel, logOdds.apply(again)))
                .orElse(first);
    }

    boolean isKnown(int at) {
        return Math.abs(margins[at]) >= KNOWN_NATS;
    }

    boolean leads(int at) {
        return margins[at] >= 0;
    }

    /** A mouse may back up for much of a short trial, so a tail is the surer sign, unless the animals mostly travel towards it. */
    private static Optional<HeadTailClassifier> byTails(
            List<ShapeModel.Sample> samples, byte[] travel, double leastShare) {
        ToDoubleFunction<ShapeModel.Sample> lead = one -> {
            double longer = one.spine().last().line().length()
                    - one.spine().first().line().length();
            return Math.abs(longer) >= MIN_TAIL_RADII * one.spine().radius() ? Math.signum(longer) : 0;
        };
        List<HeadTailClassifier.Example> trailed = examples(samples, lead);
        double agreement = samples.stream()
                .mapToDouble(one -> lead.applyAsDouble(one) * travel[one.at()])
                .filter(product -> product != 0)
                .average()
                .orElse(0);
        return trailed.size() >= leastShare * samples.size() && agreement >= MIN_TAIL_AGREEMENT
                ? HeadTailClassifier.learn(trailed)
                : Optional.empty();
    }

    private static List<HeadTailClassifier.Example> examples(
            List<ShapeModel.Sample> samples, ToDoubleFunction<ShapeModel.Sample> lead) {
        return samples.stream()
                .filter(one -> lead.applyAsDouble(one) != 0)
                .map(one -> new HeadTailClassifier.Example(one.spine(), lead.applyAsDouble(one) > 0))
                .toList();
    }

    private static HeadTailAssignment settle(Axes axes, byte[] travel, float[] logOdds) {
        Trajectories all = axes.all();
        double weight = axes.coherent() ? 1.0 / Math.max(1, axes.rate().frames(SAME_SECONDS)) : 1;
        float[] margins = new float[travel.length];
        IntStream.range(0, all.animals()).parallel().forEach(animal -> {
            double[] evidence = new double[all.frames()];
            double[] changeCost = new double[all.frames()];
            for (int frame = 0; frame < all.frames(); frame++) {
                int at = all.at(frame, animal);
                evidence[frame] = weight
                        * (Math.max(-MAX_LOOK_NATS, Math.min(MAX_LOOK_NATS, logOdds[at])) + TRAVEL_NATS * travel[at]);
                changeCost[frame] =
                        (all.source()[at] == Trajectories.SEEN ? TURN_NATS : TURN_IN_CROSSING) * axes.continuity(at);
            }
            double[] own = TwoStates.margins(evidence, changeCost);
            for (int frame = 0; frame < all.frames(); frame++) {
                margins[all.at(frame, animal)] = (float) own[frame];
            }
        });
        return new HeadTailAssignment(margins);
    }
}
