package org.shoal.segmenter.candidate;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.background.MaskedMedian;
import org.shoal.segmenter.background.SampledScenes;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.candidate.ClusterSelection.Selected;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;
import org.shoal.segmenter.score.MotionMap;
import org.shoal.segmenter.score.Score;
import org.shoal.segmenter.score.Scorer;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.BackgroundSettings.Statistic;
import org.shoal.settings.Mark;

/**
 * Finds the animals in sampled frames, without settings.
 *
 * <ol>
 *   <li>Backgrounds are proposed, the cheapest first, until the labels score well.
 *   <li>Against each, candidates of both polarities are clustered by their looks, and the score selects among the clusters.
 *   <li>The labels give a masked median. Unless the plain median served well, that is proposed as the last background.
 * </ol>
 */
public final class PseudoLabelSearch {
    /** No further background is tried once the labels have this score. */
    private static final double GOOD_SCORE = 0.3;

    /** The extremes are still tried if such labels have less than this for their count, since an animal that rests for half of the time is part of the median. */
    private static final double GOOD_COUNT = 0.98;

    /** Clusters and regions are proposed from this many samples. */
    private static final int PROPOSAL_SAMPLES = 16;

    /** This many more regions are painted over than there are animals, since the clusters can still leave some out. */
    private static final int SPARE_REGIONS = 3;

    /** Of two labels that look alike, the one that travels comes first. A resting animal still comes before a reflection. */
    private static final double RESTING_LIKENESS = 0.85;

    private final SampledScenes scenes;
    private final List<Sample> marked;
    private final List<Sample> samples;
    private final Scorer scorer;
    private final Hints hints;
    private final List<Polarity> polarities;
    private final double noise;
    private final BiConsumer<String, Score> scored;

    /**
     * @param marked the levelled frames in which the hints have points
     * @param scored is told the best score after each background
     */
    public PseudoLabelSearch(
            SampledScenes scenes,
            List<Sample> marked,
            Scorer scorer,
            Hints hints,
            Polarity polarity,
            BiConsumer<String, Score> scored) {
        this.scenes = scenes;
        this.marked = marked;
        this.samples = Stream.concat(
                        scenes.samples().stream()
                                .filter(sample -> sample.own(hints.marks()).isEmpty()),
                        marked.stream())
                .toList();
        this.scorer = scorer;
        this.hints = hints;
        this.scored = scored;
        this.polarities = polarity == Polarity.ANY ? List.of(Polarity.DARKER, Polarity.LIGHTER) : List.of(polarity);
        this.noise = Statistics.percentile(
                scenes.scenes().stream()
                        .flatMapToDouble(scene -> scene.noise(scenes.view()))
                        .toArray(),
                75);
    }

    public PseudoLabels find() {
        PseudoLabels grey = find(
                scenes.backgrounds(Statistic.MEDIAN).stream().map(Picture::new).toList(), false);
        if (polarities.size() == 1
                || !hints.allows(Source.COLOUR)
                || !ColourDistance.matters(scenes.scenes().get(0))) {
            return grey;
        }
        PseudoLabels coloured = find(
                scenes.scenes().stream()
                        .map(scene -> ColourDistance.median(scene.median(), scene.samples()))
                        .toList(),
                true);
        return coloured.score().value()
                        > ClusterSelection.MIN_GAIN * grey.score().value()
                ? coloured
                : grey;
    }

    private PseudoLabels find(List<Picture> medians, boolean byColour) {
        ClusterSelection selection = selection();
        CandidateSearch median =
                search(BackgroundProposal.of(byColour ? Source.COLOUR : Source.MEDIAN, medians, byColour));
        Selected best = select(selection, median, List.of());

        List<RegionProposals> regions = List.of();
        for (Source source : byColour
                ? List.of(Source.INPAINTED_MEDIAN)
                : List.of(Source.EXTREMES, Source.INPAINTED_MEDIAN, Source.INPAINTED_EXTREMES)) {
            /* Beside good labels, the detector tells a still animal from a look-alike better than inpainting does. */
            boolean wanted = source == Source.EXTREMES
                    ? !isGood(best.score())
                    : best.score().value() < GOOD_SCORE;
            if (hints.allows(source) && wanted) {
                regions = regions.isEmpty() && source != Source.EXTREMES ? regions() : regions;
                BackgroundProposal plain = source == Source.INPAINTED_MEDIAN
                        ? median.background()
                        : BackgroundProposal.extremes(scenes.scenes(), PseudoLabels.faintest(noise));
                Selected next = select(
                        selection,
                        search(source == Source.EXTREMES ? plain : plain.inpainted(source, regions)),
                        best.labelling().clusters());
                best = next.beats(best) || next.showsMoreThan(best) ? next : best;
            }
        }
        List<Picture> masked = maskedMedians(best.labelling(), medians);
        if (best.score().value() < GOOD_SCORE || !best.labelling().searches().equals(List.of(median))) {
            Selected last = select(
                    selection(),
                    search(BackgroundProposal.of(Source.MASKED_MEDIAN, masked, byColour)),
                    best.labelling().clusters());
            best = best.beats(last) ? best : last;
        }
        Selected refitted = selection.scored(refitted(best.labelling()));
        best = refitted.score().brokenPoints() > best.score().brokenPoints() ? best : refitted;
        return new PseudoLabels(
                best.labelling().clusters(), sightings(best.labelling()), noise, masked, byColour, best.score());
    }

    private boolean isGood(Score score) {
        return score.value() >= GOOD_SCORE && score.count() >= GOOD_COUNT;
    }

    /**
     * The score judges blobs, and not the clusters that took them. So a cluster is dropped if it never has one of the
     * likeliest labels, as a lamp's does not. If the areas add up to too many animals, each cluster moves to the middle of its labels.
     */
    private Labelling refitted(Labelling labelling) {
        List<Sighting> sightings = sightings(labelling);
        Map<AppearanceCluster, List<Candidate>> members = sightings.stream()
                .flatMap(sighting -> sighting.likeliest(hints.animals()).stream())
                .collect(Collectors.groupingBy(
                        PseudoLabel::cluster, Collectors.mapping(PseudoLabel::candidate, Collectors.toList())));
        boolean tooSmall = Statistics.median(sightings.stream()
                        .mapToDouble(sighting -> sighting.animals().stream()
                                .limit(hints.most())
                                .mapToInt(PseudoLabel::animals)
                                .sum())
                        .toArray())
                > hints.most();
        return new Labelling(
                labelling.kinds().stream()
                        .filter(kind -> members.containsKey(kind.cluster()))
                        .map(kind -> tooSmall
                                ? new Labelling.Kind(
                                        kind.search(),
                                        AppearanceCluster.of(members.getOrDefault(kind.cluster(), List.of())))
                                : kind)
                        .toList(),
                labelling.most());
    }

    private ClusterSelection selection() {
        return new ClusterSelection(scorer, spread(scenes.samples()), hints.most());
    }

    private CandidateSearch search(BackgroundProposal background) {
        return new CandidateSearch(background, scenes, polarities, PseudoLabels.faintest(noise), hints, marked);
    }

    private Selected select(ClusterSelection selection, CandidateSearch search, List<AppearanceCluster> known) {
        Selected selected = selection.with(search, known);
        scored.accept("pseudo-labels, " + search.background().source().describe(), selected.score());
        return selected;
    }

    private List<RegionProposals> regions() {
        List<Mark> marks = marked.stream()
                .flatMap(frame -> frame.own(hints.marks()).stream())
                .toList();
        return scenes.scenes().stream()
                .map(scene -> new RegionProposals(
                        new MotionMap(spread(scene.samples()), scenes.view()),
                        scenes.view(),
                        marks,
                        hints.animals() + SPARE_REGIONS))
                .toList();
    }

    private List<Picture> maskedMedians(Labelling labelling, List<Picture> medians) {
        List<Sighting> sightings = sightings(labelling);
        return IntStream.range(0, medians.size())
                .mapToObj(scene -> {
                    List<Sighting> own = sightings.stream()
                            .filter(sighting -> sighting.scene() == scene)
                            .toList();
                    return MaskedMedian.of(
                            own.stream()
                                    .map(sighting -> sighting.sample().picture())
                                    .toList(),
                            own.stream()
                                    .map(sighting -> sighting.animals().stream()
                                            .limit(hints.most())
                                            .map(label -> label.candidate().mask())
                                            .toList())
                                    .toList(),
                            medians.get(scene),
                            labelling.background(scene, medians.get(scene)));
                })
                .toList();
    }

    private List<Sighting> sightings(Labelling labelling) {
        List<Sighting> all = samples.parallelStream()
                .map(sample -> new Sighting(
                        sample,
                        labelling.in(sample).stream()
                                .filter(label -> !labelling.isRuledOut(label))
                                .toList(),
                        labelling.candidates(sample),
                        sample.own(hints.marks())))
                .toList();
        return all.parallelStream()
                .map(one -> one.count() <= hints.most()
                        ? one
                        : new Sighting(
                                one.sample(), ranked(one.animals(), labelling, all), one.candidates(), one.marks()))
                .toList();
    }

    /** The likeliest first. */
    private static List<PseudoLabel> ranked(List<PseudoLabel> labels, Labelling labelling, List<Sighting> all) {
        return labels.stream()
                .map(label -> Map.entry(
                        label,
                        labelling.isVouchedFor(label)
                                ? Double.POSITIVE_INFINITY
                                : label.likeness()
                                        * (PseudoLabels.rests(label.candidate(), all) ? RESTING_LIKENESS : 1)))
                .sorted(Map.Entry.<PseudoLabel, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static List<Sample> spread(List<Sample> samples) {
        return Statistics.spread(samples.size(), PROPOSAL_SAMPLES)
                .mapToObj(samples::get)
                .toList();
    }
}
