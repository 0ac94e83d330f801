package org.shoal.training.cascade;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.GlobalFragment;

/** All global fragments of a video, in the two orders in which the protocols take them. */
public final class GlobalFragments {
    private final Fragments fragments;
    private final int animals;
    private final List<GlobalFragment> byDistanceTravelled;
    private final int[] members;
    private final long images;

    public GlobalFragments(Fragments fragments, int animals) {
        this.fragments = fragments;
        this.animals = animals;
        List<GlobalFragment> all = Arrays.stream(GlobalFragment.cores(fragments, animals))
                .mapToObj(core -> GlobalFragment.at(fragments, core))
                .toList();
        members = all.stream()
                .flatMapToInt(global -> Arrays.stream(global.members()))
                .distinct()
                .sorted()
                .toArray();
        images = Arrays.stream(members).mapToLong(fragments::length).sum();
        double[] travelled = new double[fragments.count()];
        Arrays.stream(members).forEach(member -> travelled[member] = distanceTravelled(fragments, member));
        ToDoubleFunction<GlobalFragment> least = global -> Arrays.stream(global.members())
                .mapToDouble(member -> travelled[member])
                .min()
                .orElse(0);
        byDistanceTravelled = all.stream()
                .sorted(Comparator.comparingDouble(least).reversed())
                .toList();
    }

    static double distanceTravelled(Fragments fragments, int fragment) {
        int[] blobs = fragments.blobs(fragment);
        return IntStream.range(1, blobs.length)
                .mapToDouble(i -> fragments.table().distance(blobs[i - 1], blobs[i]))
                .sum();
    }

    public Fragments fragments() {
        return fragments;
    }

    public int animals() {
        return animals;
    }

    /** The paper's sigma: first the one in which the animal that travels least travels most. */
    public List<GlobalFragment> byDistanceTravelled() {
        return byDistanceTravelled;
    }

    /** Nearest core first. */
    List<GlobalFragment> around(GlobalFragment first) {
        return byDistanceTravelled.stream()
                .sorted(Comparator.comparingInt(global -> Math.abs(global.core() - first.core())))
                .toList();
    }

    /** The individual fragments that are in any global fragment. */
    IntStream members() {
        return Arrays.stream(members);
    }

    /** The share of the images in global fragments that some of their members hold. Each image counts once. */
    double share(IntPredicate counted) {
        return (double) members().filter(counted).mapToLong(fragments::length).sum() / images;
    }
}
