package org.shoal.platform.job;

import org.shoal.proto.CrossingLabels;
import org.shoal.proto.CrossingSurvey;
import org.shoal.proto.FragmentSummary;
import org.shoal.proto.IdentitySummary;
import org.shoal.proto.ModelSummary;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.SegmentedChunk;
import org.shoal.proto.Stage;
import org.shoal.proto.VideoPlan;

/** The steps of a job, in order. */
public final class Steps {
    public static final Step<VideoPlan> PLAN = new Step<>("plan", Stage.STAGE_SEGMENTATION, VideoPlan.parser());
    public static final Step<CrossingSurvey> CROSSINGS =
            new Step<>("crossings", Stage.STAGE_FRAGMENTATION, CrossingSurvey.parser());
    public static final Step<CrossingLabels> CROSSING_LABELS =
            new Step<>("crossing-labels", Stage.STAGE_TRAINING, CrossingLabels.parser());
    public static final Step<FragmentSummary> FRAGMENTS =
            new Step<>("fragments", Stage.STAGE_FRAGMENTATION, FragmentSummary.parser());
    public static final Step<ModelSummary> MODEL = new Step<>("model", Stage.STAGE_TRAINING, ModelSummary.parser());
    public static final Step<IdentitySummary> IDENTITIES =
            new Step<>("identities", Stage.STAGE_IDENTIFICATION, IdentitySummary.parser());
    public static final Step<ResultSummary> RESULT =
            new Step<>("result", Stage.STAGE_POSTPROCESS, ResultSummary.parser());

    /** What the name of each chunk's step starts with. */
    public static final String CHUNK_PREFIX = "chunk-";

    private Steps() {}

    public static Step<SegmentedChunk> chunk(int index) {
        return new Step<>(CHUNK_PREFIX + index, Stage.STAGE_SEGMENTATION, SegmentedChunk.parser());
    }
}
