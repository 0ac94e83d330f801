package org.shoal.model.evidence;

import java.util.List;
import java.util.function.Predicate;

/**
 * What one sampled frame shows, and how it differs from an earlier one.
 *
 * @param earlier the frame that it is compared with, or {@code frame} itself if there is none
 * @param blobs all that segmentation found in it
 * @param unexplained the patches that change, and lie at no blob of either frame
 */
public record FrameEvidence(int frame, int earlier, List<RegionProperties> blobs, List<RegionProperties> unexplained) {
    public boolean isCompared() {
        return earlier < frame;
    }

    /** The same with only some of its patches. */
    public FrameEvidence withPatches(Predicate<RegionProperties> test) {
        return new FrameEvidence(
                frame, earlier, blobs, unexplained.stream().filter(test).toList());
    }

    /** The same with only some of its blobs and patches. */
    public FrameEvidence where(Predicate<RegionProperties> test) {
        return new FrameEvidence(
                frame,
                earlier,
                blobs.stream().filter(test).toList(),
                unexplained.stream().filter(test).toList());
    }
}
