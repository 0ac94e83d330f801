package org.shoal.postprocess.gaps;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.math.Statistics;

/** Puts the animals that are never seen alone into the heaps that have room for them. */
public final class HuddlePlacement {
    /** An animal goes on into a crossing only if that leaves each body this share of the area that it had in the longest heap. */
    private static final double MIN_AREA_SHARE = 0.8;

    private HuddlePlacement() {}

    public static void place(Occupancy occupancy, Body body) {
        for (Gap gap : occupancy.gaps((frame, animal) -> occupancy.blob(frame, animal) != Occupancy.NONE)) {
            if (gap.length() == occupancy.frames()) {
                follow(occupancy, body, gap.animal());
            }
        }
    }

    /** From the longest heap outwards, for as long as one leads to another. */
    private static void follow(Occupancy occupancy, Body body, int animal) {
        Fragments fragments = occupancy.fragments();
        ToDoubleFunction<Integer> room = heap -> room(occupancy, body, heap);
        Optional<Integer> longest = fragments
                .ofKind(Kind.CROSSING)
                .boxed()
                .filter(heap -> room.applyAsDouble(heap) >= 1)
                .max(Comparator.comparingInt(fragments::length));
        double least = MIN_AREA_SHARE
                * longest.map(heap -> areaForEach(occupancy, heap)).orElse(0.0);
        longest.ifPresent(heap -> occupy(occupancy, heap, animal));
        for (IntFunction<int[]> neighbours : List.<IntFunction<int[]>>of(fragments::previous, fragments::next)) {
            Optional<Integer> heap = longest;
            while (heap.isPresent()) {
                heap = Arrays.stream(neighbours.apply(heap.get()))
                        .filter(next -> fragments.kind(next) == Kind.CROSSING && areaForEach(occupancy, next) >= least)
                        .boxed()
                        .max(Comparator.comparingDouble(room));
                heap.ifPresent(next -> occupy(occupancy, next, animal));
            }
        }
    }

    /** How many more animals a crossing usually holds than it has been given. */
    private static double room(Occupancy occupancy, Body body, int heap) {
        BlobTable table = occupancy.fragments().table();
        return Statistics.median(Arrays.stream(occupancy.fragments().blobs(heap))
                .mapToDouble(blob -> body.animalsInCrossing(table, blob) - occupancy.occupants(blob))
                .toArray());
    }

    /** The area that each animal in a crossing would usually have if one more were in it. */
    private static double areaForEach(Occupancy occupancy, int heap) {
        return Statistics.median(Arrays.stream(occupancy.fragments().blobs(heap))
                .mapToDouble(blob -> occupancy.fragments().table().area(blob) / (occupancy.occupants(blob) + 1.0))
                .toArray());
    }

    private static void occupy(Occupancy occupancy, int heap, int animal) {
        Fragments fragments = occupancy.fragments();
        for (int frame = fragments.start(heap); frame < fragments.end(heap); frame++) {
            occupancy.put(frame, animal, fragments.blobAt(heap, frame));
        }
    }
}
