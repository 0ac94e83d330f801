package org.shoal.platform.job;

import org.shoal.proto.ResultSummary;
import org.shoal.proto.SegmentedChunk;
import org.shoal.proto.Stage;
import org.shoal.proto.VideoPlan;

/** The steps of a job, in order. */
public final class Steps {
    public static final Step<VideoPlan> PLAN = new Step<>("plan", Stage.STAGE_SEGMENTATION, VideoPlan.parser());
    public static final Step<ResultSummary> RESULT =
            new Step<>("result", Stage.STAGE_POSTPROCESS, ResultSummary.parser());

    private Steps() {}

    public static Step<SegmentedChunk> chunk(int index) {
        return new Step<>("chunk-" + index, Stage.STAGE_SEGMENTATION, SegmentedChunk.parser());
    }
}
