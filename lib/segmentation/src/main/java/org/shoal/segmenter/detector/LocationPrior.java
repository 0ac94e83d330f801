package org.shoal.segmenter.detector;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.arena.Allotment;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.ArenaMap;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;
import org.shoal.segmenter.arena.ArenaFinder;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;

/** Where an animal that never moves is to be expected: in an arena that lacks one or, with one arena, where the others travel. */
final class LocationPrior {

    /** The weight of a spot's likeness to an animal, in an arena that lacks one. */
    private static final double LACKING_ARENA_WEIGHT = 1.5;

    /** Its weight between the arenas. */
    private static final double OUTSIDE_ARENAS_WEIGHT = 0.3;

    /** Its weight in a full arena, or where no animal goes. */
    private static final double UNLIKELY_PLACE_WEIGHT = 0.6;

    private final Box range;
    private final ArenaMap map;
    private final BitSet lacking = new BitSet();

    LocationPrior(Picture floor, List<Sighting> sightings, View view) {
        range = sightings.stream()
                .flatMap(sighting -> sighting.animals().stream())
                .map(one -> Box.around(one.candidate().mask())
                        .grown((int) one.cluster().length()))
                .reduce(Box::union)
                .orElse(new Box(0, 0, view.width(), view.height()));
        List<List<Mask>> candidates = sightings.stream()
                .map(sighting -> sighting.animals().stream()
                        .map(one -> one.candidate().mask())
                        .toList())
                .toList();
        List<Arena> arenas = ArenaFinder.find(() -> floor, view, candidates, view.width(), view.height());
        map = ArenaMap.of(arenas, view.width(), view.height());
        if (!arenas.isEmpty()) {
            int[][] counts = new int[arenas.size()][candidates.size()];
            IntStream.range(0, candidates.size())
                    .forEach(frame -> candidates.get(frame).stream()
                            .map(Moments::of)
                            .forEach(candidate -> counts[map.at(candidate.x(), candidate.y())][frame]++));
            int usual = Allotment.usual(counts);
            IntStream.range(0, counts.length)
                    .filter(arena -> Allotment.shown(counts[arena]) < usual)
                    .forEach(lacking::set);
        }
    }

    double weight(Mask spot) {
        if (lacking.isEmpty()) {
            return range.meets(Box.around(spot)) ? 1 : UNLIKELY_PLACE_WEIGHT;
        }
        Moments place = Moments.of(spot);
        int arena = map.at(place.x(), place.y());
        return !map.arenas().get(arena).box().meets(Box.around(spot))
                ? OUTSIDE_ARENAS_WEIGHT
                : lacking.get(arena) ? LACKING_ARENA_WEIGHT : UNLIKELY_PLACE_WEIGHT;
    }
}
