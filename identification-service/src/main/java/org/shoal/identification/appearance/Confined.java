package org.shoal.identification.appearance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.shoal.core.fragment.Fragments;
import org.shoal.core.identity.Timeline;

/**
 * Appearance for animals that never leave their arena: an identity fits nothing outside its home.
 *
 * @param arenaOfFragment the arena that each fragment is in
 * @param homes the arena of each identity
 */
public record Confined(Appearance free, int[] arenaOfFragment, int[] homes) implements Appearance {
    private static final double NEVER = -1000;

    /** Each identity's home is where a first assignment has it for the most frames. */
    public static Confined of(Appearance free, int[] arenaOfFragment, Fragments fragments, int animals, int[] identities) {
        int arenas = Arrays.stream(arenaOfFragment).max().orElse(0) + 1;
        long[][] frames = new long[animals][arenas];
        for (int fragment = 0; fragment < identities.length; fragment++) {
            if (identities[fragment] != Timeline.NONE) {
                frames[identities[fragment]][arenaOfFragment[fragment]] += fragments.length(fragment);
            }
        }
        int[] homes = Arrays.stream(frames)
                .mapToInt(stay -> IntStream.range(0, arenas).boxed().max(Comparator.comparingLong(arena -> stay[arena])).orElseThrow())
                .toArray();
        return new Confined(free, arenaOfFragment, homes);
    }

    @Override
    public double score(int fragment, int identity) {
        return homes[identity] == arenaOfFragment[fragment] ? free.score(fragment, identity) : NEVER;
    }

    @Override
    public double scoreOfNone(int fragment) {
        return free.scoreOfNone(fragment);
    }
}
