package org.shoal.segmenter.candidate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.candidate.Labelling.Kind;
import org.shoal.segmenter.score.Score;
import org.shoal.segmenter.score.Scorer;

/** Forward selection: of all the clusters that have been offered, the one is added that raises the score most, until none does. */
final class ClusterSelection {
    /** A further cluster must raise the score by this factor, which a hand in a few frames does not. */
    private static final double MIN_CLUSTER_GAIN = 1.1;

    /** Of two labellings, the one that was found later must score more by this factor. */
    static final double MIN_GAIN = 1.03;

    /** The selection starts from this many of the best clusters against each background, since the best single one may not be part of the best set. */
    private static final int STARTS_PER_BACKGROUND = 2;

    private final Scorer scorer;
    private final List<Sample> samples;
    private final int most;
    private final List<Kind> offered = new ArrayList<>();
    private final Map<Set<Kind>, Score> scores = new HashMap<>();

    /** A labelling and its score. */
    record Selected(Labelling labelling, Score score) {
        boolean beats(Selected other) {
            return score.value() > MIN_GAIN * other.score.value();
        }

        /** One animal of a hundred moves a score less than {@link #MIN_GAIN}. */
        boolean showsMoreThan(Selected other) {
            return score.value() >= other.score.value() && score.count() > other.score.count();
        }
    }

    /** Clusters are proposed from the {@code samples}, each of which shows at {@code most} this many animals. */
    ClusterSelection(Scorer scorer, List<Sample> samples, int most) {
        this.scorer = scorer;
        this.samples = samples;
        this.most = most;
    }

    /** The best labelling, now that the candidates of one more search are on offer too: in clusters of their own, and in the {@code known} ones. */
    Selected with(CandidateSearch search, List<AppearanceCluster> known) {
        List<AppearanceCluster> own = CandidateClustering.propose(
                samples.parallelStream().map(search::in).toList(),
                search.marked().animals(),
                most);
        Stream.concat(known.stream(), own.stream())
                .distinct()
                .forEach(cluster -> offered.add(new Kind(search, cluster)));
        Selected none = scored(new Labelling(List.of(), most));
        Set<Score> tried = new HashSet<>();
        Map<List<CandidateSearch>, Integer> starts = new HashMap<>();
        return larger(none)
                .filter(start -> tried.add(start.score)
                        && starts.merge(start.labelling.searches(), 1, Integer::sum) <= STARTS_PER_BACKGROUND)
                .map(this::grown)
                .reduce(none, (first, later) -> later.beats(first) ? later : first);
    }

    private Selected grown(Selected start) {
        List<Selected> larger = larger(start).toList();
        /* A mother among pups scores the same as a huddle of them. Only the count tells the two apart. */
        return larger.stream()
                .filter(next -> next.score.value() > MIN_CLUSTER_GAIN * start.score.value()
                        || (!start.beats(next) && surplus(next.labelling) < surplus(start.labelling)))
                .findFirst()
                .map(this::grown)
                .orElse(start);
    }

    /** With each cluster that it does not have yet, the best first. */
    private Stream<Selected> larger(Selected start) {
        return offered.stream()
                .filter(kind -> !start.labelling.kinds().contains(kind))
                .map(kind -> scored(start.labelling.and(kind)))
                .sorted(Comparator.comparingDouble(next -> -next.score.value()));
    }

    Selected scored(Labelling labelling) {
        return new Selected(
                labelling,
                scores.computeIfAbsent(
                        Set.copyOf(labelling.kinds()),
                        kinds -> scorer.score(frame -> labelling.in(frame).stream()
                                .map(label -> label.candidate().mask())
                                .toList())));
    }

    /** By how many the labels of the usual sample exceed the number of animals, if they are counted by area. */
    private long surplus(Labelling labelling) {
        double usual = Statistics.median(samples.stream()
                .mapToDouble(sample -> labelling.in(sample).stream()
                        .mapToInt(PseudoLabel::animals)
                        .sum())
                .toArray());
        return Math.max(0, Math.round(usual) - most);
    }
}
