package org.shoal.segmenter.candidate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.shoal.settings.BackgroundSettings.Polarity;

/** Proposes what the animals may look like: the commonest sizes and contrasts among salient candidates. The score chooses among them. */
final class CandidateClustering {
    private static final int CLUSTERS_PER_POLARITY = 5;

    /** In each sample, this many of the most salient candidates are tried as the middle of a cluster. */
    private static final int TRIES_PER_SAMPLE = 3;

    private CandidateClustering() {}

    /**
     * @param candidates those of each sample
     * @param marked those that a user has marked as animals, each of which gives a cluster of its own
     * @param most the most animals that a sample can show
     */
    static List<AppearanceCluster> propose(List<List<Candidate>> candidates, List<Candidate> marked, int most) {
        List<AppearanceCluster> clusters = new ArrayList<>();
        for (Polarity polarity : List.of(Polarity.DARKER, Polarity.LIGHTER)) {
            List<List<Candidate>> left = candidates.stream()
                    .<List<Candidate>>map(ofSample -> ofSample.stream()
                            .filter(candidate -> candidate.polarity() == polarity)
                            .sorted(Comparator.comparingDouble(candidate -> -candidate.salience()))
                            .collect(Collectors.toCollection(ArrayList::new)))
                    .toList();
            for (int round = 0; round < CLUSTERS_PER_POLARITY; round++) {
                left.stream()
                        .flatMap(ofSample -> ofSample.stream().limit(TRIES_PER_SAMPLE))
                        .map(middle -> members(middle, left, most))
                        .max(Comparator.comparingDouble(members -> members.stream()
                                .mapToDouble(Candidate::salience)
                                .sum()))
                        .map(AppearanceCluster::of)
                        .ifPresent(cluster -> {
                            clusters.add(cluster);
                            left.forEach(ofSample -> ofSample.removeIf(cluster::isOne));
                        });
            }
        }
        for (Candidate animal : marked) {
            if (clusters.stream().noneMatch(cluster -> cluster.isOne(animal))) {
                clusters.add(AppearanceCluster.of(List.of(animal)));
            }
        }
        return clusters;
    }

    private static List<Candidate> members(Candidate middle, List<List<Candidate>> candidates, int most) {
        AppearanceCluster around = AppearanceCluster.of(List.of(middle));
        return candidates.stream()
                .flatMap(ofSample -> ofSample.stream().filter(around::isOne).limit(most))
                .toList();
    }
}
