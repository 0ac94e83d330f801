package org.shoal.model.math;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Lists of integers under consecutive keys, in two flat arrays. */
public final class Groups {
    private final int[] starts;
    private final int[] members;

    /** Puts {@code member(i)} in group {@code keys[i]}, keeping their order. */
    public Groups(int groups, int[] keys, IntUnaryOperator member) {
        starts = new int[groups + 1];
        for (int key : keys) {
            starts[key + 1]++;
        }
        for (int group = 0; group < groups; group++) {
            starts[group + 1] += starts[group];
        }
        members = new int[keys.length];
        int[] next = starts.clone();
        for (int i = 0; i < keys.length; i++) {
            members[next[keys[i]]++] = member.applyAsInt(i);
        }
    }

    public int size(int group) {
        return starts[group + 1] - starts[group];
    }

    public int get(int group, int index) {
        return members[starts[group] + index];
    }

    public int[] toArray(int group) {
        return Arrays.copyOfRange(members, starts[group], starts[group + 1]);
    }
}
