package org.shoal.segmentation.service.status;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.Timestamps;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.shoal.platform.status.Statuses;
import org.shoal.proto.Activity;
import org.shoal.proto.CancelRequested;
import org.shoal.proto.JobFailed;
import org.shoal.proto.JobFinished;
import org.shoal.proto.JobQueued;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.ProgressReported;

class StatusFoldTest {
    @Provide
    Arbitrary<List<ProgressReported>> histories() {
        return Arbitraries.of(Stream.of(1, 2)
                        .flatMap(job -> Stream.of(
                                queued(job, false),
                                queued(job, true),
                                activity(job, "step", 1),
                                about(job)
                                        .setFailed(JobFailed.getDefaultInstance())
                                        .build(),
                                about(job)
                                        .setCancel(CancelRequested.getDefaultInstance())
                                        .build(),
                                finished(job, 0)))
                        .toList())
                .list()
                .ofMaxSize(14);
    }

    @Property(tries = 3000, seed = "1")
    void onlyAQueuedReportUndoesAnEnding(@ForAll("histories") List<ProgressReported> history) {
        Optional<JobStatus> status = Optional.empty();
        for (int at = 0; at < history.size(); at++) {
            Optional<JobStatus> next = fold(status, history.subList(0, at + 1), at);
            boolean ended = status.filter(before -> !Statuses.isActive(before)).isPresent();
            if (ended && !history.get(at).hasQueued()) {
                assertThat(next).isEqualTo(status);
            }
            status = next;
        }
    }

    @Property(tries = 3000, seed = "2")
    void readingReportsAgainAfterACrashChangesNothing(@ForAll("histories") List<ProgressReported> history) {
        Optional<JobStatus> once = fold(Optional.empty(), history, 0);

        for (int from = 0; from < history.size(); from++) {
            assertThat(fold(once, history, from)).isEqualTo(once);
        }
    }

    @Example
    void lateNoticeOfAnOlderUploadDoesNotSupersedeTheNewer() {
        JobStatus status = fold(Optional.empty(), List.of(queued(2, false), queued(1, false), finished(1, 0)), 0)
                .orElseThrow();

        assertThat(status).returns("job2", JobStatus::getJob).returns(JobState.JOB_STATE_QUEUED, JobStatus::getState);
    }

    @Example
    void onlyALaterRevisionChangesAJobThatIsDone() {
        List<ProgressReported> history = List.of(queued(1, false), finished(1, 0), finished(1, 2), finished(1, 1));

        assertThat(fold(Optional.empty(), history, 0).orElseThrow().getRevision())
                .isEqualTo(2);
    }

    /** A report's time is its place in the history. */
    private static Optional<JobStatus> fold(Optional<JobStatus> start, List<ProgressReported> history, int from) {
        Optional<JobStatus> status = start;
        for (int at = from; at < history.size(); at++) {
            Optional<JobStatus> next = StatusFold.next(status, history.get(at), Timestamps.fromSeconds(at));
            status = next.isPresent() ? next : status;
        }
        return status;
    }

    private static ProgressReported.Builder about(int job) {
        return ProgressReported.newBuilder()
                .setJob(JobRef.newBuilder().setId("job" + job).setVideo("fish.mp4"));
    }

    private static ProgressReported queued(int job, boolean again) {
        return about(job)
                .setQueued(JobQueued.newBuilder()
                        .setUpload("upload" + job)
                        .setUploadedAt(Timestamps.fromSeconds(job))
                        .setAgain(again))
                .build();
    }

    private static ProgressReported activity(int job, String step, int done) {
        return about(job)
                .setActivity(Activity.newBuilder()
                        .setName("Segmenting")
                        .setStep(step)
                        .setDone(done)
                        .setTotal(10))
                .build();
    }

    private static ProgressReported finished(int job, int revision) {
        return about(job)
                .setFinished(JobFinished.newBuilder().setRevision(revision))
                .build();
    }
}
