package org.shoal.fragmentation.crossing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shoal.core.BadInputException;
import org.shoal.core.blob.BlobTable;
import org.shoal.core.blob.Body;
import org.shoal.core.fragment.Fragments;
import org.shoal.core.fragment.Kind;
import org.shoal.core.math.Statistics;

/** Counts the animals in each frame, to find debris and to check the number that the user gave. */
public final class AnimalCount {
    /** A fragment is odd if its area or a side differs from the body's by more than these factors. */
    private static final double AREA_FACTOR = 1.8;

    private static final double SIDE_FACTOR = 1.5;

    private final Fragments fragments;
    private final int animals;
    private final boolean[] odd;
    private final int[] seen;

    public AnimalCount(Fragments fragments, Body body, int animals) {
        this.fragments = fragments;
        this.animals = animals;
        BlobTable table = fragments.table();
        odd = new boolean[fragments.count()];
        fragments
                .ofKind(Kind.INDIVIDUAL)
                .forEach(fragment -> odd[fragment] = differs(fragment, table::area, body.area(), AREA_FACTOR)
                        || differs(fragment, table::major, body.major(), SIDE_FACTOR)
                        || differs(fragment, table::minor, body.minor(), AREA_FACTOR));
        seen = IntStream.range(0, table.frameCount())
                .map(frame ->
                        table.blobsIn(frame).map(blob -> animalsIn(blob, body)).sum())
                .toArray();
    }

    /** The fragments, with the odd ones marked as debris where the animals are all seen without them. */
    public Fragments withoutDebris() {
        return fragments.withKinds(
                fragment -> odd[fragment] && isSurplus(fragment) ? Kind.DEBRIS : fragments.kind(fragment));
    }

    /**
     * Warns if the video seems to show another number of animals.
     *
     * @throws BadInputException if it never shows two apart, so that there is nothing to learn identities from
     */
    public List<String> check(String video, boolean learnsIdentities) {
        BlobTable table = fragments.table();
        int[] frames = IntStream.range(0, seen.length)
                .filter(frame -> table.countIn(frame) > 0)
                .toArray();
        if (learnsIdentities && Arrays.stream(frames).allMatch(frame -> fragments.individualsIn(frame).length < 2)) {
            throw new BadInputException(
                    video + ": number_of_animals is " + animals + ", but no frame shows more than 1 animal"
                            + " apart from the others. Correct the number, or check the thresholds with `shoal preview`.");
        }
        int usual = (int) Statistics.median(
                Arrays.stream(frames).mapToDouble(frame -> seen[frame]).toArray());
        int most = Arrays.stream(frames)
                .map(frame -> Math.max(seen[frame], table.countIn(frame)))
                .max()
                .orElse(0);
        if (animals > 0 && usual > animals) {
            return List.of(
                    "number_of_animals is " + animals + ", but most frames show " + usual
                            + ". Correct the number or, if the others are reflections or objects, leave them out with roi_list.");
        }
        if (most < animals
                || (usual < animals
                        && Arrays.stream(frames)
                                        .filter(frame -> seen[frame] == usual)
                                        .count()
                                > 0.9 * frames.length)) {
            return List.of(
                    "number_of_animals is " + animals + ", but most frames show " + usual
                            + ". Unless the others are hidden, correct the number: one that is too high splits an animal between identities.");
        }
        return List.of();
    }

    private boolean differs(int fragment, IntToDoubleFunction measure, double typical, double factor) {
        int[] sample = Statistics.spread(fragments.blobs(fragment), 31);
        double ratio =
                Statistics.median(Arrays.stream(sample).mapToDouble(measure).toArray()) / typical;
        return ratio > factor || ratio < 1 / factor;
    }

    private int animalsIn(int blob, Body body) {
        int fragment = fragments.of(blob);
        if (fragments.kind(fragment) == Kind.CROSSING) {
            return Math.max(2, body.animalsIn(fragments.table(), blob));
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
