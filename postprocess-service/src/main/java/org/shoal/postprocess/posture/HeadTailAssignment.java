package org.shoal.postprocess.posture;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shoal.model.FrameList;
import org.shoal.model.FrameRange;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.column.IntColumn;
import org.shoal.model.math.TwoStates;
import org.shoal.model.trajectory.Trajectories;

/**
 * Which end of each position's axis is the front. Animals that trail a tail or clearly travel show what a front looks like, and that look
 * is then settled along each track, together with the travel itself.
 *
 * @param margins for each position, the nats by which the end that its axis points to is likelier the front than the other
 */
record HeadTailAssignment(FloatColumn margins) {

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
            Axes axes, List<ShapeModel.Sample> samples, Function<HeadTailClassifier, FloatColumn> logOdds) {
        Trajectories all = axes.all();
        IntColumn travel = new IntColumn(all.size(), 0);
        IntStream.range(0, all.animals())
                .parallel()
                .forEach(animal -> all.source()
                        .forEachWritten(
                                all.at(0, animal),
                                all.at(all.frames(), animal),
                                at -> travel.set(at, axes.travel(at))));
        Optional<HeadTailClassifier> look = byTails(samples, travel, USUAL_TAILED_SHARE)
                .or(() -> HeadTailClassifier.learn(examples(samples, one -> travel.get(one.at()))))
                .or(() -> byTails(samples, travel, MIN_TAILED_SHARE));
        HeadTailAssignment first = settle(axes, travel, look.map(logOdds).orElse(new FloatColumn(all.size(), 0)));
        // The tracks now give the front also at rest, and with a wing out.
        return look.flatMap(known -> HeadTailClassifier.learn(
                        examples(samples, one -> first.isKnown(one.at()) ? first.margins.get(one.at()) : 0)))
                .map(again -> settle(axes, travel, logOdds.apply(again)))
                .orElse(first);
    }

    boolean isKnown(int at) {
        return Math.abs(margins.get(at)) >= KNOWN_NATS;
    }

    boolean leads(int at) {
        return margins.get(at) >= 0;
    }

    /** A mouse may back up for much of a short trial, so a tail is the surer sign, unless the animals mostly travel towards it. */
    private static Optional<HeadTailClassifier> byTails(
            List<ShapeModel.Sample> samples, IntColumn travel, double leastShare) {
        ToDoubleFunction<ShapeModel.Sample> lead = one -> {
            double longer = one.spine().last().line().length()
                    - one.spine().first().line().length();
            return Math.abs(longer) >= MIN_TAIL_RADII * one.spine().radius() ? Math.signum(longer) : 0;
        };
        List<HeadTailClassifier.Example> trailed = examples(samples, lead);
        double agreement = samples.stream()
                .mapToDouble(one -> lead.applyAsDouble(one) * travel.get(one.at()))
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

    private static HeadTailAssignment settle(Axes axes, IntColumn travel, FloatColumn logOdds) {
        Trajectories all = axes.all();
        double weight = axes.coherent() ? 1.0 / Math.max(1, axes.rate().frames(SAME_SECONDS)) : 1;
        FloatColumn margins = new FloatColumn(all.size(), 0);
        IntStream.range(0, all.animals()).parallel().forEach(animal -> {
            for (FrameRange run : FrameList.ranges(all.framesFound(animal))) {
                int first = all.at(run.start(), animal);
                double[] evidence = new double[run.length()];
                double[] changeCost = new double[run.length()];
                for (int step = 0, at = first; step < evidence.length; step++, at++) {
                    evidence[step] = weight
                            * (Math.max(-MAX_LOOK_NATS, Math.min(MAX_LOOK_NATS, logOdds.get(at)))
                                    + TRAVEL_NATS * travel.get(at));
                    changeCost[step] = (all.source().get(at) == Trajectories.SEEN ? TURN_NATS : TURN_IN_CROSSING)
                            * axes.continuity(at);
                }
                double[] own = TwoStates.margins(evidence, changeCost);
                for (int step = 0; step < own.length; step++) {
                    margins.set(first + step, (float) own[step]);
                }
            }
        });
        return new HeadTailAssignment(margins);
    }
}
