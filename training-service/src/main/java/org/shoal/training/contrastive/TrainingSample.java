package org.shoal.training.contrastive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.shoal.model.arena.Compartment;
import org.shoal.model.arena.Compartments;
import org.shoal.model.blob.Body;
import org.shoal.model.crop.ContrastCurve;
import org.shoal.model.crop.Cropper;
import org.shoal.model.crop.Crops;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.math.Statistics;

/**
 * The bounded part of a video that training sees: the fragments alive in some random frames, and crops of each.
 *
 * <p>Its fragments are called members, and are numbered from 0 in the video's order.
 */
final class TrainingSample {
    private static final int MIN_IMAGES = 3;
    private static final int MAX_FRAMES = 3000;
    private static final int CROPS_PER_ANIMAL = 500;
    private static final int MIN_CROPS = 16_000;
    private static final int MAX_CROPS = 100_000;

    /** Fewer would let more fragments in, with too few crops each to show how an animal varies. */
    private static final int CROPS_PER_MEMBER = 12;

    /** One in this many of the frames in which all animals rest is sampled. */
    private static final int RESTING_STRIDE = 10;

    private final Fragments fragments;
    private final int[] arenaOfFragment;
    private final int[] members;
    private final int[][] groups;
    private final int[][] cropsOfMember;
    private final int[] blobOfCrop;
    private final Crops crops;
    private final ContrastCurve contrast;

    TrainingSample(Compartments compartments, Body body, Cropper cropper, Random random) {
        Fragments fragments = compartments.fragments();
        this.fragments = fragments;
        List<Compartment> shared =
                compartments.parts().stream().filter(part -> part.animals() > 1).toList();
        int animals = shared.stream().mapToInt(Compartment::animals).sum();
        this.arenaOfFragment = compartments.arenaOfFragment();
        int budget = Math.min(MAX_CROPS, Math.max(MIN_CROPS, CROPS_PER_ANIMAL * animals));
        List<int[]> chosen = shared.stream()
                .flatMap(part ->
                        chooseGroups(
                                        part.fragments(),
                                        body,
                                        budget / CROPS_PER_MEMBER * part.animals() / animals,
                                        random)
                                .stream()
                                .map(group -> Arrays.stream(group)
                                        .map(fragment -> part.fragmentsOfVideo()[fragment])
                                        .toArray()))
                .toList();
        int[] all =
                chosen.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray();
        members = all;
        groups = chosen.stream().map(group -> positions(all, group)).toArray(int[][]::new);
        double share = (double) budget
                / Math.max(
                        1,
                        Arrays.stream(all)
                                .mapToLong(member -> distinct(fragments, member, body).length)
                                .sum());
        int[][] blobs = Arrays.stream(all)
                .mapToObj(member -> {
                    int[] distinct = distinct(fragments, member, body);
                    return Statistics.spread(distinct, (int) Math.max(CROPS_PER_MEMBER / 2, share * distinct.length));
                })
                .toArray(int[][]::new);
        int[] sorted =
                Arrays.stream(blobs).flatMapToInt(Arrays::stream).sorted().toArray();
        cropsOfMember = Arrays.stream(blobs).map(own -> positions(sorted, own)).toArray(int[][]::new);
        blobOfCrop = sorted;
        Crops cut = cropper.cut(sorted);
        IntUnaryOperator frameOfCrop = crop -> fragments.table().frameOf(sorted[crop]);
        contrast = ContrastCurve.of(cut, frameOfCrop);
        crops = contrast.levelled(cut, frameOfCrop);
    }

    Fragments fragments() {
        return fragments;
    }

    int size() {
        return members.length;
    }

    int fragment(int member) {
        return members[member];
    }

    boolean canMeet(int member, int other) {
        return arenaOfFragment[members[member]] == arenaOfFragment[members[other]];
    }

    /** For each sampled frame of an arena, the members alive in it: different animals, all of them. */
    int[][] groups() {
        return groups;
    }

    Crops crops() {
        return crops;
    }

    /** By which the crops have been levelled. */
    ContrastCurve contrast() {
        return contrast;
    }

    int blobOf(int crop) {
        return blobOfCrop[crop];
    }

    int[] cropsOf(int member) {
        return cropsOfMember[member];
    }

    /** A fragment's blobs to learn from. An animal that sleeps gives only a few. */
    private static int[] distinct(Fragments fragments, int fragment, Body body) {
        int[] poses = fragments.distinctPoses(fragment, body);
        return poses.length >= CROPS_PER_MEMBER
                ? poses
                : Statistics.spread(fragments.recognisable(fragment, body), CROPS_PER_MEMBER);
    }

    private static boolean isAllAtRest(Fragments fragments, int frame, Body body) {
        return Arrays.stream(fragments.individualsIn(frame))
                .allMatch(fragment -> fragments.start(fragment) < frame
                        && !body.hasMoved(
                                fragments.table(),
                                fragments.blobAt(fragment, frame - 1),
                                fragments.blobAt(fragment, frame)));
    }

    private static List<int[]> chooseGroups(Fragments fragments, Body body, int maxMembers, Random random) {
        int[] frames = IntStream.range(0, fragments.table().frameCount())
                .filter(frame -> fragments.table().countIn(frame) > 1)
                .toArray();
        IntArrays.shuffle(frames, random);
        BitSet taken = new BitSet();
        BitSet refused = new BitSet();
        int count = 0;
        List<int[]> groups = new ArrayList<>();
        for (int i = 0; i < frames.length && groups.size() < MAX_FRAMES; i++) {
            if (i % RESTING_STRIDE != 0 && isAllAtRest(fragments, frames[i], body)) {
                continue;
            }
            IntArrayList group = new IntArrayList();
            for (int fragment : fragments.individualsIn(frames[i])) {
                if (!taken.get(fragment) && !refused.get(fragment) && count < maxMembers) {
                    boolean usable = fragments.recognisable(fragment, body).length >= MIN_IMAGES;
                    (usable ? taken : refused).set(fragment);
                    count += usable ? 1 : 0;
                }
                if (taken.get(fragment)) {
                    group.add(fragment);
                }
            }
            if (group.size() > 1) {
                groups.add(group.toIntArray());
            }
        }
        return groups;
    }

    private static int[] positions(int[] sorted, int[] values) {
        return Arrays.stream(values)
                .map(value -> Arrays.binarySearch(sorted, value))
                .toArray();
    }
}
