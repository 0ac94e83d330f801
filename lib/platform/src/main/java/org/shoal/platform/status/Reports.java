package org.shoal.platform.status;

import java.util.List;
import org.shoal.platform.bus.Abridged;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Topic;
import org.shoal.proto.CancelRequested;
import org.shoal.proto.CorrectionsChanged;
import org.shoal.proto.CorrectionsChecked;
import org.shoal.proto.JobFailed;
import org.shoal.proto.JobFinished;
import org.shoal.proto.JobQueued;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobReinstated;
import org.shoal.proto.JobStatus;
import org.shoal.proto.ProgressReported;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.RetryRequested;
import org.shoal.proto.Stage;

/** Tells the status keeper about a job. Nothing else changes a job's state. */
public record Reports(Bus bus, JobRef job) {
    public void queued(JobQueued queued) {
        publish(ProgressReported.newBuilder().setQueued(queued));
    }

    /** {@code message} gives the cause and the remedy to the person who uploaded the video. */
    public void failed(Stage stage, String message) {
        publish(ProgressReported.newBuilder()
                .setStage(stage)
                .setFailed(JobFailed.newBuilder().setMessage(Abridged.text(message))));
    }

    public void finished(ResultSummary summary, int revision) {
        ResultSummary.Builder figures =
                Abridged.summary(summary).toBuilder().clearFiles().clearMeasures();
        publish(ProgressReported.newBuilder()
                .setStage(Stage.STAGE_POSTPROCESS)
                .setFinished(JobFinished.newBuilder().setSummary(figures).setRevision(revision)));
    }

    public void correctionsChecked(List<String> refusals) {
        publish(ProgressReported.newBuilder()
                .setCorrections(CorrectionsChecked.newBuilder().addAllRefusals(Abridged.texts(refusals))));
    }

    /** Asks post-processing to look at the corrections beside the result. */
    public void correctionsChanged() {
        bus.publish(
                Topic.CORRECTIONS, CorrectionsChanged.newBuilder().setJob(job).build());
    }

    /** {@code status} is this job's last one, and {@code replaces} the id of the video's current job. */
    public void reinstate(JobStatus status, String replaces) {
        publish(ProgressReported.newBuilder()
                .setReinstated(JobReinstated.newBuilder().setStatus(status).setReplaces(replaces)));
    }

    /** Asks post-processing to send the latest revision again, to consumers that have dropped it. */
    public void resend() {
        bus.publish(
                Topic.CORRECTIONS,
                CorrectionsChanged.newBuilder().setJob(job).setResend(true).build());
    }

    public void cancel(String reason) {
        publish(ProgressReported.newBuilder()
                .setCancel(CancelRequested.newBuilder().setReason(Abridged.text(reason))));
    }

    public void retry() {
        publish(ProgressReported.newBuilder().setRetry(RetryRequested.getDefaultInstance()));
    }

    private void publish(ProgressReported.Builder report) {
        bus.publish(Topic.PROGRESS, report.setJob(job).build());
    }
}
