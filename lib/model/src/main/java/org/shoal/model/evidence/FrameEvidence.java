package org.shoal.model.evidence;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What one sampled frame shows, and how it differs from an earlier one.
 *
 * @param earlier the frame that it is compared with, or {@code frame} itself if there is none
 * @param blobs all that segmentation found in it
 * @param unexplained the patches that change, and lie at no blob of either frame
 */
public record FrameEvidence(int frame, int earlier, List<RegionProperties> blobs, List<RegionProperties> unexplained) {
    /** Evenly spaced frames from some consecutive runs of them: all, or every second, fourth and so on, so that they hold at most about so many regions. */
    public static List<FrameEvidence> thinned(Iterator<List<FrameEvidence>> runs, int maxRegions) {
        List<FrameEvidence> kept = new ArrayList<>();
        long regions = 0;
        int stride = 1;
        int seen = 0;
        while (runs.hasNext()) {
            for (FrameEvidence frame : runs.next()) {
                if (seen++ % stride == 0) {
                    kept.add(frame);
                    regions += frame.regions();
                }
            }
            while (regions > maxRegions && kept.size() > 1) {
                List<FrameEvidence> all = kept;
                kept = IntStream.range(0, (all.size() + 1) / 2)
                        .mapToObj(index -> all.get(2 * index))
                        .collect(Collectors.toCollection(ArrayList::new));
                regions = kept.stream().mapToLong(FrameEvidence::regions).sum();
                stride *= 2;
            }
        }
        return kept;
    }

    private int regions() {
        return blobs.size() + unexplained.size();
    }

    public boolean isCompared() {
        return earlier < frame;
    }

    /** The same with only some of its patches. */
    public FrameEvidence withPatches(Predicate<RegionProperties> test) {
        return new FrameEvidence(
                frame, earlier, blobs, unexplained.stream().filter(test).toList());
    }

    /** Its blobs and patches, shared out among some parts. */
    public List<FrameEvidence> split(int parts, ToIntFunction<RegionProperties> part) {
        Map<Integer, List<RegionProperties>> ownBlobs = blobs.stream().collect(Collectors.groupingBy(part::applyAsInt));
        Map<Integer, List<RegionProperties>> ownPatches =
                unexplained.stream().collect(Collectors.groupingBy(part::applyAsInt));
        return IntStream.range(0, parts)
                .mapToObj(index -> new FrameEvidence(
                        frame,
                        earlier,
                        List.copyOf(ownBlobs.getOrDefault(index, List.of())),
                        List.copyOf(ownPatches.getOrDefault(index, List.of()))))
                .toList();
    }
}
