package org.shoal.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.it.harness.Api;
import org.shoal.it.harness.Results;
import org.shoal.it.harness.Videos;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.JobStatus;

/** Corrections, settings and uploads through the bucket and the REST API, with no page. */
class CorrectionsIT extends OnCluster {
    private static final String MOVE = "{'type': 'move', 'frame': %d, 'identity': 1, 'x': 1, 'y': 2}";

    private final Api api = cluster.review();

    private JobStatus track(String video, String settings) {
        installed.drop(video, Videos.VIDEO, settings);
        JobStatus done = installed.awaitDone(video);
        await().until(() -> api.get("/jobs/" + done.getJob()).text().contains("\"revision\""));
        return done;
    }

    private void drop(JobStatus job, String corrections) {
        String file = "{'format_version': 1, 'corrections': [" + corrections + "]}";
        installed
                .store()
                .put(
                        Bucket.RESULTS,
                        job.getSession() + "corrections.json",
                        file.replace('\'', '"').getBytes(UTF_8));
    }

    @Test
    void droppedFileBecomesARevisionWithNoWorkingFilesAndABadOneOnlyAMessage() {
        JobStatus done = track("corrected/fish.mp4", Videos.QUICK);
        String original = installed.resultFile(done, Videos.TRAJECTORIES);
        installed
                .store()
                .list(Bucket.WORK, "jobs/" + done.getJob() + "/")
                .forEach(file -> installed.store().delete(Bucket.WORK, file.key()));

        drop(done, MOVE.formatted(999));
        JobStatus refused = installed.awaitStatus(done.getVideo(), status -> status.getCorrectionsErrorsCount() > 0);
        assertThat(refused.getCorrectionsErrors(0)).contains("corrections.json", "from 0 to 199");
        assertThat(refused.getState()).isEqualTo(done.getState());

        drop(done, MOVE.formatted(0));
        JobStatus revised = installed.awaitStatus(
                done.getVideo(), status -> status.getRevision() == 1 && status.getCorrectionsErrorsCount() == 0);
        String corrected = installed.resultFile(done, "revisions/1/" + Videos.TRAJECTORIES);
        assertThat(revised.getResult()).isEqualTo(done.getSession() + "revisions/1/");
        assertThat(corrected).contains("\n0.000,1.000,2.000,");
        Results.assertSameNumbers(Results.fromEvents(installed, done.getJob(), 1), corrected);
        assertThat(installed.resultFile(done, Videos.TRAJECTORIES)).isEqualTo(original);
    }

    @Test
    void peopleWhoSaveAtOnceLoseNothingAndAClashIsHandedBack() {
        JobStatus done = track("together/fish.mp4", Videos.QUICK);
        String route = "/jobs/" + done.getJob() + "/corrections";

        IntStream.range(0, 4)
                .mapToObj(frame -> CompletableFuture.runAsync(
                        () -> api.json("PUT", route, "{'revision': 0, 'corrections': [" + MOVE.formatted(frame) + "]}")
                                .succeeded(),
                        task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
        installed.awaitStatus(done.getVideo(), status -> status.getRevision() == 4);

        assertThat(api.get("/jobs/" + done.getJob() + "/revisions/4/files/" + Videos.TRAJECTORIES)
                        .text()
                        .lines()
                        .skip(1)
                        .limit(4))
                .allMatch(row -> row.contains(",1.000,2.000,"));
        Api.Answer clash =
                api.json("PUT", route, "{'corrections': [{'type': 'swap', 'frame': 3, 'identity': 1, 'with': 2}]}");
        assertThat(clash.refusal(409)).contains("move 1 in frame 3");
        assertThat(clash.text()).contains("\"proposal\"", "\"swap\"");
        assertThat(api.get(route).json().getAsJsonObject().get("revision").getAsInt())
                .isEqualTo(4);
    }

    @Test
    void savedSettingsKeepTheVideosOtherKeysAndItsEarlierFile() {
        JobStatus done = track("resaved/fish.mp4", "# Tank 4\n" + Videos.QUICK);
        String route = "/jobs/" + done.getJob() + "/setup";
        var setup = api.get(route).json().getAsJsonObject();
        var settings = setup.getAsJsonObject("settings");
        settings.addProperty("area_low", 41);
        assertThat(api.json("PUT", route + "?version=stale", settings.toString())
                        .refusal(409))
                .contains("changed");

        api.json("PUT", route + "?version=" + setup.get("version").getAsString(), settings.toString())
                .succeeded();

        JobStatus next = installed.awaitStatus(
                done.getVideo(),
                status -> !status.getJob().equals(done.getJob())
                        && !status.getResult().isEmpty());
        assertThat(installed.resultFile(next, "settings_used.toml"))
                .contains("area_ths = [41, ", "frames_per_episode = 100");
        assertThat(installed.store().list(Bucket.VIDEOS, "resaved/.fish.toml"))
                .singleElement()
                .satisfies(copy -> assertThat(
                                installed.store().get(Bucket.VIDEOS, copy.key()).orElseThrow())
                        .asString()
                        .startsWith("# Tank 4"));
        assertThat(api.get(route).refusal(409)).contains(next.getJob());
    }

    @Test
    void uploadNeverReplacesAVideoAndACutOneLeavesNothing() throws IOException {
        byte[] video = Files.readAllBytes(Videos.VIDEO);
        installed.put("uploads/taken.mp4", "mine");
        URI address = URI.create(api.url());
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream()
                    .write(
                            ("PUT /api/v1/videos?key=uploads/cut.mp4 HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99999\r\n"
                                            + "Content-Type: application/octet-stream\r\n\r\nthe start")
                                    .getBytes(UTF_8));
            sleep(Duration.ofMillis(500));
        }

        assertThat(upload("uploads/taken.mp4", video).refusal(409)).contains("stays as it is");
        for (String key : List.of("uploads/../a.mp4", "/a.mp4", "uploads/notes.txt", "defaults.toml", "a%0Ab.mp4")) {
            upload(key, video).refusal(400);
        }
        assertThat(installed.store().list(Bucket.VIDEOS, "uploads/"))
                .singleElement()
                .satisfies(file -> assertThat(file.size()).isEqualTo(4));
    }

    private Api.Answer upload(String key, byte[] content) {
        return api.send("PUT", "/api/v1/videos?key=" + key, content, "Content-Type", "application/octet-stream");
    }
}
