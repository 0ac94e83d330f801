package org.shoal.segmenter.blob;

import java.util.Arrays;
import java.util.List;
import org.shoal.model.blob.Body;
import org.shoal.model.math.Statistics;

/**
 * How many animals some frames show, going by the areas of their blobs.
 *
 * @param areas for each frame, those of its blobs in rising order
 * @param single the area of one animal; NaN if there is no blob
 * @param spread the robust standard deviation of single animals' areas, as a share of {@code single}
 */
public record AreaStatistics(List<double[]> areas, double single, double spread) {
    /** Blobs smaller than this share of the blobs that hold most of the area are specks. */
    private static final double SPECK_AREA_SHARE = 0.2;

    /** As in the paper's area model, a blob this many deviations above one animal holds more than one. */
    private static final double CROSSING_DEVIATIONS = 4;

    /** Whatever the spread, a blob up to this size is one animal. */
    private static final double SURELY_ONE_AREA_RATIO = 1.2;

    /** Whatever the spread, a blob beyond this size holds several. */
    private static final double SURELY_MORE_AREA_RATIO = 1.7;

    public static double[] areas(List<Blob> blobs) {
        return blobs.stream().mapToDouble(Blob::area).sorted().toArray();
    }

    /** If {@code animals} is not 0, only that many of each frame's largest blobs say what an animal is like. */
    public static AreaStatistics of(List<double[]> areas, int animals) {
        double[] largest = areas.stream()
                .flatMapToDouble(
                        frame -> Arrays.stream(frame).skip(animals == 0 ? 0 : Math.max(0, frame.length - animals)))
                .sorted()
                .toArray();
        double speck = SPECK_AREA_SHARE * medianByArea(largest);
        double[] bodies = Arrays.stream(largest).filter(area -> area >= speck).toArray();
        double single = Statistics.median(bodies);
        double deviation = Statistics.median(
                Arrays.stream(bodies).map(area -> Math.abs(area - single)).toArray());
        return new AreaStatistics(areas, single, Statistics.MAD_TO_DEVIATION * deviation / single);
    }

    public boolean isEmpty() {
        return !(single > 0);
    }

    /** The blobs in each frame. */
    public int[] blobs() {
        return areas.stream().mapToInt(frame -> frame.length).toArray();
    }

    /** The animals in each frame, with large blobs counted as several. */
    public int[] animals() {
        double limit = single
                * Math.max(SURELY_ONE_AREA_RATIO, Math.min(SURELY_MORE_AREA_RATIO, 1 + CROSSING_DEVIATIONS * spread));
        return areas.stream()
                .mapToInt(frame -> Arrays.stream(frame)
                        .mapToInt(area -> area > limit ? Math.max(2, Body.animalsIn(Math.min(area / single, 1e4))) : 1)
                        .sum())
                .toArray();
    }

    /** The share of frames with a blob that is too small to be an animal like the others. */
    public double framesWithRunts() {
        double limit = single * Math.min(1 / SURELY_ONE_AREA_RATIO, 1 - CROSSING_DEVIATIONS * spread);
        return areas.stream()
                        .filter(frame -> frame.length > 0 && frame[0] < limit)
                        .count()
                / (double) areas.size();
    }

    /** The area of the blob that holds the middle pixel. Frames full of specks do not move it. */
    private static double medianByArea(double[] sorted) {
        double left = Arrays.stream(sorted).sum() / 2;
        for (double area : sorted) {
            left -= area;
            if (left <= 0) {
                return area;
            }
        }
        return Double.NaN;
    }
}
