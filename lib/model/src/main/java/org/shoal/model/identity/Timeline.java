package org.shoal.model.identity;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import org.shoal.model.fragment.Fragments;

/** Which fragments have which identity. It never lets one identity be in two places at once. Not thread-safe. */
public final class Timeline {
    /** No identity, or no fragment. */
    public static final int NONE = -1;

    private final Fragments fragments;
    private final int[] identities;
    private final BitSet[] busy;

    /** For each identity, its fragments by their first and by their last frame. */
    private final Int2IntOpenHashMap[] byEdge;

    public Timeline(Fragments fragments, int animals) {
        this.fragments = fragments;
        identities = new int[fragments.count()];
        Arrays.fill(identities, NONE);
        busy = new BitSet[animals];
        Arrays.setAll(busy, identity -> new BitSet());
        byEdge = new Int2IntOpenHashMap[animals];
        Arrays.setAll(byEdge, identity -> new Int2IntOpenHashMap());
    }

    /** A timeline with the given identity, or {@link #NONE}, for each fragment. */
    public static Timeline of(Fragments fragments, int animals, int[] identities) {
        Timeline timeline = new Timeline(fragments, animals);
        for (int fragment = 0; fragment < identities.length; fragment++) {
            if (identities[fragment] != NONE) {
                timeline.assign(fragment, identities[fragment]);
            }
        }
        return timeline;
    }

    public Fragments fragments() {
        return fragments;
    }

    public int animals() {
        return busy.length;
    }

    public int identity(int fragment) {
        return identities[fragment];
    }

    public int[] identities() {
        return identities.clone();
    }

    /** Whether the identity has a fragment in a frame. */
    public boolean isSeen(int identity, int frame) {
        return busy[identity].get(frame);
    }

    /** Whether the identity is nowhere else during the fragment. */
    public boolean isFree(int identity, int fragment) {
        int next = busy[identity].nextSetBit(fragments.start(fragment));
        return next < 0 || next >= fragments.end(fragment);
    }

    public void assign(int fragment, int identity) {
        if (identities[fragment] != NONE || !isFree(identity, fragment)) {
            throw new IllegalStateException("Fragment " + fragment + " cannot take identity " + identity);
        }
        identities[fragment] = identity;
        busy[identity].set(fragments.start(fragment), fragments.end(fragment));
        byEdge[identity].put(fragments.start(fragment), fragment);
        byEdge[identity].put(fragments.end(fragment) - 1, fragment);
    }

    /** Takes the fragment's identity away, if it has one. */
    public void release(int fragment) {
        int identity = identities[fragment];
        if (identity != NONE) {
            identities[fragment] = NONE;
            busy[identity].clear(fragments.start(fragment), fragments.end(fragment));
            byEdge[identity].remove(fragments.start(fragment));
            byEdge[identity].remove(fragments.end(fragment) - 1);
        }
    }

    /** Whether none of the identity's fragments runs on from the frame before into this one. */
    public boolean breaksAt(int identity, int frame) {
        if (!busy[identity].get(frame)) {
            return true;
        }
        int fragment = byEdge[identity].getOrDefault(frame, NONE);
        return fragment != NONE && fragments.start(fragment) == frame;
    }

    /** The identity's last fragment before a frame at which it {@link #breaksAt breaks}. */
    public int before(int identity, int frame) {
        return byEdge[identity].getOrDefault(busy[identity].previousSetBit(frame - 1), NONE);
    }

    /** The identity's first fragment from a frame at which it {@link #breaksAt breaks}. */
    public int from(int identity, int frame) {
        return byEdge[identity].getOrDefault(busy[identity].nextSetBit(frame), NONE);
    }
}
