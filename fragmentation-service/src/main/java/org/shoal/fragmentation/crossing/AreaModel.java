package org.shoal.fragmentation.crossing;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.moment.StandardDeviation;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.math.Statistics;

/**
 * Measures one animal (the paper's "Model area").
 *
 * <p>It takes the frames with as many blobs as animals. Where there are too few, it takes the chains that neither
 * begin with a merge nor end with a split. A crossing and a speck can make a frame's count right, so blobs far from
 * the median are left out.
 */
public final class AreaModel {
    private static final int MIN_FRAMES = 10;
    private static final int MAX_SAMPLE = 50_000;
    private static final double MIN_AREA_RATIO = 0.5;
    private static final double MAX_AREA_RATIO = 1.6;

    /** The share of the blobs that must have left their chain's first place, for those alone to count. */
    private static final double MIN_MOVED_SHARE = 0.1;

    private AreaModel() {}

    /** There must be at least one blob. {@code animals} is 0 if not known. */
    public static Body measure(Fragments chains, int animals) {
        BlobTable table = chains.table();
        int[] sample = Statistics.spread(candidates(chains, animals), MAX_SAMPLE);
        int middle = medianByPixel(table, sample);
        int[] singles = Arrays.stream(sample)
                .filter(blob ->
                        table.area(blob) >= MIN_AREA_RATIO * middle && table.area(blob) <= MAX_AREA_RATIO * middle)
                .toArray();
        double[] areas = column(singles, table::area);
        return new Body(
                Statistics.median(areas),
                new StandardDeviation(false).evaluate(areas),
                Statistics.median(column(singles, table::major)),
                Statistics.median(column(singles, table::minor)),
                Statistics.median(column(singles, table::diagonal)));
    }

    private static Supplier<IntStream> candidates(Fragments chains, int animals) {
        BlobTable table = chains.table();
        int[] frames = IntStream.range(0, table.frameCount())
                .filter(frame -> animals > 0 && table.countIn(frame) == animals)
                .toArray();
        if (frames.length >= Math.min(MIN_FRAMES, table.frameCount())) {
            return () -> Arrays.stream(frames).flatMap(table::blobsIn);
        }
        Supplier<IntStream> isolated = () -> IntStream.range(0, chains.count())
                .filter(chain -> chains.previous(chain).length <= 1 && chains.next(chain).length <= 1)
                .flatMap(chain -> Arrays.stream(chains.blobs(chain)));
        int[] sample = Statistics.spread(isolated, MAX_SAMPLE);
        // A heap that never stirs is isolated too.
        int[] travelling = Arrays.stream(sample)
                .filter(blob -> table.distance(blob, chains.firstBlob(chains.of(blob))) > table.diagonal(blob))
                .toArray();
        if (travelling.length > MIN_MOVED_SHARE * sample.length) {
            return () -> Arrays.stream(travelling);
        }
        return () -> sample.length > 0 ? Arrays.stream(sample) : IntStream.range(0, table.blobCount());
    }

    /**
     * The area of the blob that holds the pixel two fifths of the way up, with blobs ranked by area. Specks may outnumber
     * the animals but hold few pixels, and crossings hold many but rank last.
     */
    private static int medianByPixel(BlobTable table, int[] sample) {
        int[] areas = Arrays.stream(sample).map(table::area).sorted().toArray();
        long remaining = Arrays.stream(areas).asLongStream().sum() * 2 / 5;
        int rank = 0;
        while (remaining > areas[rank]) {
            remaining -= areas[rank++];
        }
        return areas[rank];
    }

    private static double[] column(int[] blobs, IntToDoubleFunction value) {
        return Arrays.stream(blobs).mapToDouble(value).toArray();
    }
}
