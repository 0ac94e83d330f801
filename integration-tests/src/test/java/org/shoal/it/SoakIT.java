package org.shoal.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Echo;
import org.shoal.it.harness.Havoc;
import org.shoal.it.harness.Results;
import org.shoal.it.harness.StoreProxy;
import org.shoal.it.harness.Videos;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.status.Reports;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.TrajectoryEvent;
import org.shoal.segmentation.service.uploads.Upload;

/** Short jobs among faults of every kind. CI runs a few; {@code .ci/soak} runs many. */
class SoakIT extends OnCluster {
    private static final int JOBS = Integer.getInteger("soak.jobs", 6);
    private static final int KILLS = Integer.getInteger("soak.kills", 2);
    private static final String SHORTER = Videos.QUICK + "tracking_intervals = [[0, 150]]\n";
    private static final String MOVE =
            "{\"format_version\": 1, \"corrections\": [{\"type\": \"move\", \"frame\": 0, \"identity\": 1, \"x\": 1, \"y\": 2}]}";
    private static final Duration PATIENCE = Duration.ofMinutes(6);

    private final Random random = new Random(Long.getLong("soak.seed", 1));
    private final Map<String, Integer> counts = new ConcurrentSkipListMap<>();
    private final Havoc havoc = new Havoc(cluster, new Random(random.nextLong()), this::count);

    /** What a video must have come to. */
    private record Ending(JobStatus status, String settings, boolean corrected) {}

    @Test
    void everyJobEndsOnceWithTheTrajectoriesOfAnUndisturbedRun() throws IOException {
        Stream.of(Videos.SETTINGS, Videos.QUICK, SHORTER).forEach(Videos::tracked);
        long start = System.nanoTime();
        List<Runnable> blows = havoc.blows(KILLS);
        List<CompletableFuture<Ending>> endings = new ArrayList<>();
        List<Ending> ended;
        try (StoreProxy.Trouble flaky = havoc.flakyStore();
                Echo echo = new Echo(
                        installed.connection().kafka(), new Random(random.nextLong()), 0.15, Duration.ofSeconds(20))) {
            for (int blow = 0; blow < blows.size(); blow++) {
                while (endings.size() * blows.size() < (blow + 1) * JOBS) {
                    int number = endings.size();
                    Random own = new Random(random.nextLong());
                    endings.add(CompletableFuture.supplyAsync(
                            () -> biologist(number, own), task -> new Thread(task).start()));
                }
                blows.get(blow).run();
            }
            ended = endings.stream().map(CompletableFuture::join).toList();
            counts.put("fault: event sent twice or late", echo.copies());
        }

        Map<String, List<TrajectoryEvent>> events = installed.eventsByJob(Topic.TRAJECTORIES);
        Map<String, List<JobStatus>> statuses = installed.eventsByJob(Topic.STATUS);
        ended.forEach(ending -> check(
                ending,
                events.get(ending.status().getJob()),
                statuses.get(ending.status().getJob())));
        List<JobStatus> last = statuses.values().stream()
                .map(all -> all.get(all.size() - 1))
                .filter(status -> status.getVideo().startsWith("soak"))
                .toList();
        assertThat(last)
                .filteredOn(status -> status.getState() != JobState.JOB_STATE_SUPERSEDED)
                .hasSize(JOBS)
                .allMatch(status -> status.getState() == JobState.JOB_STATE_DONE);
        int faults = counts.entrySet().stream()
                .filter(kind -> kind.getKey().startsWith("fault"))
                .mapToInt(Map.Entry::getValue)
                .sum();
        assertThat(faults).isGreaterThanOrEqualTo(10 * JOBS);
        counts.putAll(Map.of("all faults", faults, "videos", JOBS, "jobs", last.size(), "seconds", (int)
                Duration.ofNanos(System.nanoTime() - start).toSeconds()));
        counts.put(
                "dead letters",
                installed.eventsByJob(Topic.DEAD_LETTERS).values().stream()
                        .flatMap(List::stream)
                        .filter(letter -> letter.getJob().getVideo().startsWith("soak"))
                        .mapToInt(letter -> 1)
                        .sum());
        Files.write(
                Checkout.scratch("soak").resolve("figures.txt"),
                counts.entrySet().stream().map(Object::toString).toList());
    }

    /** Uploads a video, perhaps thinks better of it, and sees it through. */
    private Ending biologist(int number, Random own) {
        String video = "soak" + number % 3 + "/" + number + ".mp4";
        String settings = number % 4 == 0 ? Videos.SETTINGS : Videos.QUICK;
        installed.drop(video, Videos.VIDEO, settings);
        JobStatus first = installed.awaitStatus(video, status -> true);
        sleep(Duration.ofMillis(own.nextInt(3000)));
        switch (number % 5) {
            case 1 -> {
                count("cancels");
                installed.send(bus -> new Reports(bus, Statuses.job(first)).cancel(""));
            }
            case 2 -> {
                count("uploads of new settings");
                settings = SHORTER;
                installed.put(video.replace(".mp4", ".toml"), SHORTER);
            }
            case 3 -> {
                count("uploads of the same bytes");
                installed.store().upload(Bucket.VIDEOS, video, Videos.VIDEO);
            }
            default -> {}
        }
        JobStatus done = seeThrough(video);
        assertThat(done.getJob().equals(first.getJob())
                        || number % 5 == 2
                        || counts.containsKey("retries of failed jobs"))
                .as("%s keeps its job", video)
                .isTrue();
        boolean corrects = number % 3 == 0;
        if (corrects) {
            count("corrections");
            installed
                    .store()
                    .put(Bucket.RESULTS, done.getSession() + "corrections.json", MOVE.getBytes(StandardCharsets.UTF_8));
            done = awaitStatus(video, status -> status.getRevision() == 1);
        }
        return new Ending(done, settings, corrects);
    }

    private JobStatus seeThrough(String video) {
        String upload = Upload.read(installed.store(), video).orElseThrow().digest();
        for (int retries = 0; ; retries++) {
            JobStatus ended = awaitStatus(
                    video,
                    status -> !Statuses.isActive(status) && status.getUpload().equals(upload));
            if (ended.getState() == JobState.JOB_STATE_DONE) {
                return ended;
            }
            assertThat(retries).as("%s: %s", video, ended.getMessage()).isLessThan(3);
            if (ended.getState() == JobState.JOB_STATE_FAILED) {
                // Kills can use up an event's tries. Nothing else that happens here may fail a job.
                assertThat(ended.getMessage()).contains("stopped or hung without any message");
                count("retries of failed jobs");
            }
            installed.send(bus -> new Reports(bus, Statuses.job(ended)).retry());
            awaitStatus(video, status -> !status.getQueuedAt().equals(ended.getQueuedAt()));
        }
    }

    private JobStatus awaitStatus(String video, Predicate<JobStatus> wanted) {
        return org.awaitility.Awaitility.await(video)
                .atMost(PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> installed.status(video).orElseThrow(), wanted);
    }

    private void check(Ending ending, List<TrajectoryEvent> all, List<JobStatus> statuses) {
        String expected = Videos.tracked(ending.settings());
        List<TrajectoryEvent> events = all.stream().distinct().toList();
        assertThat(events)
                .as(ending.status().getVideo())
                .extracting(TrajectoryEvent::getId)
                .doesNotHaveDuplicates();
        assertThat(statuses.stream().map(JobStatus::getState).dropWhile(state -> state != JobState.JOB_STATE_DONE))
                .containsOnly(JobState.JOB_STATE_DONE);
        assertThat(events).filteredOn(TrajectoryEvent::hasClosed).hasSize(ending.corrected() ? 2 : 1);
        for (int revision = 0; revision <= ending.status().getRevision(); revision++) {
            int wanted = revision;
            assertThat(installed.resultFile(ending.status(), CorrectionLog.folder(revision) + Videos.TRAJECTORIES))
                    .isEqualTo(expected);
            Results.assertSameNumbers(
                    Results.rebuild(events.stream()
                            .filter(event -> event.getRevision() == wanted)
                            .toList()),
                    expected);
            expected = expected.replaceFirst("\n0.000,[^,]*,[^,]*,", "\n0.000,1.000,2.000,");
        }
    }

    private void count(String what) {
        counts.merge(what, 1, Integer::sum);
    }
}
