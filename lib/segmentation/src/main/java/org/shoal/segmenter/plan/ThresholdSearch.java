package org.shoal.segmenter.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Box;
import org.shoal.model.region.RegionMask;
import org.shoal.segmenter.background.SampledScenes;
import org.shoal.segmenter.blob.AreaStatistics;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.MaskShape;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.segmenter.candidate.AppearanceCluster;
import org.shoal.segmenter.candidate.Hints;
import org.shoal.segmenter.candidate.PseudoLabel;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;
import org.shoal.segmenter.candidate.Source;
import org.shoal.segmenter.plan.ThresholdProposals.Family;
import org.shoal.segmenter.score.Score;
import org.shoal.segmenter.score.Scorer;
import org.shoal.settings.BackgroundSettings.Statistic;
import org.shoal.settings.Bounds;
import org.shoal.settings.SegmentationSettings;
import org.shoal.video.Luma;

/**
 * Scores the proposed thresholds, each under several limits of area and contrast. Every departure from the usual
 * choice has a handicap, which is the share of the score that it must gain.
 */
final class ThresholdSearch {
    /** These are tried besides {@link Threshold#USUAL_CUT}. */
    private static final double[] OTHER_CUTS = {0.26, 0.46, 0.58};

    /** The handicap of another cut, for each unit that it lies from the usual one. */
    private static final double CUT_HANDICAP = 0.3;

    /** The lower limits of area that are tried, as shares of the smallest animal. */
    private static final double[] LOWER_AREA_SHARES = {AreaLimits.USUAL_LOWER_SHARE, 0.4, 0.55};

    /** The handicap of each step to a higher lower limit, and of dropping faint blobs. */
    private static final double FILTER_HANDICAP = 0.03;

    /** Only this many of the best families are tried at other cuts. */
    private static final int REFINED_FAMILIES = 3;

    /** Faint blobs are dropped below this share of the animals' usual peak. */
    private static final double USUAL_PEAK_SHARE = 0.85;

    /** The limit also stays below this share of their faintest peak. */
    private static final double FAINTEST_PEAK_SHARE = 0.93;

    /** A blob below this share of the smallest animal is not looked at. */
    private static final double SPECK_AREA_SHARE = 0.1;

    /** The limits are fitted on this many samples. */
    private static final int FITTED_SAMPLES = 24;

    private final SampledScenes scenes;
    private final PseudoLabels labels;
    private final SegmentationSettings given;
    private final Hints hints;
    private final Scorer scorer;
    private final Function<Statistic, List<GreyImage>> backgrounds;
    private final ThresholdProposals proposals;
    private final List<Sighting> fitted;
    private final int count;

    /** A proposal under its best limits. */
    record Choice(ThresholdProposal proposal, Bounds area, Score score, double handicap) {
        double merit() {
            return score.value() * (1 - handicap);
        }
    }

    /** {@code peak} is {@link Threshold#peak}; infinite without a background. */
    private record Found(Blob blob, double peak) {}

    ThresholdSearch(
            SampledScenes scenes,
            PseudoLabels labels,
            SegmentationSettings given,
            Hints hints,
            Scorer scorer,
            Function<Statistic, List<GreyImage>> backgrounds) {
        this.scenes = scenes;
        this.labels = labels;
        this.given = given;
        this.hints = hints;
        this.scorer = scorer;
        this.backgrounds = backgrounds;
        this.proposals = new ThresholdProposals(scenes, labels, given, hints);
        this.fitted = Statistics.spread(labels.sightings().size(), FITTED_SAMPLES)
                .mapToObj(labels.sightings()::get)
                .toList();
        this.count = hints.animals() > 0 ? hints.animals() : (int) Math.max(1, Math.round(labels.count(75)));
    }

    /** Empty if no proposal puts a blob on an animal. {@code tried} is told of each that does. */
    Optional<Choice> best(Consumer<Choice> tried) {
        if (labels.clusters().isEmpty()) {
            return Optional.empty();
        }
        List<Choice> choices = new ArrayList<>();
        BiFunction<Family, Double, Double> attempt = (family, cut) -> {
            double handicap = family.handicap() + CUT_HANDICAP * Math.abs(cut - Threshold.USUAL_CUT);
            Optional<Choice> choice = choices.stream().anyMatch(other -> other.merit() >= 1 - handicap)
                    ? Optional.empty()
                    : limited(family.atCut().apply(cut), handicap);
            choice.ifPresent(tried.andThen(choices::add));
            return choice.map(Choice::merit).orElse(0.0);
        };
        Map<Family, Double> usual = new LinkedHashMap<>();
        proposals.families().forEach(family -> usual.put(family, attempt.apply(family, Threshold.USUAL_CUT)));
        usual.entrySet().stream()
                .sorted(Map.Entry.<Family, Double>comparingByValue().reversed())
                .limit(REFINED_FAMILIES)
                .forEachOrdered(family -> Arrays.stream(OTHER_CUTS)
                        .forEach(cut -> usual.put(family.getKey(), attempt.apply(family.getKey(), cut))));
        return choices.stream().max(Comparator.comparingDouble(Choice::merit));
    }

    /** The limits of area for given thresholds: by their blobs on the animals or, if none is, by all their blobs. */
    Optional<Choice> around(Bounds intensity) {
        ThresholdProposal proposal = proposals.given(intensity);
        return limited(proposal, 0).or(() -> {
            Function<Sample, List<Found>> segmentation = segmentation(proposal);
            AreaStatistics sizes = AreaStatistics.of(
                    fitted.stream()
                            .map(sighting -> AreaStatistics.areas(segmentation.apply(sighting.sample()).stream()
                                    .map(Found::blob)
                                    .toList()))
                            .toList(),
                    hints.animals());
            Bounds area = AreaLimits.of(AreaLimits.USUAL_LOWER_SHARE, sizes.single(), sizes.single(), count);
            return sizes.isEmpty() ? Optional.empty() : Optional.of(scored(proposal, area, segmentation, 0));
        });
    }

    private Optional<Choice> limited(ThresholdProposal proposal, double handicap) {
        Function<Sample, List<Found>> segmentation = segmentation(proposal);
        Map<Sample, List<Found>> found = Stream.concat(fitted.stream().map(Sighting::sample), scorer.frames().stream())
                .distinct()
                .toList()
                .parallelStream()
                .collect(Collectors.toMap(frame -> frame, segmentation));
        Function<Sample, List<Found>> blobs = frame -> found.getOrDefault(frame, List.of());
        Map<AppearanceCluster, List<Found>> singles = singles(blobs);
        if (singles.isEmpty()) {
            return Optional.empty();
        }
        DoubleSummaryStatistics sizes = labels.clusters().stream()
                .mapToDouble(cluster -> singles.containsKey(cluster)
                        ? Statistics.median(singles.get(cluster).stream()
                                .mapToDouble(one -> Math.max(1, one.blob.area()))
                                .toArray())
                        : cluster.area())
                .summaryStatistics();
        boolean free = given.intensity().isEmpty();
        List<Double> factors = given.refinements()
                .peakFactor()
                .map(List::of)
                .orElseGet(() -> Stream.of(1.0, free ? peakFactor(singles.values()) : 1)
                        .distinct()
                        .toList());
        double pixel = scenes.view().pixelArea();
        List<Choice> choices = new ArrayList<>();
        for (int step = 0; step < (given.area().isPresent() ? 1 : LOWER_AREA_SHARES.length); step++) {
            Bounds area = given.area()
                    .map(limits -> new Bounds(limits.low() / pixel, limits.high() / pixel))
                    .orElse(AreaLimits.of(LOWER_AREA_SHARES[step], sizes.getMin(), sizes.getMax(), count));
            for (double factor : factors) {
                ThresholdProposal filtered = proposal.filtered(factor, List.of());
                List<Box> excluded =
                        free && given.refinements().restlessPlaces().isEmpty() && hints.allows(Source.EXCLUSION_MASK)
                                ? ExclusionMask.of(
                                        fitted,
                                        frame -> kept(
                                                blobs.apply(frame), filtered, new Bounds(area.low() / 2, area.high())),
                                        hints.animals())
                                : List.of();
                choices.add(scored(
                        proposal.filtered(factor, excluded),
                        area,
                        blobs,
                        handicap + FILTER_HANDICAP * (step + (factor > 1 ? 1 : 0))));
            }
        }
        return choices.stream().max(Comparator.comparingDouble(Choice::merit));
    }

    private Choice scored(
            ThresholdProposal proposal, Bounds area, Function<Sample, List<Found>> blobs, double handicap) {
        Score score = scorer.score(frame -> Stream.concat(
                        kept(blobs.apply(frame), proposal, area).stream(),
                        markedAndTooLarge(blobs.apply(frame), frame, area))
                .toList());
        return new Choice(proposal, area, score, handicap);
    }

    /** Tracking takes what is too large for a hand, which hides the animals that it touches. So it still breaks a background point. */
    private Stream<Mask> markedAndTooLarge(List<Found> blobs, Sample frame, Bounds area) {
        return blobs.stream()
                .filter(found -> found.blob.area() > area.high())
                .map(found -> found.blob.mask())
                .filter(mask -> frame.own(hints.marks()).stream()
                        .anyMatch(mark -> !mark.animal() && MaskShape.isMarked(mask, mark)));
    }

    private static List<Mask> kept(List<Found> blobs, ThresholdProposal proposal, Bounds area) {
        return blobs.stream()
                .filter(found -> area.contains(found.blob.area())
                        && (proposal.peakFactor() == 1 || found.peak >= proposal.peakFactor()))
                .map(found -> found.blob.mask())
                .filter(mask -> proposal.excluded().stream().noneMatch(place -> place.contains(Box.around(mask))))
                .toList();
    }

    /** For each cluster, the blobs that are on one whole animal of it and on little else. */
    private Map<AppearanceCluster, List<Found>> singles(Function<Sample, List<Found>> blobs) {
        Map<AppearanceCluster, List<Found>> singles = new LinkedHashMap<>();
        for (Sighting sighting : fitted) {
            for (PseudoLabel label : sighting.likeliest(hints.animals())) {
                Mask animal = label.candidate().mask();
                blobs.apply(sighting.sample()).stream()
                        .filter(found -> label.isOne()
                                && 4 * found.blob.mask().overlap(animal) > Math.max(animal.area(), found.blob.area()))
                        .max(Comparator.comparingDouble(found -> found.blob.area()))
                        .ifPresent(found -> singles.computeIfAbsent(label.cluster(), cluster -> new ArrayList<>())
                                .add(found));
            }
        }
        return singles;
    }

    private static double peakFactor(Collection<List<Found>> singles) {
        double factor = singles.stream()
                .map(ofCluster -> ofCluster.stream().mapToDouble(Found::peak).toArray())
                .mapToDouble(peaks -> Math.min(
                        USUAL_PEAK_SHARE * Statistics.median(peaks),
                        FAINTEST_PEAK_SHARE * Statistics.percentile(peaks, 2)))
                .min()
                .orElse(1);
        return factor > 1 && Double.isFinite(factor) ? Math.floor(100 * factor) / 100 : 1;
    }

    /** The blobs of any size that the thresholds find in a frame. */
    private Function<Sample, List<Found>> segmentation(ThresholdProposal proposal) {
        Threshold threshold = proposal.threshold();
        RegionMask region =
                scenes.view().without(given.refinements().restlessPlaces().orElse(List.of()));
        List<GreyImage> behind = proposal.background().map(backgrounds).orElse(List.of());
        byte[] greys = Luma.blank(0, 0, false).greys();
        List<PixelRule> rules = behind.isEmpty()
                ? List.of(new PixelRule(region, null, threshold, greys))
                : behind.stream()
                        .map(background -> new PixelRule(region, background, threshold, greys))
                        .toList();
        double smallest = SPECK_AREA_SHARE
                * labels.clusters().stream()
                        .mapToDouble(AppearanceCluster::area)
                        .min()
                        .orElse(0);
        Bounds sizes = new Bounds(Math.max(1, smallest), region.width() * region.height() / 2.0);
        return frame -> {
            int scene = behind.isEmpty() ? 0 : frame.scene();
            Luma luma = Luma.of(frame.image());
            return new BlobFinder(proposal.trimWidth())
                    .find(luma, rules.get(scene), sizes, BlobFinder.MAX_BLOBS).stream()
                            .map(blob -> new Found(
                                    blob,
                                    behind.isEmpty()
                                            ? Double.POSITIVE_INFINITY
                                            : threshold.peak(blob.mask(), luma, behind.get(scene))))
                            .toList();
        };
    }
}
