package org.shoal.fragmentation.crossing;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.math.Statistics;
import org.shoal.settings.Bounds;

/**
 * Measures how much the animals differ in size: young from grown, or one animal near the camera from itself far away.
 *
 * <p>It takes the frames with the fewest crossings, and in each as many of the largest other blobs as animals are left.
 * Their chains then show how each body grows and shrinks while it keeps its proportions, which a half-hidden one does not.
 */
public final class Sizes {
    private static final int SAMPLED_FRAMES = 2000;
    private static final int SAMPLED_BLOBS = 50;

    /** This percentage of the frames count as having the fewest crossings. */
    private static final double CLEAREST_PERCENT = 20;

    /** This share of the frames must show all animals. */
    private static final double MIN_COMPLETE_SHARE = 0.1;

    /** In three quarters of those frames, an animal of its own size is outside these shares of the usual area. */
    private static final Bounds ALIKE = new Bounds(0.7, 1.35);

    /** Bodies stretch, hunch and rear within these shares, and their proportions change by up to this factor. */
    private static final Bounds POSTURES = new Bounds(0.5, 1.7);

    private static final double MAX_ASPECT_RATIO_FACTOR = 1.2;
    private static final double ODD_PERCENT = 3;

    private final Fragments chains;
    private final BlobTable table;
    private final Map<Integer, Bounds> quartiles = new HashMap<>();

    private Sizes(Fragments chains) {
        this.chains = chains;
        this.table = chains.table();
    }

    /** The usual body with the range of its sizes. {@code animals} is 0 if not known, which leaves all one size. */
    public static Body of(Body usual, Fragments chains, int animals) {
        Sizes sizes = new Sizes(chains);
        List<int[]> groups = sizes.singles(animals);
        if (groups.isEmpty()) {
            return usual;
        }
        double smallest = Statistics.percentile(
                groups.stream()
                        .mapToDouble(group -> Arrays.stream(group)
                                .mapToDouble(blob -> sizes.usual(blob).high())
                                .min()
                                .orElseThrow())
                        .toArray(),
                75);
        double largest = Statistics.percentile(
                groups.stream()
                        .mapToDouble(group -> Arrays.stream(group)
                                .mapToDouble(blob -> sizes.usual(blob).low())
                                .max()
                                .orElseThrow())
                        .toArray(),
                25);
        double[] whole = sizes.areas(sizes.wellShaped(groups, usual, smallest));
        double area = usual.area();
        double furthest = Statistics.percentile(whole, ODD_PERCENT);
        double nearest = Statistics.percentile(whole, 100 - ODD_PERCENT);
        return usual.ranging(
                Math.min(
                        smallest < ALIKE.low() * area ? smallest : area,
                        furthest < POSTURES.low() * area ? furthest : area),
                Math.max(
                        largest > ALIKE.high() * area ? largest : area,
                        nearest > POSTURES.high() * area ? nearest : area));
    }

    /** For each of the clearest frames, the blobs that should be single animals, the largest first. */
    private List<int[]> singles(int animals) {
        int[] frames = Statistics.spread(table.frameCount(), SAMPLED_FRAMES)
                .filter(frame -> table.countIn(frame) > 0)
                .toArray();
        double fewest = Statistics.percentile(
                Arrays.stream(frames).mapToDouble(this::crossings).toArray(), CLEAREST_PERCENT);
        List<int[]> groups = new ArrayList<>();
        for (int frame : frames) {
            int left = animals - 2 * crossings(frame);
            int[] others =
                    table.blobsIn(frame).filter(blob -> !isCompound(blob)).toArray();
            if (crossings(frame) <= fewest && left > 0 && others.length >= left) {
                IntArrays.mergeSort(others, (a, b) -> Integer.compare(table.area(b), table.area(a)));
                groups.add(Arrays.copyOf(others, left));
            }
        }
        return groups.size() >= MIN_COMPLETE_SHARE * frames.length ? groups : List.of();
    }

    /** Of the chains that reach the size of an animal. */
    private IntStream wellShaped(List<int[]> groups, Body usual, double smallest) {
        int[] blobs = groups.stream().flatMapToInt(Arrays::stream).toArray();
        BitSet animals = new BitSet();
        Arrays.stream(blobs)
                .filter(blob -> table.area(blob) >= Body.WHOLE_AREA_SHARE * smallest)
                .forEach(blob -> animals.set(chains.of(blob)));
        return Arrays.stream(blobs)
                .filter(blob -> animals.get(chains.of(blob))
                        && Math.abs(Math.log(table.major(blob) / table.minor(blob) * usual.minor() / usual.major()))
                                < Math.log(MAX_ASPECT_RATIO_FACTOR));
    }

    /** The quartiles of the area along a blob's chain. A shadow or a roof changes an animal's area only for a while. */
    private Bounds usual(int blob) {
        return quartiles.computeIfAbsent(chains.of(blob), chain -> {
            double[] areas = areas(Arrays.stream(Statistics.spread(chains.blobs(chain), SAMPLED_BLOBS)));
            return new Bounds(Statistics.percentile(areas, 25), Statistics.percentile(areas, 75));
        });
    }

    private int crossings(int frame) {
        return (int) table.blobsIn(frame).filter(this::isCompound).count();
    }

    private boolean isCompound(int blob) {
        return chains.previous(chains.of(blob)).length > 1 || chains.next(chains.of(blob)).length > 1;
    }

    private double[] areas(IntStream blobs) {
        return blobs.mapToDouble(table::area).toArray();
    }
}
