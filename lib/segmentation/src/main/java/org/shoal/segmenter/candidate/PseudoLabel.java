package org.shoal.segmenter.candidate;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.shoal.model.blob.Body;

/** A candidate that is taken for animals of a cluster. */
public record PseudoLabel(Candidate candidate, AppearanceCluster cluster) {
    /** The label of the cluster that is nearest in size, if any cluster explains the candidate as up to {@code most} animals. */
    static Optional<PseudoLabel> of(Candidate candidate, List<AppearanceCluster> clusters, int most) {
        return clusters.stream()
                .filter(cluster -> cluster.explains(candidate, most))
                .min(Comparator.comparingDouble(cluster -> Math.abs(Math.log(candidate.area() / cluster.area()))))
                .map(cluster -> new PseudoLabel(candidate, cluster));
    }

    /** How many it holds, going by its area. */
    public int animals() {
        return Math.max(1, Body.animalsIn(candidate.area() / cluster.area()));
    }

    public boolean isOne() {
        return cluster.isOne(candidate);
    }

    /** 1 for a whole body as bold as usual. Reflections, shadows and scraps have less. */
    public double likeness() {
        return Math.min(1, cluster.boldness(candidate))
                * Math.sqrt(Math.min(1, candidate.area() / (Body.WHOLE_AREA_SHARE * cluster.area())));
    }
}
