package org.shoal.segmenter.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.shoal.model.region.Box;
import org.shoal.segmenter.candidate.Candidate;
import org.shoal.segmenter.candidate.PseudoLabel;

/** Finds where blobs keep turning up beyond the animals' range, while all animals are seen elsewhere: a clock, a curtain, a screen. */
final class ExclusionMask {
    /** A place is restless if it has a spare blob in this share of the samples that show all animals, and in three. */
    private static final double OFTEN = 0.15;

    private static final int FEWEST = 3;
    private static final int MAX_PLACES = 12;

    private record Place(Box box, Set<Integer> samples) {}

    private ExclusionMask() {}

    /** In segmented pixels. */
    static List<Box> of(List<Reproduction> reproductions, Fit fit, int animals) {
        List<Candidate> seeds = reproductions.stream()
                .flatMap(reproduction -> reproduction.hits().stream())
                .flatMap(hit -> hit.seeds().stream())
                .map(PseudoLabel::seed)
                .toList();
        int margin = (int) Math.ceil(Math.sqrt(fit.single()) / 2);
        List<Place> places = new ArrayList<>();
        int complete = 0;
        for (Reproduction reproduction : reproductions) {
            if (reproduction.hits().stream().mapToInt(Reproduction.Hit::animals).sum() >= animals) {
                complete++;
                for (Reproduction.Found other : reproduction.others()) {
                    Box box = Box.around(other.blob().mask()).grown(margin);
                    if (other.area() >= fit.area().low() / 2 && !fit.isFaint(other) && isBeyond(box, seeds)) {
                        add(places, new Place(box, new HashSet<>(Set.of(complete))));
                    }
                }
            }
        }
        double needed = Math.max(FEWEST, OFTEN * complete);
        return places.stream()
                .filter(place -> place.samples.size() >= needed && isBeyond(place.box, seeds))
                .sorted(Comparator.comparingInt(place -> -place.samples.size()))
                .limit(MAX_PLACES)
                .map(Place::box)
                .toList();
    }

    private static void add(List<Place> places, Place added) {
        for (Place place : places) {
            if (place.box.meets(added.box)) {
                places.remove(place);
                place.samples.addAll(added.samples);
                add(places, new Place(place.box.union(added.box), place.samples));
                return;
            }
        }
        places.add(added);
    }

    /** Whether no animal reaches into the box, and all lie to one side of its middle: outside their convex hull. */
    private static boolean isBeyond(Box box, List<Candidate> seeds) {
        double x = (box.left() + box.right()) / 2.0;
        double y = (box.top() + box.bottom()) / 2.0;
        double[] bearings = seeds.stream()
                .mapToDouble(seed ->
                        Math.atan2(seed.moments().y() - y, seed.moments().x() - x))
                .sorted()
                .toArray();
        return seeds.stream().noneMatch(seed -> box.meets(Box.around(seed.mask())))
                && IntStream.range(0, bearings.length)
                        .anyMatch(i ->
                                (i + 1 < bearings.length ? bearings[i + 1] : bearings[0] + 2 * Math.PI) - bearings[i]
                                        > Math.PI);
    }
}
