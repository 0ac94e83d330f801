package org.shoal.segmentation.service.uploads;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.StatusJson;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.CorrectionsChanged;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobRequest;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.StoredRecording;
import org.shoal.proto.StoredResult;
import org.shoal.proto.TrajectoryEvent;
import org.shoal.settings.Settings;

/** No result and no correction is superseded unless the video, its own settings or its count have changed. */
class KeptResultsTest {

    private static final String VIDEO = "lab/fish.mp4";

    private Front front;

    @BeforeEach
    void start(@TempDir Path folder) {
        front = new Front(folder);
    }

    /** Finishes the video's job at revision 2, with so many animals. Returns its id. */
    private String finish(int estimatedCount) {
        JobRequest request = front.last();
        String estimate = request.getSettingsToml().contains(Settings.ANIMALS)
                ? ""
                : "number_of_animals = " + estimatedCount + Settings.ESTIMATED + "\n";
        new StoredResults(front.platform.store(), request.getResultsPrefix())
                .storeHead(StoredResult.newBuilder()
                        .setRecording(StoredRecording.newBuilder().setWidth(96).setHeight(64))
                        .setRequest(request.toBuilder().setSettingsToml(request.getSettingsToml() + estimate))
                        .build());
        front.reports(VIDEO).finished(ResultSummary.getDefaultInstance(), 2);
        return front.status(VIDEO).getJob();
    }

    @ParameterizedTest
    @ValueSource(strings = {"number_of_animals = 5", "not settings at all"})
    void aRestoreKeepsTheJobWhateverTheDefaultsHaveBecome(String defaults) {
        front.put("lab/fish.toml", "seed = 1").upload(VIDEO, "frames");
        String job = finish(3);

        front.put("defaults.toml", defaults)
                .touchResult(VIDEO)
                .put("lab/fish.toml", "seed = 1")
                .put(VIDEO, "frames")
                .notice("lab/fish.toml", VIDEO);
        assertThat(front.status(VIDEO))
                .returns(job, JobStatus::getJob)
                .returns(2, JobStatus::getRevision)
                .returns(JobState.JOB_STATE_DONE, JobStatus::getState);

        front.upload(VIDEO, "frames");
        assertThat(front.status(VIDEO).getJob())
                .as("a later upload takes the defaults")
                .isNotEqualTo(job);
    }

    @ParameterizedTest
    @CsvSource({"lab/fish.toml, seed = 2", "lab/fish.mp4, other frames"})
    void aChangeThatComesWithARestoreIsTracked(String key, String content) {
        front.put("lab/fish.toml", "seed = 1").upload(VIDEO, "frames");
        finish(3);

        front.touchResult(VIDEO).upload(key, content);

        assertThat(front.started).hasSize(2);
    }

    @Test
    void undoingAnOverwriteBringsTheFirstJobBackAsOftenAsItIsDone() throws IOException {
        front.upload(VIDEO, "good");
        String first = finish(3);
        Path file = Path.of(front.platform.store().location(Bucket.VIDEOS, VIDEO));
        FileTime written = Files.getLastModifiedTime(file);

        for (int round = 1; round <= 2; round++) {
            front.upload(VIDEO, "bad");
            JobRef mistake = Statuses.job(front.status(VIDEO));
            Files.setLastModifiedTime(Files.writeString(file, "good"), written);
            front.notice(VIDEO, VIDEO);

            assertThat(front.status(VIDEO))
                    .returns(first, JobStatus::getJob)
                    .returns(2, JobStatus::getRevision)
                    .returns(JobState.JOB_STATE_DONE, JobStatus::getState);
            assertThat(front.started).hasSize(1 + round);
            assertThat(new StatusFiles(front.platform.store()).wasSuperseded(mistake))
                    .isTrue();
            assertThat(new StatusFiles(front.platform.store()).wasSuperseded(Statuses.job(front.status(VIDEO))))
                    .isFalse();
            assertThat(front.platform.store().stat(Bucket.WORK, new JobLayout(first).cancelMarker()))
                    .isEmpty();
        }
        assertThat(front.events(CorrectionsChanged.class)).isNotEmpty().allMatch(CorrectionsChanged::getResend);
        assertThat(front.events(TrajectoryEvent.class))
                .extracting(TrajectoryEvent::getId)
                .hasSize(4)
                .doesNotHaveDuplicates();
    }

    @Test
    void aSheetTracksAgainOnlyTheVideoWhoseCountItChanges() {
        front.upload("lab/other.mp4", "");
        front.upload(VIDEO, "frames");
        String first = finish(3);

        for (String sheet : List.of(
                "video,group\nfish,a",
                "video,number_of_animals,trial_start\nFISH,3,5",
                "video,number_of_animals\nfish,x",
                "file\nfish")) {
            front.upload("lab/trials.csv", sheet);
        }
        assertThat(front.status(VIDEO).getJob()).isEqualTo(first);
        assertThat(front.events(CorrectionsChanged.class)).isNotEmpty();

        front.put("lab/trials.csv", "video,number_of_animals\nfish,4")
                .notice("lab/trials.csv", "lab/trials.csv", VIDEO);
        assertThat(front.started).hasSize(3);
        assertThat(Settings.parse(front.last().getSettingsToml()).animals()).isEqualTo(4);
        String four = finish(0);
        front.upload("lab/trials.csv", "video,number_of_animals\nfish,5");
        front.upload("lab/trials.csv", "video,number_of_animals\nfish,4");
        assertThat(front.status(VIDEO).getJob()).isEqualTo(four);
    }

    @Test
    void anotherLabsUploadIsAdmittedBeforeOneLabsBacklog() {
        Queue<Runnable> executor = new ArrayDeque<>();
        RoundRobin turns = new RoundRobin(executor::add);
        List<String> order = new ArrayList<>();
        IntStream.range(0, 300).forEach(video -> turns.add("big/", () -> order.add("big")));
        executor.remove().run();
        turns.add("small/", () -> order.add("small"));
        while (!executor.isEmpty()) {
            executor.remove().run();
        }

        assertThat(order).hasSize(301);
        assertThat(order.indexOf("small")).isEqualTo(2);
    }

    @Test
    void aStatusThatABackupCutOffIsMadeAgainFromTheResult() {
        front.upload(VIDEO, "frames");
        String job = finish(3);
        byte[] whole = StatusJson.print(front.status(VIDEO)).getBytes(StandardCharsets.UTF_8);
        front.platform.store().put(Bucket.RESULTS, VIDEO + "/status.json", Arrays.copyOf(whole, whole.length / 2));

        front.upload(VIDEO, "frames");
        front.upload(VIDEO, "frames");

        assertThat(front.status(VIDEO))
                .returns(job, JobStatus::getJob)
                .returns(JobState.JOB_STATE_DONE, JobStatus::getState);
        assertThat(front.started).hasSize(1);
    }
}
