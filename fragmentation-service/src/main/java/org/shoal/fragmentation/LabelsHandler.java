package org.shoal.fragmentation;

import org.shoal.model.column.FloatColumn;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.CrossingRecords;
import org.shoal.proto.CrossingLabels;
import org.shoal.proto.StepStored;

/** Makes the fragments once the crossing detector has labelled the unsure blobs. */
public final class LabelsHandler implements Handler<StepStored> {
    private final Platform platform;

    public LabelsHandler(Platform platform) {
        this.platform = platform;
    }

    @Override
    public void handle(StepStored event) {
        Job job = Job.open(platform, event.getJob());
        job.once(Steps.FRAGMENTS, attempt -> {
            CrossingLabels labels = job.manifest(Steps.CROSSING_LABELS);
            FloatColumn logOdds =
                    labels.getOddsKey().isEmpty() ? null : CrossingRecords.logOdds(job, labels.getOddsKey());
            return new Fragmentation(job, attempt.progress())
                    .fragments(attempt, logOdds).toBuilder()
                            .addAllWarnings(labels.getWarningsList())
                            .addAllNotices(labels.getNoticesList())
                            .build();
        });
        job.announce(Topic.FRAGMENTS);
    }
}
