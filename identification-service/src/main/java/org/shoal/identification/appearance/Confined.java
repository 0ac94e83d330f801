package org.shoal.identification.appearance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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

    /**
     * Settles homes from a first, unconfined assignment. The longest stays choose first, and an arena takes no more
     * identities than it ever shows at once while others have room.
     */
    public static Confined of(
            Appearance free, int[] arenaOfFragment, Fragments fragments, int animals, int[] identities) {
        int arenas = Arrays.stream(arenaOfFragment).max().orElse(0) + 1;
        long[] stays = new long[animals * arenas];
        int[] room = new int[arenas];
        for (int frame = 0; frame < fragments.table().frameCount(); frame++) {
            int[] present = new int[arenas];
            for (int fragment : fragments.individualsIn(frame)) {
                int arena = arenaOfFragment[fragment];
                if (identities[fragment] != Timeline.NONE) {
                    stays[identities[fragment] * arenas + arena]++;
                    room[arena] = Math.max(room[arena], ++present[arena]);
                }
            }
        }
        List<Integer> longestFirst = IntStream.range(0, stays.length)
                .boxed()
                .sorted(Comparator.comparingLong(stay -> -stays[stay]))
                .toList();
        int[] homes = new int[animals];
        Arrays.fill(homes, Timeline.NONE);
        for (boolean crowding : new boolean[] {false, true}) {
            for (int stay : longestFirst) {
                if (homes[stay / arenas] == Timeline.NONE && (crowding || room[stay % arenas] > 0)) {
                    homes[stay / arenas] = stay % arenas;
                    room[stay % arenas]--;
                }
            }
        }
        return new Confined(free, arenaOfFragment, homes);
    }

    @Override
    public double score(int fragment, int identity) {
        return homes[identity] == arenaOfFragment[fragment] ? free.score(fragment, identity) : NEVER;
    }

    /** Looking like an animal of another arena is still looking like an animal. */
    @Override
    public double scoreOfNone(int fragment) {
        double anywhere = IntStream.range(0, homes.length)
                .mapToDouble(identity -> free.score(fragment, identity))
                .max()
                .orElseThrow();
        double here = IntStream.range(0, homes.length)
                .mapToDouble(identity -> score(fragment, identity))
                .max()
                .orElseThrow();
        return free.scoreOfNone(fragment) - (here == NEVER ? 0 : anywhere - here);
    }
}
