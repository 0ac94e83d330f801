package org.shoal.segmenter.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.shoal.segmenter.FrameSegmenter;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.blob.AreaStatistics;
import org.shoal.segmenter.sample.Footage;
import org.shoal.segmenter.sample.FrameSampler;

/**
 * The number of animals, from the blobs of many frames.
 *
 * <p>Touching animals lower a frame's count of blobs, and only debris raises it. So the number is the highest count
 * that many frames agree on. In a group so large that some always touch, large blobs are counted as several.
 * Blobs that are often there and far smaller than the others may be debris or young animals: that is left to the user.
 *
 * @param animals empty if the frames do not agree
 * @param fewest with {@code most}, the range of counts in all but the odd frames
 */
record CountEstimate(OptionalInt animals, int fewest, int most) {
    static final int COUNTED_FRAMES = 200;

    /** About two seconds of decoding. */
    static final long MAX_DECODED_PIXELS = 1_000_000_000L;

    /** This share of the frames must show a count. */
    private static final double MIN_AGREEMENT = 0.3;

    /** Counting by area errs more often, so more frames must agree. */
    private static final double MIN_AGREEMENT_BY_AREA = 0.5;

    /** The share of frames that may show more: a broken blob, a reflection. */
    private static final double MAX_HIGHER_SHARE = 0.05;

    private static final double MAX_HIGHER_SHARE_BY_AREA = 0.15;

    static CountEstimate of(FrameSampler sampler, Segmenter segmenter) {
        Footage footage = sampler.footage();
        List<double[]> areas = footage.map(
                footage.affordable(COUNTED_FRAMES, MAX_DECODED_PIXELS),
                () -> {
                    FrameSegmenter frameSegmenter = segmenter.frames(0);
                    return (frame, decoded) -> AreaStatistics.areas(
                            frameSegmenter.segment(frame, decoded).blobs());
                },
                "Counting the animals",
                sampler.progress());
        return of(AreaStatistics.of(areas, 0));
    }

    static CountEstimate of(AreaStatistics statistics) {
        if (statistics.isEmpty()) {
            return new CountEstimate(OptionalInt.empty(), 0, 0);
        }
        int[] blobs = statistics.blobs();
        int[] byArea = statistics.animals();
        OptionalInt apart = agreed(blobs, MIN_AGREEMENT, MAX_HIGHER_SHARE);
        OptionalInt together = agreed(byArea, MIN_AGREEMENT_BY_AREA, MAX_HIGHER_SHARE_BY_AREA);
        // An animal of twice the others' size and a pair that never parts look alike, so neither is assumed.
        boolean conflict = apart.isPresent() && together.isPresent() && apart.getAsInt() != together.getAsInt();
        OptionalInt animals = apart.isPresent() ? apart : together;
        if (conflict) {
            int count = together.getAsInt();
            animals = Arrays.stream(blobs).anyMatch(seen -> seen == count) ? together : OptionalInt.empty();
        }
        if (statistics.framesWithRunts() > MIN_AGREEMENT) {
            animals = OptionalInt.empty();
        }
        Arrays.sort(blobs);
        Arrays.sort(byArea);
        int odd = (int) (MAX_HIGHER_SHARE * blobs.length);
        return new CountEstimate(animals, blobs[odd], byArea[byArea.length - 1 - odd]);
    }

    private static OptionalInt agreed(int[] counts, double agreement, double odd) {
        return IntStream.of(counts)
                .distinct()
                .filter(count -> count > 0
                        && IntStream.of(counts).filter(other -> other == count).count() >= agreement * counts.length
                        && IntStream.of(counts).filter(other -> other > count).count() <= odd * counts.length)
                .findFirst();
    }
}
