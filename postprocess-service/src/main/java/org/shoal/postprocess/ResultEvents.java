package org.shoal.postprocess;

import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Job;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.TrajectoryEvent;

/** Tells everyone about a stored result. */
final class ResultEvents {
    private ResultEvents() {}

    static void publish(Job job, ResultSummary summary) {
        job.platform().bus().publish(Topic.TRAJECTORIES, TrajectoryEvent.newBuilder().setJob(job.ref()).setClosed(summary).build());
    }
}
