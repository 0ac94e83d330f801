package org.shoal.segmenter.candidate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.shoal.model.image.Picture;
import org.shoal.segmenter.blob.Sample;

/**
 * A way to label the animals in any levelled frame: each kind is a cluster of the candidates against some background.
 * The backgrounds may differ, as when one animal walks about and another sits still.
 *
 * @param most the most animals that a frame can show
 */
record Labelling(List<Kind> kinds, int most) {
    /** A cluster, and the search whose candidates it takes. */
    record Kind(CandidateSearch search, AppearanceCluster cluster) {}

    Labelling and(Kind more) {
        return new Labelling(Stream.concat(kinds.stream(), Stream.of(more)).toList(), most);
    }

    List<CandidateSearch> searches() {
        return kinds.stream().map(Kind::search).distinct().toList();
    }

    List<AppearanceCluster> clusters() {
        return kinds.stream().map(Kind::cluster).toList();
    }

    /** The backgrounds of one scene as one picture. At each pixel it is the one that has taken most out of the median. */
    Picture background(int scene, Picture median) {
        Picture joined = median.copy();
        for (Picture own : kinds.stream()
                .map(kind -> kind.search
                        .background()
                        .against(kind.cluster.polarity())
                        .get(scene))
                .distinct()
                .toList()) {
            for (int plane = 0; plane < joined.planes().size() && !own.equals(median); plane++) {
                byte[] usual = median.planes().get(plane).pixels();
                byte[] offered = own.planes().get(plane).pixels();
                byte[] taken = joined.planes().get(plane).pixels();
                for (int at = 0; at < taken.length; at++) {
                    int middle = usual[at] & 0xFF;
                    taken[at] = Math.abs((offered[at] & 0xFF) - middle) > Math.abs((taken[at] & 0xFF) - middle)
                            ? offered[at]
                            : taken[at];
                }
            }
        }
        return joined;
    }

    /** Where labels against different backgrounds overlap, the larger one stays. */
    List<PseudoLabel> in(Sample frame) {
        List<PseudoLabel> labels = new ArrayList<>();
        for (CandidateSearch search : searches()) {
            List<PseudoLabel> added = new ArrayList<>(among(search.in(frame), search));
            added.removeIf(label -> labels.stream().anyMatch(other -> covers(other, label)));
            labels.removeIf(label -> added.stream().anyMatch(other -> covers(other, label)));
            labels.addAll(added);
        }
        return labels;
    }

    /** Whether a user has marked a label's candidate as an animal. */
    boolean isVouchedFor(PseudoLabel label) {
        return kinds.stream().anyMatch(kind -> kind.search.marked().isVouchedFor(label.candidate()));
    }

    /** Whether a user has marked it as none. */
    boolean isRuledOut(PseudoLabel label) {
        return kinds.stream().anyMatch(kind -> kind.search.marked().isRuledOut(label.candidate()));
    }

    /** All that stands out from the backgrounds, animals or not. */
    List<Candidate> candidates(Sample frame) {
        return searches().stream().flatMap(search -> search.in(frame).stream()).toList();
    }

    private List<PseudoLabel> among(List<Candidate> candidates, CandidateSearch search) {
        List<AppearanceCluster> own = kinds.stream()
                .filter(kind -> kind.search.equals(search))
                .map(Kind::cluster)
                .toList();
        return candidates.stream()
                .flatMap(candidate -> PseudoLabel.of(candidate, own, most).stream())
                .toList();
    }

    private static boolean covers(PseudoLabel larger, PseudoLabel smaller) {
        return larger.candidate().area() >= smaller.candidate().area()
                && larger.candidate().mask().overlap(smaller.candidate().mask()) > 0;
    }
}
