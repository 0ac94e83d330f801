package org.shoal.segmenter.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.moment.StandardDeviation;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.RegionMask;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.segmenter.candidate.AppearanceCluster;
import org.shoal.segmenter.candidate.Candidate;
import org.shoal.segmenter.candidate.PixelStatistics;
import org.shoal.segmenter.candidate.PseudoLabel;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.segmenter.sample.AreaStatistics;
import org.shoal.segmenter.sample.SampledScenes;
import org.shoal.settings.BackgroundSettings;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.BackgroundSettings.Statistic;
import org.shoal.settings.Bounds;
import org.shoal.settings.SegmentationSettings;
import org.shoal.video.Luma;

/**
 * Finds the thresholds that reproduce the seeds whole, and little else.
 *
 * <p>Three backgrounds are tried at the usual share of the animals' contrast: the median; the extreme opposite to the
 * animals, which keeps those that rest; and none, which keeps those that never move. The first two are also tried with
 * a threshold that follows the background's brightness. The best are then tried at other shares.
 */
final class ThresholdSearch {
    /** The share of the contrast at which to cut: lower keeps thin tails, higher keeps neighbours apart. */
    private static final double USUAL_CUT = 0.36;

    private static final double[] OTHER_CUTS = {0.26, 0.46, 0.58};

    /** The misfit that each departure from the usual choice must save. */
    private static final double CUT_HANDICAP = 0.25;

    private static final double EXTREME_HANDICAP = 0.02;
    private static final double PLAIN_HANDICAP = 0.03;

    /** Backgrounds whose misfit is within this of the best are tried at other cuts. */
    private static final double PROMISING = 0.15;

    /** A cut never goes below this many deviations of the noise, nor below this many grey levels. */
    private static final double ABOVE_NOISE = 4;

    private static final double LEAST_CUT = 5;

    /** A relative threshold goes down to this share of its usual value, and no lower than {@link #LEAST_SHADED_CUT}. */
    private static final double DEEPEST_SHADE = 0.15;

    private static final double LEAST_SHADED_CUT = 8;

    /** Light is uneven if the background's grey differs by this factor between the places of the animals. */
    private static final double UNEVEN = 1.5;

    /** Thin parts are trimmed if they move the centre of a quarter of the seeds by this share of their length. */
    private static final double PULL = 0.07;

    /** A blob below this share of the smallest seed is not looked at. */
    private static final double SPECK = 0.1;

    /** Candidates are tried on as many samples as show this many animals, and on at least the second number. */
    private static final int TRIED_ANIMALS = 100;

    private static final int FEWEST_TRIED = 25;

    private final SampledScenes arena;
    private final PseudoLabels travellers;
    private final SegmentationSettings given;
    private final int animals;
    private final int count;
    private final int trimWidth;
    private final Progress progress;

    /** A candidate and how it did. */
    record Choice(ThresholdProposal candidate, List<Reproduction> reproductions, Fit fit, double handicap) {
        double cost() {
            return handicap + fit.misfit();
        }
    }

    /** The candidates of one background, by the share of the contrast at which they cut. */
    private record Family(DoubleFunction<ThresholdProposal> atCut, double handicap) {}

    /** {@code animals} is 0 if their number is not known. */
    ThresholdSearch(
            SampledScenes arena, PseudoLabels travellers, SegmentationSettings given, int animals, Progress progress) {
        this.arena = arena;
        this.travellers = travellers;
        this.given = given;
        this.animals = animals;
        this.progress = progress;
        this.count = animals > 0 ? animals : likelyCount();
        this.trimWidth = given.refinements()
                .trimWidth()
                .map(arena.view()::pixels)
                .orElseGet(() -> given.intensity().isPresent() ? 0 : neededTrim());
    }

    /** In segmented pixels; 0 for none. */
    int trimWidth() {
        return trimWidth;
    }

    /** The number of animals: as given, or as the fuller samples show it. */
    int count() {
        return count;
    }

    /** The limits of area for given thresholds: by their blobs on the seeds or, if none is, by all their blobs. */
    Optional<Bounds> areaFor(Bounds intensity) {
        BackgroundSettings background = given.background();
        ThresholdProposal candidate = new ThresholdProposal(
                Optional.of(background.statistic().orElse(Statistic.MEDIAN))
                        .filter(statistic -> background.used().orElse(false)),
                new Threshold(
                        background.polarity().orElse(Polarity.ANY),
                        intensity,
                        given.refinements().relativeThreshold().orElse(0.0)));
        return tried(candidate, 0).map(choice -> choice.fit.area()).or(() -> {
            AreaStatistics census = AreaStatistics.of(
                    reproductions(candidate).stream().map(Reproduction::areas).toList(), animals);
            return census.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Fit.around(census.single(), census.single(), count));
        });
    }

    /** Empty if no candidate finds the seeds. A background would swallow animals that are {@code still}. */
    Optional<Choice> best(boolean still) {
        if (travellers.kinds().isEmpty()) {
            return Optional.empty();
        }
        Map<Family, Choice> usual = new LinkedHashMap<>();
        List<Family> families = families(still);
        families.forEach(family ->
                tried(family.atCut.apply(USUAL_CUT), family.handicap).ifPresent(choice -> usual.put(family, choice)));
        Optional<Choice> best = usual.values().stream().min(Comparator.comparingDouble(Choice::cost));
        double promising = best.map(
                        choice -> choice.cost() + Math.min(PROMISING, choice.cost()) + choice.fit.misfit() / 2)
                .orElse(Double.MAX_VALUE);
        for (Family family : families) {
            Choice first = usual.get(family);
            for (double cut : OTHER_CUTS) {
                double handicap = family.handicap + CUT_HANDICAP * Math.abs(cut - USUAL_CUT);
                double toBeat = best.map(Choice::cost).orElse(Double.MAX_VALUE);
                if ((first == null ? best.isEmpty() : first.cost() <= promising) && handicap < toBeat) {
                    Optional<Choice> better =
                            tried(family.atCut.apply(cut), handicap).filter(choice -> choice.cost() < toBeat);
                    best = better.isPresent() ? better : best;
                }
            }
        }
        return best;
    }

    private Optional<Choice> tried(ThresholdProposal candidate, double handicap) {
        List<Reproduction> reproductions = reproductions(candidate);
        double pixel = arena.view().pixelArea();
        Fit.Given limits = new Fit.Given(
                given.area().map(area -> new Bounds(area.low() / pixel, area.high() / pixel)),
                given.refinements().peakFactor().or(() -> given.intensity().map(intensity -> 1.0)));
        return Fit.of(reproductions, count, limits).map(fit -> new Choice(candidate, reproductions, fit, handicap));
    }

    private List<Reproduction> reproductions(ThresholdProposal candidate) {
        progress.report("Estimating settings", 0, 1);
        Threshold threshold = candidate.threshold();
        RegionMask region =
                arena.view().without(given.refinements().restlessPlaces().orElse(List.of()));
        List<GreyImage> backgrounds =
                candidate.background().map(arena::backgrounds).orElse(List.of());
        byte[] greys = Luma.blank(0, 0, false).greys();
        List<PixelRule> rules = backgrounds.isEmpty()
                ? List.of(new PixelRule(region, null, threshold, greys))
                : backgrounds.stream()
                        .map(background -> new PixelRule(region, background, threshold, greys))
                        .toList();
        double smallest = SPECK
                * travellers.kinds().stream()
                        .mapToDouble(AppearanceCluster::area)
                        .min()
                        .orElse(0);
        Bounds sizes = new Bounds(Math.max(1, smallest), region.width() * region.height() / 2.0);
        return Statistics.spread(travellers.sightings().size(), Math.max(FEWEST_TRIED, TRIED_ANIMALS / count))
                .mapToObj(travellers.sightings()::get)
                .toList()
                .parallelStream()
                .map(sighting -> {
                    int scene = backgrounds.isEmpty() ? 0 : sighting.scene();
                    Luma luma = Luma.of(sighting.sample().image());
                    List<Reproduction.Found> found = new BlobFinder(trimWidth)
                            .find(luma, rules.get(scene), sizes, BlobFinder.MAX_BLOBS).stream()
                                    .map(blob -> new Reproduction.Found(
                                            blob,
                                            backgrounds.isEmpty()
                                                    ? Double.NaN
                                                    : threshold.peak(blob.mask(), luma, backgrounds.get(scene))))
                                    .toList();
                    return Reproduction.of(found, sighting.likeliest(animals));
                })
                .toList();
    }

    private List<Family> families(boolean still) {
        BackgroundSettings settings = given.background();
        List<Polarity> seen = travellers.polarities();
        Polarity polarity = settings.polarity().orElse(seen.size() == 1 ? seen.get(0) : Polarity.ANY);
        AppearanceCluster faintest =
                Collections.min(travellers.kinds(), Comparator.comparingDouble(AppearanceCluster::depth));
        List<Family> families = new ArrayList<>();
        if (settings.used().orElse(true) && (!still || settings.imageKey().isPresent())) {
            List<Statistic> statistics = settings.statistic()
                    .map(List::of)
                    .orElse(Stream.of(Statistic.MEDIAN, PixelStatistics.emptiest(polarity))
                            .distinct()
                            .toList());
            for (Statistic statistic : statistics) {
                families.addAll(against(statistic, polarity, faintest));
            }
        }
        if (!settings.used().orElse(settings.statistic().isPresent()) && seen.size() == 1) {
            families.add(new Family(cut -> plain(faintest, cut), PLAIN_HANDICAP));
        }
        return families;
    }

    private List<Family> against(Statistic statistic, Polarity polarity, AppearanceCluster kind) {
        double handicap = statistic == Statistic.MEDIAN ? 0 : EXTREME_HANDICAP;
        int bias = statistic == PixelStatistics.emptiest(polarity)
                ? arena.epochs().get(0).bias(statistic, arena.view())
                : 0;
        Optional<Double> givenShare = given.refinements().relativeThreshold();
        List<Family> families = new ArrayList<>();
        families.add(new Family(
                cut -> against(statistic, polarity, levels(cut, kind) + bias, givenShare.orElse(0.0)), handicap));
        for (int sign : givenShare.isPresent() ? new int[0] : new int[] {1, -1}) {
            DoubleUnaryOperator light = floor -> Math.max(1, sign > 0 ? floor : 255 - floor);
            // Shade dims a dark animal's contrast. A light one may shine by itself, or the video be a negative.
            if (isUneven(light) && (polarity == Polarity.LIGHTER ? spread(light) < spread(floor -> 1) : sign > 0)) {
                double contrast = Statistics.median(singles()
                        .mapToDouble(seed -> (seed.depth() + bias) / light.applyAsDouble(seed.floor()))
                        .toArray());
                families.add(new Family(
                        cut -> against(
                                statistic,
                                polarity,
                                Math.max(levels(DEEPEST_SHADE * cut, kind), LEAST_SHADED_CUT) + bias,
                                Math.min(100, Math.round(100 * cut * contrast) / 100.0) * sign),
                        handicap - EXTREME_HANDICAP));
            }
        }
        return families;
    }

    private static ThresholdProposal against(Statistic statistic, Polarity polarity, double levels, double relative) {
        return new ThresholdProposal(
                Optional.of(statistic),
                new Threshold(polarity, new Bounds(Math.round(Math.min(254, levels)), 255), relative));
    }

    private ThresholdProposal plain(AppearanceCluster kind, double cut) {
        Bounds intensity = kind.polarity() == Polarity.DARKER
                ? new Bounds(0, Math.max(0, Math.round(kind.floor() - levels(cut, kind))))
                : new Bounds(Math.min(255, Math.round(kind.floor() + levels(cut, kind))), 255);
        return new ThresholdProposal(Optional.empty(), new Threshold(kind.polarity(), intensity, 0));
    }

    private double levels(double cut, AppearanceCluster kind) {
        return Math.max(cut * kind.depth(), Math.max(ABOVE_NOISE * travellers.noise(), LEAST_CUT));
    }

    private boolean isUneven(DoubleUnaryOperator light) {
        DoubleSummaryStatistics range = animalSeeds()
                .mapToDouble(one -> light.applyAsDouble(one.seed().floor()))
                .summaryStatistics();
        return range.getMax() > UNEVEN * range.getMin() && singles().findAny().isPresent();
    }

    /** How much the animals' contrast varies, once it is divided by the light. */
    private double spread(DoubleUnaryOperator light) {
        return new StandardDeviation()
                .evaluate(singles()
                        .mapToDouble(seed -> Math.log(seed.depth() / light.applyAsDouble(seed.floor())))
                        .toArray());
    }

    private int neededTrim() {
        double pull =
                Statistics.percentile(singles().mapToDouble(Candidate::pull).toArray(), 75);
        return pull > PULL
                ? travellers.kinds().stream()
                        .mapToInt(AppearanceCluster::trimWidth)
                        .min()
                        .orElse(0)
                : 0;
    }

    private int likelyCount() {
        return (int) Math.max(1, Math.round(travellers.count(75)));
    }

    private Stream<PseudoLabel> animalSeeds() {
        return travellers.sightings().stream().flatMap(sighting -> sighting.likeliest(animals).stream());
    }

    private Stream<Candidate> singles() {
        return animalSeeds().filter(PseudoLabel::isOne).map(PseudoLabel::seed);
    }
}
