package org.shoal.postprocess;

import java.util.concurrent.atomic.AtomicInteger;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Abridged;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.job.Records;
import org.shoal.platform.job.Steps;
import org.shoal.platform.status.Reports;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.JobRef;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.StoredJobEntry;
import org.shoal.proto.StoredResult;
import org.shoal.proto.TrajectoryEvent;

/**
 * Tells everyone about a stored result: its positions in batches, the closing event, and then the status keeper.
 *
 * <p>The events are made from the stored result alone, so every copy of one has the same id and content.
 */
final class ResultEvents {
    private final Platform platform;
    private final JobRef job;
    private final int revision;

    ResultEvents(Platform platform, JobRef job, int revision) {
        this.platform = platform;
        this.job = job;
        this.revision = revision;
    }

    void publish(StoredResults result, ResultSummary summary) {
        if (!platform.bus().hasOutsideReaders()) {
            send(0, TrajectoryEvent.newBuilder().setClosed(summary));
            return;
        }
        String marker = new JobLayout(job.getId()).publishedMarker(revision);
        if (platform.store().stat(Bucket.WORK, marker).isEmpty()) {
            int batches = sendPositions(result);
            send(batches, closing(summary));
            StoredJobEntry entry = StoredJobEntry.newBuilder().setJob(job).build();
            platform.store().put(Bucket.WORK, marker, Records.encode(entry));
        }
        new Reports(platform.bus(), job).finished(summary, revision);
    }

    private int sendPositions(StoredResults results) {
        StoredResult head = results.head();
        int blocks = StoredResults.blockCount(head);
        AtomicInteger sequence = new AtomicInteger();
        for (int block = 0; block < blocks; block++) {
            Job.progress(platform, job, Steps.RESULT).report("Publishing positions", block, blocks);
            new PositionBatches(head, results.stretch(head, block))
                    .forEach(batch -> send(
                            sequence.getAndIncrement(),
                            TrajectoryEvent.newBuilder().setPositions(batch)));
        }
        return sequence.get();
    }

    private static TrajectoryEvent.Builder closing(ResultSummary summary) {
        ResultSummary bounded = Abridged.summary(summary);
        return TrajectoryEvent.newBuilder().setClosed(bounded).setAbridged(!bounded.equals(summary));
    }

    private void send(int sequence, TrajectoryEvent.Builder event) {
        event.setJob(job)
                .setId(job.getId() + "/" + revision + "/" + sequence)
                .setRevision(revision)
                .setSequence(sequence);
        platform.bus().publish(Topic.TRAJECTORIES, event.build());
    }
}
