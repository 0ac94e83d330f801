package org.shoal.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shoal.cli.serve.ChildJvm;
import org.shoal.cli.serve.Loopback;
import org.shoal.cli.serve.ServiceJvm;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Installed;
import org.shoal.it.harness.MinioBackend;
import org.shoal.it.harness.Videos;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;

/** The steps of docs/operate.md: the videos and the results are copied out, and into an installation that has nothing. */
class BackupIT extends OnCluster {
    private static final String CORRECTION =
            "{\"format_version\": 1, \"corrections\": [{\"type\": \"name\", \"identity\": 1, \"label\": \"%s\"}]}";

    @Test
    void restoredResultsKeepTheirJobsAndCorrectionsAndAJobUnderWayStartsAfresh() throws IOException {
        Path backup = Checkout.scratch("backup");
        installed.drop("backup/done.mp4", Videos.VIDEO, Videos.QUICK);
        JobStatus done = installed.awaitDone("backup/done.mp4");
        correct(installed, done, "Ann", 1);
        installed.put("backup/defaults.toml", "bin_seconds = 7");
        try (Hold busy = hold(manifestOf("fragments"))) {
            installed.drop("backup/busy.mp4", Videos.VIDEO, Videos.QUICK);
            busy.awaitReached();
            for (Bucket bucket : List.of(Bucket.RESULTS, Bucket.VIDEOS)) {
                installed
                        .store()
                        .list(bucket, "backup/")
                        .forEach(object -> installed
                                .store()
                                .download(bucket, object.key(), backup.resolve(bucket + "/" + object.key())));
            }
        }
        installed.awaitDone("backup/busy.mp4");

        // A copy that is made while a job runs can catch its status half written.
        Files.writeString(backup.resolve("RESULTS/backup/busy.mp4/status.json"), "{\"format_version\": 1, \"jo");

        Map<String, String> variables = variablesOfAnEmptyInstallation();
        Installed restored = new Installed(variables);
        restored.shoal("setup").succeeded();
        for (Bucket bucket : List.of(Bucket.RESULTS, Bucket.VIDEOS)) {
            Path folder = backup.resolve(bucket.name());
            try (Stream<Path> files = Files.walk(folder)) {
                files.filter(Files::isRegularFile)
                        .forEach(file -> restored.store()
                                .upload(bucket, folder.relativize(file).toString(), file));
            }
        }
        try (ChildJvm services = ServiceJvm.create(
                "services",
                Checkout.INSTALLATION.application("services"),
                backup,
                Loopback.freePort(),
                List.of("-XX:TieredStopAtLevel=1"),
                variables)) {
            services.start();
            await().atMost(Installed.LIMIT)
                    .until(() -> !restored.events(Topic.STATUS, done.getJob()).isEmpty());
            JobStatus again =
                    restored.awaitStatus("backup/busy.mp4", status -> status.getState() == JobState.JOB_STATE_DONE);

            assertThat(restored.resultFile(again, Videos.TRAJECTORIES)).isEqualTo(Videos.tracked(Videos.QUICK));
            assertThat(restored.status("backup/done.mp4").orElseThrow())
                    .returns(done.getJob(), JobStatus::getJob)
                    .returns(1, JobStatus::getRevision);
            assertThat(restored.resultFile(done, "revisions/1/measures/animals.csv"))
                    .contains("Ann");
            correct(restored, done, "Bea", 2);
            assertThat(restored.resultFile(done, "revisions/2/measures/animals.csv"))
                    .contains("Bea");
        }
    }

    @Test
    @Tag("cluster")
    void overwriteThatIsUndoneInAVersionedBucketBringsTheCorrectedJobBack() {
        String video = "versions/fish.mp4";
        MinioBackend minio = cluster.minio();
        minio.mc("version", "enable", "lab/videos");
        try {
            installed.drop(video, Videos.VIDEO, Videos.QUICK);
            JobStatus first = installed.awaitDone(video);
            correct(installed, first, "Ann", 1);
            installed.put(video, "This is another file.");
            installed.awaitStatus(video, status -> status.getState() == JobState.JOB_STATE_FAILED);

            minio.mc("undo", "lab/videos/" + video);

            assertThat(installed.awaitStatus(video, status -> status.getState() == JobState.JOB_STATE_DONE))
                    .returns(first.getJob(), JobStatus::getJob)
                    .returns(1, JobStatus::getRevision);
        } finally {
            minio.mc("version", "suspend", "lab/videos");
        }
    }

    private Map<String, String> variablesOfAnEmptyInstallation() {
        Map<String, String> variables = new HashMap<>(cluster.variables());
        variables.putAll(Map.of(
                "SHOAL_TOPIC_PREFIX",
                "new.",
                "SHOAL_TOPIC_PARTITIONS",
                "1",
                "SHOAL_BUCKET_VIDEOS",
                "new-videos",
                "SHOAL_BUCKET_WORK",
                "new-work",
                "SHOAL_BUCKET_RESULTS",
                "new-results",
                "SHOAL_UPLOADS_RESULTS_LISTING_INTERVAL",
                "1s"));
        return variables;
    }

    private static void correct(Installed installation, JobStatus done, String name, int revision) {
        installation
                .store()
                .put(
                        Bucket.RESULTS,
                        done.getSession() + "corrections.json",
                        CORRECTION.formatted(name).getBytes(StandardCharsets.UTF_8));
        installation.awaitStatus(done.getVideo(), status -> status.getRevision() == revision);
    }
}
