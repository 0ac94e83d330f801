package org.shoal.platform.stored;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.shoal.model.FrameList;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.Warning;
import org.shoal.proto.SegmentedChunk;

/**
 * The frames of a whole video that segmentation has something to say about, each list in rising order.
 *
 * @param lost could not be decoded
 * @param flooded left empty, because the thresholds selected far too much
 * @param crowded have more blobs than there are animals
 */
public record FrameFaults(List<Integer> lost, List<Integer> flooded, List<Integer> crowded) {
    public static FrameFaults of(List<SegmentedChunk> chunks) {
        return new FrameFaults(
                joined(chunks, SegmentedChunk::getLostFramesList),
                joined(chunks, SegmentedChunk::getFloodedFramesList),
                joined(chunks, SegmentedChunk::getCrowdedFramesList));
    }

    /** One for each kind of fault that loses positions. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        if (!lost.isEmpty()) {
            findings.add(finding(
                    FindingCode.VIDEO_FAULT,
                    lost,
                    "The video is damaged in " + listed(lost) + ". Positions there are NaN, and those up to the"
                            + " next keyframe may come from smeared pictures. Later frames keep their numbers."));
        }
        if (!flooded.isEmpty()) {
            findings.add(
                    finding(
                            FindingCode.FLOODED_FRAMES,
                            flooded,
                            "The thresholds select far more than the animals in " + listed(flooded)
                                    + ", so nothing was taken from there. range_thresholds gives frames thresholds of their own."));
        }
        return findings;
    }

    /** Spare blobs are routine: the verdict says if they took an identity. */
    public List<String> notices() {
        return crowded.isEmpty()
                ? List.of()
                : List.of("There are more blobs than animals in " + listed(crowded) + ". See them with shoal preview.");
    }

    private static Finding finding(FindingCode code, List<Integer> frames, String reason) {
        return Finding.of(code, Warning.of(reason)).during(FrameList.ranges(frames));
    }

    private static String listed(List<Integer> frames) {
        return frames.size() + (frames.size() == 1 ? " frame (" : " frames (") + FrameList.describe(frames) + ")";
    }

    private static List<Integer> joined(List<SegmentedChunk> chunks, Function<SegmentedChunk, List<Integer>> frames) {
        return chunks.stream().flatMap(frames.andThen(List::stream)).toList();
    }
}
