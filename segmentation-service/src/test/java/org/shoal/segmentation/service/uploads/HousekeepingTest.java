package org.shoal.segmentation.service.uploads;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.platform.job.Records;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.proto.FragmentSummary;
import org.shoal.proto.JobState;
import org.shoal.proto.ResultSummary;
import org.shoal.segmentation.service.status.Retention;
import org.shoal.segmentation.service.status.SilentJobs;

class HousekeepingTest {
    private static final Duration WEEK = Duration.ofDays(7);
    private static final List<String> WORKING_FILES = List.of(
            "job.pb",
            "checkpoints/model.pb",
            "data/model/won/model.pb",
            "data/fragments/won/fragments.pb",
            "data/fragments/lost/fragments.pb");

    private Front front;
    private String folder;

    @BeforeEach
    void runAJob(@TempDir Path root) {
        front = new Front(root);
        front.upload("fish.mp4", "");
        folder = "jobs/" + front.status("fish.mp4").getJob() + "/";
        WORKING_FILES.forEach(name -> front.platform.store().put(Bucket.WORK, folder + name, new byte[1]));
        FragmentSummary manifest = FragmentSummary.newBuilder()
                .setFragmentsKey(folder + "data/fragments/won/fragments.pb")
                .build();
        front.platform.store().put(Bucket.WORK, folder + "manifests/fragments.pb", Records.encode(manifest));
    }

    @Test
    void jobThatIsDoneLosesItsWorkingFilesOnlyAfterTheRetentionTime() {
        front.reports("fish.mp4").finished(ResultSummary.getDefaultInstance(), 0);

        assertThat(filesAfter(WEEK.minusDays(1))).containsAll(WORKING_FILES);
        assertThat(filesAfter(WEEK.plusDays(1))).isEmpty();
    }

    @Test
    void supersededJobLosesEverythingEvenIfItWasDone() {
        front.reports("fish.mp4").finished(ResultSummary.getDefaultInstance(), 0);
        filesAfter(WEEK.plusDays(1));

        front.upload("fish.mp4", "again");

        assertThat(filesAfter(WEEK.plusDays(1))).isEmpty();
    }

    @Test
    void retriedJobKeepsItsCheckpoint() {
        front.reports("fish.mp4").cancel("");
        front.reports("fish.mp4").retry();

        assertThat(filesAfter(WEEK.plusDays(1))).containsAll(WORKING_FILES);
    }

    @Test
    void jobFailsOnlyAfterItsTimeOfSilence() {
        SilentJobs silent = new SilentJobs(front.platform, WEEK);

        silent.failAll(Instant.now().plus(WEEK.minusDays(1)));
        assertThat(front.status("fish.mp4").getState()).isEqualTo(JobState.JOB_STATE_QUEUED);
        silent.failAll(Instant.now().plus(WEEK.plusDays(1)));
        assertThat(front.status("fish.mp4").getState()).isEqualTo(JobState.JOB_STATE_FAILED);
    }

    private List<String> filesAfter(Duration time) {
        front.fold();
        new Retention(front.platform.store(), WEEK).clean(Instant.now().plus(time));
        return front.platform.store().list(Bucket.WORK, folder).stream()
                .map(ObjectInfo::key)
                .map(key -> key.substring(folder.length()))
                .toList();
    }
}
