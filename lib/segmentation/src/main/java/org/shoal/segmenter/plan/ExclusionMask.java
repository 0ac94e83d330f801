package org.shoal.segmenter.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.candidate.Candidate;
import org.shoal.segmenter.candidate.PseudoLabel;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;

/** Finds where blobs keep turning up beyond the animals' range, while all animals are seen elsewhere: a clock, a curtain, a screen. */
final class ExclusionMask {
    /** A place is left out if it has a spare blob in this share of the samples that show all animals. */
    private static final double MIN_SAMPLE_SHARE = 0.15;

    private static final int MIN_SAMPLES = 3;
    private static final int MAX_PLACES = 12;

    private record Place(Box box, Set<Integer> samples) {}

    private ExclusionMask() {}

    /** In segmented pixels. {@code animals} is 0 if their number is not known, and every pseudo-label then counts as one. */
    static List<Box> of(List<Sighting> sightings, Function<Sample, List<Mask>> blobs, int animals) {
        List<Candidate> range = sightings.stream()
                .flatMap(sighting -> sighting.likeliest(animals).stream())
                .map(PseudoLabel::candidate)
                .toList();
        List<Sighting> complete = sightings.stream()
                .filter(sighting -> sighting.count() >= Math.max(1, animals))
                .toList();
        List<Place> places = new ArrayList<>();
        for (Sighting sighting : complete) {
            List<PseudoLabel> labels = sighting.likeliest(animals);
            int margin = (int) Math.ceil(Math.sqrt(labels.get(0).cluster().area()) / 2);
            blobs.apply(sighting.sample()).stream()
                    .filter(blob -> labels.stream()
                            .allMatch(label -> label.candidate().mask().overlap(blob) == 0))
                    .limit(MAX_PLACES)
                    .map(blob -> Box.around(blob).grown(margin))
                    .filter(box -> isBeyond(box, range))
                    .forEach(box -> add(
                            places,
                            new Place(
                                    box, new HashSet<>(Set.of(sighting.sample().frame())))));
        }
        double needed = Math.max(MIN_SAMPLES, MIN_SAMPLE_SHARE * complete.size());
        return places.stream()
                .filter(place -> place.samples.size() >= needed && isBeyond(place.box, range))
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
    private static boolean isBeyond(Box box, List<Candidate> animals) {
        if (animals.stream().anyMatch(animal -> box.meets(Box.around(animal.mask())))) {
            return false;
        }
        double x = (box.left() + box.right()) / 2.0;
        double y = (box.top() + box.bottom()) / 2.0;
        double[] bearings = animals.stream()
                .mapToDouble(animal ->
                        Math.atan2(animal.moments().y() - y, animal.moments().x() - x))
                .sorted()
                .toArray();
        return IntStream.range(0, bearings.length)
                .anyMatch(i -> (i + 1 < bearings.length ? bearings[i + 1] : bearings[0] + 2 * Math.PI) - bearings[i]
                        > Math.PI);
    }
}
