package org.shoal.segmenter.plan;

import java.util.List;
import java.util.function.Supplier;
import org.shoal.segmenter.background.SampledScenes;
import org.shoal.segmenter.blob.Sample;

/**
 * The frames that a plan is made from. Each list is read only when it is first asked for.
 *
 * @param name the recording's, for messages
 * @param scenes the frames that make the proposals
 * @param heldBack pairs of frames a moment apart, in order of time, which only score them
 * @param marked the frames in which a user has set points
 */
public record FrameSample(
        String name, SampledScenes scenes, Supplier<List<Sample>> heldBack, Supplier<List<Sample>> marked) {}
