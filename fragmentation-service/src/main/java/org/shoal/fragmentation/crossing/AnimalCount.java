package org.shoal.fragmentation.crossing;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shoal.model.BadInputException;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.math.Statistics;
import org.shoal.video.FrameRate;

/** Counts the animals in each frame, to find debris. */
public final class AnimalCount {
    /** A fragment is odd if its area or a side differs from the body's by more than these factors. */
    private static final double AREA_FACTOR = 1.8;

    private static final double SIDE_FACTOR = 1.5;

    /** A fragment is an object's if it lasts this long, and stays within this many body lengths of its usual place. */
    private static final double OBJECT_SECONDS = 0.5;

    private static final double OBJECT_REACH = 0.15;

    private static final int SAMPLED_BLOBS = 31;

    private final Fragments fragments;
    private final int animals;
    private final boolean[] odd;
    private final int[] seen;

    public AnimalCount(Fragments fragments, Body body, int animals, FrameRate rate) {
        this.fragments = fragments;
        this.animals = animals;
        BlobTable table = fragments.table();
        IntFunction<Body> nearest = blob -> body.resized(body.nearest(table, blob));
        odd = new boolean[fragments.count()];
        fragments
                .ofKind(Kind.INDIVIDUAL)
                .forEach(fragment -> odd[fragment] = differs(fragment, blob -> body.share(table, blob), AREA_FACTOR)
                        || differs(
                                fragment,
                                blob -> table.major(blob) / nearest.apply(blob).major(),
                                SIDE_FACTOR)
                        || differs(
                                fragment,
                                blob -> table.minor(blob) / nearest.apply(blob).minor(),
                                AREA_FACTOR)
                        || (fragments.length(fragment) >= rate.frames(OBJECT_SECONDS) && isStill(fragment, body)));
        seen = new int[table.frameCount()];
        table.frames()
                .forEach(frame -> seen[frame] =
                        table.blobsIn(frame).map(blob -> animalsIn(blob, body)).sum());
    }

    /** The fragments, with the odd ones marked as debris where the animals are all seen without them. */
    public Fragments withoutDebris() {
        return fragments.withKinds(
                fragment -> odd[fragment] && isSurplus(fragment) ? Kind.DEBRIS : fragments.kind(fragment));
    }

    /**
     * Stops a job that cannot learn identities.
     *
     * @throws BadInputException if it never shows two, apart or in a heap
     */
    public void check(String video, boolean learnsIdentities) {
        if (learnsIdentities
                && IntStream.range(0, seen.length)
                        .allMatch(frame -> seen[frame] < 2 && fragments.individualsIn(frame).length < 2)) {
            throw new BadInputException(
                    video + ": number_of_animals is " + animals + ", but no frame shows more than 1 animal"
                            + " apart from the others. Correct the number, or check the thresholds with `shoal preview`.");
        }
    }

    private boolean differs(int fragment, IntToDoubleFunction measure, double factor) {
        int[] sample = Statistics.spread(fragments.blobs(fragment), SAMPLED_BLOBS);
        double ratio =
                Statistics.median(Arrays.stream(sample).mapToDouble(measure).toArray());
        return ratio > factor || ratio < 1 / factor;
    }

    /** An animal that rests has come or will go, so its fragment is not still from end to end. Where one is, it stays unless all are seen without it. */
    private boolean isStill(int fragment, Body body) {
        int usual = fragments.blobAt(fragment, fragments.start(fragment) + fragments.length(fragment) / 2);
        return Arrays.stream(fragments.blobs(fragment))
                .allMatch(blob -> fragments.table().distance(blob, usual) <= OBJECT_REACH * body.length());
    }

    private int animalsIn(int blob, Body body) {
        int fragment = fragments.of(blob);
        if (fragments.kind(fragment) == Kind.CROSSING) {
            return body.animalsInCrossing(fragments.table(), blob);
        }
        return odd[fragment] ? 0 : 1;
    }

    private boolean isSurplus(int fragment) {
        long frames = IntStream.range(fragments.start(fragment), fragments.end(fragment))
                .filter(frame -> seen[frame] >= animals)
                .count();
        return animals > 0 && 2 * frames > fragments.length(fragment);
    }
}
