package org.shoal.platform.status;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.Stage;

class StatusJsonTest {
    /** As format 1 wrote it. */
    private static final String SAMPLE = """
            {
              "format_version": 1,
              "job": "255b83d77a10f32c",
              "video": "lab/fish.mp4",
              "state": "done",
              "message": "Tracked 6 animals in 900 frames.",
              "stage": "postprocess",
              "progress": 1.0,
              "warnings": [],
              "session": "lab/fish.mp4/session_255b83d77a10f32c/",
              "revision": 0,
              "fraction_found": 1.0,
              "estimated_accuracy": 0.9999,
              "upload": "255b83d77a10f32c",
              "uploaded_at": "2026-03-02T09:10:11Z",
              "queued_at": "2026-03-02T09:10:14.151Z",
              "updated_at": "2026-03-02T09:10:43.588Z",
              "result": "lab/fish.mp4/session_255b83d77a10f32c/",
              "corrections_errors": []
            }
            """;

    @Example
    void formatOneIsReadAndWrittenAlikeWithLaterFieldsAfterItsOwn() {
        JobStatus status = StatusJson.parse(SAMPLE).orElseThrow();

        assertThat(status.getState()).isEqualTo(JobState.JOB_STATE_DONE);
        assertThat(StatusJson.print(status))
                .isEqualTo(
                        SAMPLE.replace(
                                "[]\n}",
                                "[],\n  \"verdict_reasons\": [],\n  \"verdict_advice\": \"\",\n  \"notices\": [],\n  \"content\": \"\",\n  \"findings\": [],\n  \"overall_progress\": 0.0,\n  \"reviewed_by\": \"\",\n  \"reviewed_at\": \"\"\n}"));
    }

    @Example
    void fieldsOfALaterReleaseAreSkipped() {
        assertThat(StatusJson.parse(SAMPLE.replace("\"revision\"", "\"colour\": [1], \"revision\"")))
                .isEqualTo(StatusJson.parse(SAMPLE));
    }

    @Property(tries = 200, seed = "1")
    void anyTextSurvivesAsText(@ForAll String text) {
        JobStatus status = JobStatus.newBuilder()
                .setJob("a")
                .setVideo(text)
                .setMessage(text)
                .setState(JobState.JOB_STATE_QUEUED)
                .setStage(Stage.STAGE_UNSPECIFIED)
                .build();

        assertThat(StatusJson.parse(StatusJson.print(status))).contains(status);
    }

    @Example
    void fileThatIsCutOffAnywhereIsNoStatus() {
        for (int length = 0; length < SAMPLE.strip().length(); length++) {
            assertThat(StatusJson.parse(SAMPLE.substring(0, length))).isEmpty();
        }
    }
}
