package org.shoal.segmenter.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.background.SampledScenes;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.segmenter.candidate.AppearanceCluster;
import org.shoal.segmenter.candidate.Candidate;
import org.shoal.segmenter.candidate.Hints;
import org.shoal.segmenter.candidate.PseudoLabel;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.segmenter.candidate.Source;
import org.shoal.settings.BackgroundSettings;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.BackgroundSettings.Statistic;
import org.shoal.settings.Bounds;
import org.shoal.settings.SegmentationSettings;

/**
 * Proposes thresholds from the contrast of the pseudo-labels: against each background and against none, and each also
 * relative to the background's brightness where the light is uneven. What the settings give stays as it is.
 */
record ThresholdProposals(SampledScenes scenes, PseudoLabels labels, SegmentationSettings given, Hints hints) {
    private static final double MIN_CUT_LEVELS = 5;

    /** In shade, a relative threshold goes down to this share of its usual value. */
    private static final double MIN_SHADED_SHARE = 0.15;

    /** Light is uneven if the background's grey differs by this factor between the places of the animals. */
    private static final double UNEVEN_LIGHT_RATIO = 1.5;

    /** Thin parts are trimmed if they move the centre of a quarter of the animals by this share of their length. */
    private static final double MAX_PULL_BODY_LENGTHS = 0.07;

    /** The handicap of any background but the median, which needs no labels and is the least touched by noise. */
    private static final double BACKGROUND_HANDICAP = 0.02;

    /** Proposals that differ only in the share of the animals' contrast at which they cut. */
    record Family(DoubleFunction<ThresholdProposal> atCut, double handicap) {}

    List<Family> families() {
        BackgroundSettings settings = given.background();
        List<Polarity> seen = labels.polarities();
        Polarity polarity =
                settings.polarity().orElse(seen.size() == 1 && !labels.byColour() ? seen.get(0) : Polarity.ANY);
        AppearanceCluster faintest =
                Collections.min(labels.clusters(), Comparator.comparingDouble(AppearanceCluster::depth));
        List<Family> families = new ArrayList<>();
        if (settings.used().orElse(true)) {
            settings.statistic()
                    .map(Stream::of)
                    .orElseGet(() -> Stream.of(Statistic.MEDIAN, Statistic.MASKED_MEDIAN)
                            .filter(statistic -> statistic == Statistic.MEDIAN || hints.allows(Source.MASKED_MEDIAN)))
                    .forEach(statistic -> families.addAll(against(statistic, polarity, faintest)));
        }
        if (!settings.used().orElse(settings.statistic().isPresent())
                && seen.size() == 1
                && hints.allows(Source.PLAIN_THRESHOLDS)) {
            int trimWidth = trimWidth();
            families.add(new Family(
                    cut -> new ThresholdProposal(Optional.empty(), plain(faintest, cut), trimWidth, 1, List.of()),
                    2 * BACKGROUND_HANDICAP));
        }
        return families;
    }

    /** The thresholds that the settings give. */
    ThresholdProposal given(Bounds intensity) {
        BackgroundSettings background = given.background();
        return new ThresholdProposal(
                Optional.of(background.statistic().orElse(Statistic.MEDIAN))
                        .filter(statistic -> background.used().orElse(false)),
                new Threshold(
                        background.polarity().orElse(Polarity.ANY),
                        intensity,
                        given.refinements().relativeThreshold().orElse(0.0)),
                given.refinements().trimWidth().map(scenes.view()::pixels).orElse(0),
                1,
                List.of());
    }

    private List<Family> against(Statistic statistic, Polarity polarity, AppearanceCluster cluster) {
        double handicap = statistic == Statistic.MEDIAN ? 0 : BACKGROUND_HANDICAP;
        int bias = statistic == Statistic.MIN || statistic == Statistic.MAX
                ? scenes.scenes().get(0).bias(scenes.backgrounds(statistic).get(0), scenes.view())
                : 0;
        int trimWidth = trimWidth();
        BiFunction<Double, Double, ThresholdProposal> proposal = (levels, relative) -> new ThresholdProposal(
                Optional.of(statistic),
                new Threshold(polarity, new Bounds(Math.round(Math.min(254, levels + bias)), 255), relative),
                trimWidth,
                1,
                List.of());
        Optional<Double> givenShare = given.refinements().relativeThreshold();
        List<Family> families = new ArrayList<>();
        families.add(new Family(cut -> proposal.apply(levels(cut, cluster), givenShare.orElse(0.0)), handicap));
        /* Shade dims a dark animal's contrast. A light one may shine by itself, or the video may be a negative. */
        for (int sign : polarity == Polarity.LIGHTER ? new int[] {1, -1} : new int[] {1}) {
            ToDoubleFunction<Candidate> light = animal -> Math.max(1, sign > 0 ? animal.floor() : 255 - animal.floor());
            DoubleSummaryStatistics range =
                    animals().map(PseudoLabel::candidate).mapToDouble(light).summaryStatistics();
            double contrast = Statistics.median(singles()
                    .mapToDouble(animal -> (animal.depth() + bias) / light.applyAsDouble(animal))
                    .toArray());
            if (givenShare.isEmpty()
                    && hints.allows(Source.RELATIVE_THRESHOLDS)
                    && range.getMax() > UNEVEN_LIGHT_RATIO * range.getMin()
                    && contrast > 0) {
                /* The few scored frames may miss the deepest shade, so following the light is preferred. */
                families.add(new Family(
                        cut -> proposal.apply(
                                Math.max(MIN_SHADED_SHARE * cut * cluster.depth(), labels.faintest()),
                                Math.min(100, Math.round(100 * cut * contrast) / 100.0) * sign),
                        handicap - BACKGROUND_HANDICAP));
            }
        }
        return families;
    }

    private Threshold plain(AppearanceCluster cluster, double cut) {
        return new Threshold(
                cluster.polarity(),
                cluster.polarity() == Polarity.DARKER
                        ? new Bounds(0, Math.max(0, Math.round(cluster.floor() - levels(cut, cluster))))
                        : new Bounds(Math.min(255, Math.round(cluster.floor() + levels(cut, cluster))), 255),
                0);
    }

    private double levels(double cut, AppearanceCluster cluster) {
        return Math.max(
                cut * cluster.depth(), Math.max(Threshold.MIN_NOISE_DEVIATIONS * labels.noise(), MIN_CUT_LEVELS));
    }

    private int trimWidth() {
        return given.refinements()
                .trimWidth()
                .map(scenes.view()::pixels)
                .orElseGet(() -> Statistics.percentile(
                                        singles().mapToDouble(Candidate::pull).toArray(), 75)
                                > MAX_PULL_BODY_LENGTHS
                        ? labels.clusters().stream()
                                .mapToInt(AppearanceCluster::trimWidth)
                                .min()
                                .orElse(0)
                        : 0);
    }

    private Stream<PseudoLabel> animals() {
        return labels.sightings().stream().flatMap(sighting -> sighting.likeliest(hints.animals()).stream());
    }

    private Stream<Candidate> singles() {
        return animals().filter(PseudoLabel::isOne).map(PseudoLabel::candidate);
    }
}
