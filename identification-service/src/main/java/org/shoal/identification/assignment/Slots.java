package org.shoal.identification.assignment;

import java.util.Arrays;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.identity.Identities;
import org.shoal.model.identity.Timeline;
import org.shoal.model.motion.MotionModel;

/** Tracking without identities: each fragment takes the free column whose last fragment it most likely continues. */
public final class Slots {
    private Slots() {}

    /** There are as many columns as the fullest frame needs, and at least {@code animals}. Where that is 0, each crossing needs two. */
    public static Identities assign(Fragments fragments, int animals, MotionModel motion) {
        int fullest = fragments
                .table()
                .frames()
                .map(frame -> fragments
                        .table()
                        .blobsIn(frame)
                        .map(blob -> switch (fragments.kind(fragments.of(blob))) {
                            case INDIVIDUAL -> 1;
                            case CROSSING -> animals == 0 ? 2 : 0;
                            case DEBRIS -> 0;
                        })
                        .sum())
                .max()
                .orElse(0);
        int[] last = new int[Math.max(animals, fullest)];
        Arrays.fill(last, Timeline.NONE);
        int[] slots = new int[fragments.count()];
        Arrays.fill(slots, Timeline.NONE);
        fragments.ofKind(Kind.INDIVIDUAL).forEach(fragment -> {
            double lowest = Double.POSITIVE_INFINITY;
            for (int slot = 0; slot < last.length; slot++) {
                boolean free = last[slot] == Timeline.NONE || fragments.end(last[slot]) <= fragments.start(fragment);
                double cost = free ? motion.cost(last[slot], fragment) : Double.POSITIVE_INFINITY;
                if (cost < lowest) {
                    lowest = cost;
                    slots[fragment] = slot;
                }
            }
            last[slots[fragment]] = fragment;
        });
        float[] unknown = new float[fragments.count()];
        Arrays.fill(unknown, Float.NaN);
        return Identities.settled(last.length, slots, unknown);
    }
}
