package org.shoal.training.cascade;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shoal.model.cascade.Votes;
import org.shoal.model.fragment.GlobalFragment;
import org.shoal.model.identity.Timeline;
import org.shoal.model.math.Groups;
import org.shoal.settings.AccumulationSettings;

/** The fragments whose identities are fixed so far, grown from one global fragment (the paper's "Protocol 2"). */
final class Accumulation {
    private final GlobalFragments globals;
    private final GlobalFragment first;
    private final AccumulationSettings settings;
    private final int[] identities;

    /** The fragments added last, which no network has been trained on yet. */
    private final BitSet newest = new BitSet();

    /** The members of {@code first} take the identities in their order. */
    Accumulation(GlobalFragments globals, GlobalFragment first, AccumulationSettings settings) {
        this.globals = globals;
        this.first = first;
        this.settings = settings;
        identities = new int[globals.fragments().count()];
        Arrays.fill(identities, Timeline.NONE);
        for (int identity = 0; identity < first.members().length; identity++) {
            identities[first.members()[identity]] = identity;
            newest.set(first.members()[identity]);
        }
    }

    GlobalFragment first() {
        return first;
    }

    /** For each fragment of the video, its identity or none. */
    int[] identities() {
        return identities.clone();
    }

    /** The members of global fragments that are not accumulated. */
    int[] open() {
        return globals.members()
                .filter(member -> identities[member] == Timeline.NONE)
                .toArray();
    }

    /** Of the images in global fragments. */
    double share() {
        return globals.share(member -> identities[member] != Timeline.NONE);
    }

    /** The same once an acceptance is added. */
    double shareWith(Acceptance acceptance) {
        BitSet accepted = new BitSet();
        Arrays.stream(acceptance.fragments()).forEach(accepted::set);
        return globals.share(member -> identities[member] != Timeline.NONE || accepted.get(member));
    }

    boolean isComplete() {
        return share() >= settings.completeShare();
    }

    boolean allowsPartial() {
        return share() > settings.partialShare();
    }

    /** What can be added, given the votes of the {@link #open()} fragments. Changes nothing. */
    Acceptance check(IntFunction<Votes> votes, boolean partial) {
        QualityCheck check = new QualityCheck(
                Timeline.of(globals.fragments(), globals.animals(), identities), votes, settings.minCertainty());
        globals.around(first).forEach(check::checkGlobal);
        if (partial) {
            check.checkSingly(globals.members());
        }
        return check.acceptance();
    }

    void add(Acceptance acceptance) {
        newest.clear();
        for (int i = 0; i < acceptance.fragments().length; i++) {
            identities[acceptance.fragments()[i]] = acceptance.identities()[i];
            newest.set(acceptance.fragments()[i]);
        }
    }

    /** The images to train on next: a fresh sample for each animal that has more than the cap. */
    Examples examples(Random random) {
        int[] accumulated = globals.members()
                .filter(member -> identities[member] != Timeline.NONE)
                .toArray();
        Groups byIdentity = new Groups(
                globals.animals(),
                Arrays.stream(accumulated).map(member -> identities[member]).toArray(),
                i -> accumulated[i]);
        int[][] blobs = new int[globals.animals()][];
        for (int identity = 0; identity < blobs.length; identity++) {
            int[] own = byIdentity.toArray(identity);
            blobs[identity] = sample(blobs(own, false), blobs(own, true), random);
        }
        return Examples.of(blobs);
    }

    /** Where the old or the new images fall short of their part of the cap, the others make up for it. */
    private int[] sample(int[] old, int[] fresh, Random random) {
        int cap = settings.imagesPerAnimal();
        int fromFresh = Math.min(fresh.length, Math.max((int) Math.round(settings.newShare() * cap), cap - old.length));
        return IntStream.concat(
                        Arrays.stream(IntArrays.shuffle(old, random)).limit(cap - fromFresh),
                        Arrays.stream(IntArrays.shuffle(fresh, random)).limit(fromFresh))
                .toArray();
    }

    private int[] blobs(int[] members, boolean fresh) {
        return Arrays.stream(members)
                .filter(member -> newest.get(member) == fresh)
                .flatMap(member -> Arrays.stream(globals.fragments().blobs(member)))
                .toArray();
    }
}
