package org.shoal.model.fragment;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One individual fragment for every animal, all alive in one frame (the paper's "Global fragments").
 *
 * @param core the first frame that they share
 */
public record GlobalFragment(int core, int[] members) {
    /** The fewest images in any member. */
    public static final int MIN_IMAGES = 3;

    /** The cores of all global fragments, ascending. */
    public static int[] cores(Fragments fragments, int animals) {
        return IntStream.range(0, fragments.count())
                .map(fragments::start)
                .distinct()
                .filter(frame -> isCore(fragments, frame, animals))
                .toArray();
    }

    public static GlobalFragment at(Fragments fragments, int core) {
        return new GlobalFragment(core, fragments.individualsIn(core));
    }

    private static boolean isCore(Fragments fragments, int frame, int animals) {
        int[] members = fragments.individualsIn(frame);
        return members.length == animals
                && Arrays.stream(members).anyMatch(member -> fragments.start(member) == frame)
                && Arrays.stream(members).allMatch(member -> fragments.length(member) >= MIN_IMAGES);
    }
}
