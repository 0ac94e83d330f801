package org.shoal.model.cascade;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;

/** The paper's gamma(F). */
public final class Coexistence {
    private Coexistence() {}

    /** The other individual fragments that share a frame with this one. */
    public static int[] of(Fragments fragments, int fragment) {
        // Fragments are numbered by their first blobs: those that start later follow this one without a gap.
        IntStream earlier = Arrays.stream(fragments.individualsIn(fragments.start(fragment)))
                .filter(other -> other < fragment);
        IntStream later = IntStream.range(fragment + 1, fragments.count())
                .takeWhile(other -> fragments.start(other) < fragments.end(fragment))
                .filter(other -> fragments.kind(other) == Kind.INDIVIDUAL);
        return IntStream.concat(earlier, later).toArray();
    }
}
