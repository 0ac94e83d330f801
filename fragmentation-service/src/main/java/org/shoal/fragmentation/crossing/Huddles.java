package org.shoal.fragmentation.crossing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.math.Statistics;

/**
 * Finds the heaps that pass for one animal. Bodies that lie on each other cover little more than one does, so the count
 * must tell: an animal is missing for as long as the blob lasts.
 */
public record Huddles(Fragments fragments, Body body, int animals) {

    /** A huddle is usually at least this many times as large as the largest animal. */
    private static final double MIN_AREA_RATIO = 1.3;

    /** The same, for a huddle that ends in a crossing or comes from one. */
    private static final double MIN_LINKED_AREA_RATIO = 1.2;

    /** An animal must be missing in this share of its frames. */
    private static final double MIN_MISSING_SHARE = 0.9;

    private static final int SAMPLED_BLOBS = 101;

    /** The fragments, with the heaps marked as crossings. The largest takes a missing animal first. */
    public Fragments marked() {
        if (animals < 2) {
            return fragments;
        }
        int[] missing = new int[fragments.table().frameCount()];
        fragments.table().frames().forEach(frame -> missing[frame] = animals - fragments.animalsIn(frame, body));
        BitSet heaps = new BitSet();
        fragments
                .ofKind(Kind.INDIVIDUAL)
                .filter(fragment -> share(fragment) >= (isLinked(fragment) ? MIN_LINKED_AREA_RATIO : MIN_AREA_RATIO))
                .boxed()
                .sorted(Comparator.comparingDouble(fragment -> -share(fragment)))
                .forEach(fragment -> {
                    int start = fragments.start(fragment);
                    int end = fragments.end(fragment);
                    if (Arrays.stream(missing, start, end)
                                    .filter(count -> count > 0)
                                    .count()
                            >= MIN_MISSING_SHARE * (end - start)) {
                        heaps.set(fragment);
                        IntStream.range(start, end).forEach(frame -> missing[frame]--);
                    }
                });
        return heaps.isEmpty()
                ? fragments
                : fragments.withKinds(fragment -> heaps.get(fragment) ? Kind.CROSSING : fragments.kind(fragment));
    }

    private double share(int fragment) {
        return Statistics.median(Arrays.stream(Statistics.spread(fragments.blobs(fragment), SAMPLED_BLOBS))
                .mapToDouble(blob -> body.share(fragments.table(), blob))
                .toArray());
    }

    private boolean isLinked(int fragment) {
        return IntStream.concat(Arrays.stream(fragments.previous(fragment)), Arrays.stream(fragments.next(fragment)))
                .anyMatch(other -> fragments.kind(other) == Kind.CROSSING);
    }
}
