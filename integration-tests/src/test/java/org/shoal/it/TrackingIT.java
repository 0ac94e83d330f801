package org.shoal.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Command;
import org.shoal.it.harness.Results;
import org.shoal.it.harness.Service;
import org.shoal.it.harness.Videos;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;

/** From an upload to trajectories, when nothing goes wrong with the installation. */
class TrackingIT extends OnCluster {
    @Test
    void droppedVideoGivesTheTrajectoriesOfShoalTrack() throws IOException {
        String video = "材料/pez ñ 1+2 (b)%.MP4";
        installed.put("材料/notes.txt", "no video");
        installed.drop(video, Videos.VIDEO, Videos.SETTINGS);

        JobStatus done = Results.assertEndsLikeTrack(installed, video);

        byte[] file =
                installed.store().get(Bucket.RESULTS, video + "/status.json").orElseThrow();
        JsonObject json =
                JsonParser.parseString(new String(file, StandardCharsets.UTF_8)).getAsJsonObject();
        assertThat(json.get("state").getAsString()).isEqualTo("done");
        assertThat(json.get("job").getAsString()).isEqualTo(done.getJob());
        assertThat(json.get("verdict").getAsString()).isEqualTo("reliable");
        assertThat(json.getAsJsonArray("findings")).hasSize(done.getFindingsCount());
        assertThat(installed.events(Topic.TRAJECTORIES, done.getJob()))
                .filteredOn(event -> event.hasClosed())
                .extracting(event -> event.getClosed().getVerdict())
                .containsOnly("reliable");
        assertThat(installed.events(Topic.STATUS, done.getJob()).stream()
                        .map(JobStatus::getState)
                        .distinct())
                .containsExactly(JobState.JOB_STATE_QUEUED, JobState.JOB_STATE_RUNNING, JobState.JOB_STATE_DONE);
        assertThat(installed.store().list(Bucket.RESULTS, "材料/notes")).isEmpty();
        assertThat(proxy.requests("(PUT|POST|DELETE) /videos/.*")).isEmpty();
        for (Service service : cluster.services()) {
            assertThat(service.isLive()).isTrue();
            assertThat(service.log(done.getJob())).as(service.name()).isNotEmpty();
            assertThat(service.metrics()).containsPattern("shoal_tries_seconds_count\\{outcome=\"done\".*} [1-9]");
        }
    }

    @Test
    @Tag("slow")
    void ofTwentyVideosDroppedAtOnceOnlyTheThreeBrokenOnesFail() throws IOException {
        byte[] whole = Files.readAllBytes(Videos.VIDEO);
        installed.put("twenty/defaults.toml", Videos.QUICK);
        installed.put("twenty/17.mp4", "These are my notes, not a video.");
        installed.store().put(Bucket.VIDEOS, "twenty/18.mp4", Arrays.copyOf(whole, 40));
        installed.drop("twenty/19.mp4", Videos.VIDEO, "number_of_animal = 3");
        IntStream.range(0, 17)
                .parallel()
                .forEach(video -> installed.store().put(Bucket.VIDEOS, "twenty/" + video + ".mp4", whole));

        List<JobStatus> ends = IntStream.range(0, 20)
                .mapToObj(video -> installed.awaitEnd("twenty/" + video + ".mp4"))
                .toList();

        assertThat(ends.stream().collect(Collectors.groupingBy(JobStatus::getState, Collectors.counting())))
                .isEqualTo(Map.of(JobState.JOB_STATE_DONE, 17L, JobState.JOB_STATE_FAILED, 3L));
        assertThat(ends.get(17).getMessage()).contains("twenty/17.mp4", "text");
        assertThat(ends.get(18).getMessage()).contains("twenty/18.mp4");
        assertThat(ends.get(19).getMessage()).contains("twenty/19.toml", "number_of_animals");
        assertThat(ends)
                .extracting(JobStatus::getMessage)
                .noneMatch(message -> message.matches(".*(Exception|http).*"));
        assertThat(ends.subList(0, 17).stream()
                        .map(done -> installed.resultFile(done, Videos.TRAJECTORIES))
                        .distinct())
                .singleElement()
                .satisfies(csv -> assertThat(csv).hasLineCount(Videos.FRAMES + 1));
    }

    @Test
    @Tag("python")
    void pythonConsumerOfTheManualRebuildsTheTrajectories(@TempDir Path folder) throws IOException {
        String python = System.getenv().getOrDefault("SHOAL_PYTHON", "python3");
        String manual = Files.readString(Checkout.ROOT.resolve("docs/events.md"));
        Path script = Files.writeString(
                folder.resolve("consume.py"), manual.split("```python\n")[1].split("```")[0]);
        Path protos = Checkout.ROOT.resolve("proto/src/main/protobuf");
        Command.start(
                        Map.of(),
                        python,
                        "-m",
                        "grpc_tools.protoc",
                        "-I" + protos,
                        "--python_out=" + folder,
                        "shoal/v1/job.proto",
                        "shoal/v1/result.proto")
                .succeeded();
        installed.drop("python/fish.mp4", Videos.VIDEO, Videos.QUICK);
        JobStatus done = installed.awaitDone("python/fish.mp4");

        String printed = Command.start(cluster.variables(), python, script, done.getJob())
                .succeeded();

        Results.assertSameNumbers(
                Results.numbers(printed.lines().toList()), installed.resultFile(done, Videos.TRAJECTORIES));
        Command withKey = Command.start(cluster.variables(), python, script, done.getVideo());
        assertThat(withKey.exitCode()).isOne();
        assertThat(withKey.text()).contains("is not a job's id");
    }
}
