package org.shoal.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shoal.cli.serve.DataFolder;
import org.shoal.it.harness.Api;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Command;
import org.shoal.it.harness.Installed;
import org.shoal.it.harness.Results;
import org.shoal.it.harness.Videos;
import org.shoal.platform.remote.Connection;
import org.shoal.proto.JobState;
import org.shoal.proto.Stage;

/** {@code shoal serve} and the client commands, as processes. */
class ServeIT {
    private final List<Process> started = new ArrayList<>();
    private String page;

    @AfterEach
    void killLeftovers() {
        started.forEach(Process::destroyForcibly);
    }

    @Test
    @Tag("slow")
    void tracksASubmittedVideoAndLeavesNoChild() throws IOException {
        Path folder = Checkout.scratch("serve");
        Path data = folder.resolve("data ñ");
        Process serve = serve(data);
        List<ProcessHandle> children = serve.descendants().toList();
        Path settings = Files.writeString(folder.resolve("quick.toml"), Videos.QUICK);
        Installed installed = new Installed(DataFolder.connectionOf(data));

        assertThat(DataFolder.connectionOf(data))
                .containsOnlyKeys(
                        "SHOAL_S3_ENDPOINT", "SHOAL_S3_ACCESS_KEY", "SHOAL_S3_SECRET_KEY", "KAFKA_BOOTSTRAP_SERVERS");
        assertThat(Files.getPosixFilePermissions(data.resolve("connection.env")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        installed.put("dropped.mp4", "no video");
        assertThat(installed
                        .shoal("submit", Videos.VIDEO, "--settings", settings, "--out", folder.resolve("out"))
                        .succeeded())
                .contains("Tracked 3 animals in 200 frames");
        assertThat(Files.readString(folder.resolve("out").resolve(Videos.TRAJECTORIES)))
                .hasLineCount(Videos.FRAMES + 1);
        assertThat(installed.awaitEnd("dropped.mp4").getState()).isEqualTo(JobState.JOB_STATE_FAILED);
        assertThat(Command.shoal(Map.of(), "jobs", "--data", data).succeeded())
                .containsPattern("done .* submitted/.*/video.mp4")
                .containsPattern("failed .* dropped.mp4");

        assertThat(new Api(page).get("/jobs").succeeded().text()).contains("dropped.mp4", "Tracked 3 animals");

        serve.destroy();

        serve.onExit().join();
        assertThat(children).hasSize(4).noneMatch(ProcessHandle::isAlive);
        assertThat(data.resolve("connection.env")).doesNotExist();
    }

    @Test
    @Tag("slow")
    void carriesOnAfterItAndItsChildrenAreKilled() {
        Path data = Checkout.scratch("serve-killed");
        Process first = serve(data);
        Map<String, String> before = DataFolder.connectionOf(data);
        assertThat(Command.shoal(Map.of(), "serve", "--data", data).refusal()).contains("Another shoal serve");
        Installed installed = new Installed(before);
        installed.drop("fish.mp4", Videos.VIDEO, Videos.SETTINGS);
        installed.awaitStatus("fish.mp4", status -> status.getStage() == Stage.STAGE_TRAINING);
        List<ProcessHandle> children = first.descendants().toList();

        first.destroyForcibly();

        await().atMost(Duration.ofSeconds(30)).until(() -> children.stream().noneMatch(ProcessHandle::isAlive));
        Process second = serve(data);
        assertThat(DataFolder.connectionOf(data))
                .containsEntry(Connection.S3_SECRET_KEY, before.get(Connection.S3_SECRET_KEY));
        installed = new Installed(DataFolder.connectionOf(data));
        Results.assertEndsLikeTrack(installed, "fish.mp4");

        second.descendants().toList().forEach(ProcessHandle::destroyForcibly);

        installed.drop("later.mp4", Videos.VIDEO, Videos.QUICK);
        installed.awaitDone("later.mp4");
        assertThat(installed.shoal("events", "--job", "later.mp4").succeeded()).contains("\"positions\"", "\"closed\"");
        assertThat(installed.shoal("cancel", "later.mp4").refusal()).contains("is done");
        assertThat(installed.shoal("retry", "nothing").refusal()).contains("no job nothing");
    }

    private Process serve(Path data) {
        Command serve = Command.shoal(
                Map.of(),
                "serve",
                "--data",
                data,
                "--kafka-port",
                0,
                "--s3-port",
                0,
                "--http-port",
                0,
                "--review-port",
                0);
        started.add(serve.process());
        await().atMost(Installed.LIMIT)
                .until(() ->
                        serve.text().contains("is ready") || !serve.process().isAlive());
        assertThat(serve.process().isAlive()).as(serve.text()).isTrue();
        page = serve.text().replaceFirst("(?s).*Page +(\\S+).*", "$1");
        return serve.process();
    }
}
