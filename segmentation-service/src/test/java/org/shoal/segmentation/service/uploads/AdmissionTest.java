package org.shoal.segmentation.service.uploads;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.platform.bus.Envelope;
import org.shoal.platform.status.Reports;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.JobRequest;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.Stage;
import org.shoal.proto.StoredResult;
import org.shoal.segmentation.service.status.SilentJobs;
import org.shoal.settings.Settings;

class AdmissionTest {
    private static final String LIST = "video_paths = ['1.mp4', 'more/2.mp4']";

    private Front front;

    @BeforeEach
    void start(@TempDir Path folder) {
        front = new Front(folder);
    }

    @Test
    void ownSettingsBeatEachFoldersDefaultsWhichBeatThoseAbove() {
        front.put("defaults.toml", "seed = 1\nnumber_of_animals = 2\nframes_per_episode = 3\nvideo_paths = ['x.mp4']")
                .put("a/defaults.toml", "seed = 4\nnumber_of_animals = 5")
                .put("a/other/defaults.toml", "frames_per_episode = 9")
                .put("a/b/fish.toml", "seed = 6")
                .upload("a/b/fish.mp4", "");

        Settings settings = Settings.parse(front.last().getSettingsToml());
        assertThat(List.of(
                        settings.seed(),
                        settings.animals(),
                        settings.recording().framesPerChunk()))
                .containsExactly(6, 5, 3);
        assertThat(front.last().getVideoPartsList()).containsExactly("a/b/fish.mp4");
    }

    @Test
    void aTiffStackIsAVideoWithItsOwnSettingsAndASinglePageIsNone() throws IOException {
        putTiff("a/still.tif", 1);
        putTiff("a/fish.tif", 2);

        front.notice("a/still.tif", "a/fish.tif");
        front.upload("a/fish.toml", "seed = 6");

        assertThat(front.started).extracting(job -> job.getVideoParts(0)).containsExactly("a/fish.tif", "a/fish.tif");
        assertThat(Settings.parse(front.last().getSettingsToml()).seed()).isEqualTo(6);
        assertThat(front.admission.subject("a/fish.tif")).isEqualTo("a/fish.tif");
        assertThat(front.admission.subject("a/still.tif")).isEqualTo("a/");
    }

    @Test
    void aListTakesOverAStackThatStartedAlone() throws IOException {
        putTiff("1.tif", 2);
        putTiff("2.tif", 2);
        front.notice("1.tif");

        front.upload("day.toml", "video_paths = ['1.tif', '2.tif']");

        assertThat(front.status("1.tif").getState()).isEqualTo(JobState.JOB_STATE_CANCELLED);
        assertThat(front.last().getVideoPartsList()).containsExactly("1.tif", "2.tif");
    }

    private void putTiff(String key, int pages) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (int page = 0; page < pages; page++) {
                writer.writeToSequence(
                        new IIOImage(new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_GRAY), null, null), null);
            }
        }
        front.platform.store().put(Bucket.VIDEOS, key, bytes.toByteArray());
    }

    @Test
    void repeatedNotificationsAndNewDefaultsStartNoSecondJob() {
        front.put("fish.mp4", "").put("fish.toml", "seed = 1").notice("fish.mp4", "fish.toml");

        front.upload("defaults.toml", "number_of_animals = 2");
        front.notice("fish.mp4", "fish.toml");

        assertThat(front.started).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fish.mp4", "fish.toml", "fish.mp4.toml"})
    void newUploadStopsTheEarlierJobAndStartsAnother(String key) {
        front.upload("fish.mp4", "");
        String first = front.status("fish.mp4").getJob();

        front.upload(key, "seed = 2");
        assertThat(front.started).hasSize(2);
        assertThat(front.status("fish.mp4").getJob()).isNotEqualTo(first);
        assertThat(front.platform.store().stat(Bucket.WORK, "jobs/" + first + "/cancelled"))
                .isPresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"notes.txt", "mp4", "._fish.mp4", ".trash/fish.mp4", "fish.mp4.part", "1.png", "lone.toml"})
    void otherFilesAreIgnored(String key) {
        front.upload(key, "seed = 1");

        assertThat(front.platform.store().list(Bucket.RESULTS, "")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../other/fish.mp4", "http://127.0.0.1/fish.mp4", "file:/etc/hostname", "a/../../fish.mp4"})
    void listCannotNameAnythingOutsideItsFolder(String path) {
        front.put("other/fish.mp4", "").upload("lab/list.toml", "video_paths = ['" + path + "']");

        assertThat(front.status("lab/list.toml").getState()).isEqualTo(JobState.JOB_STATE_FAILED);
        assertThat(front.status("lab/list.toml").getMessage()).contains("lab/list.toml", "video_paths");
        assertThat(front.started).isEmpty();
    }

    @Test
    void listWaitsForItsPartsWhichAreNoJobs() {
        front.upload("day/all.toml", LIST);
        front.upload("day/1.mp4", "");
        assertThat(front.status("day/all.toml").getMessage()).contains("Waiting", "day/more/2.mp4");

        front.upload("day/more/2.mp4", "");

        assertThat(front.started).hasSize(1);
        assertThat(front.last().getVideoPartsList()).containsExactly("day/1.mp4", "day/more/2.mp4");
    }

    @Test
    void listThatComesLateCancelsTheJobsOfItsParts() {
        front.upload("1.mp4", "");
        front.put("more/2.mp4", "").put("all.toml", LIST).notice("more/2.mp4", "all.toml");

        assertThat(front.status("1.mp4").getState()).isEqualTo(JobState.JOB_STATE_CANCELLED);
        assertThat(front.started)
                .extracting(request -> request.getJob().getVideo())
                .containsExactly("1.mp4", "all.toml");
    }

    @Test
    void partThatItsListNoLongerNamesIsAJobAgain() {
        front.upload("all.toml", LIST);
        front.put("all.toml", "seed = 1").upload("1.mp4", "");

        assertThat(front.last().getJob().getVideo()).isEqualTo("1.mp4");
    }

    @Test
    void settingsThatNameTheirOneVideoOnAnotherMachineAreItsOwn() {
        front.upload("fish.toml", "video_paths = ['C:\\videos\\fish.avi']\nseed = 7");
        front.upload("fish.avi", "");

        assertThat(front.started).hasSize(1);
        assertThat(front.last().getJob().getVideo()).isEqualTo("fish.avi");
        assertThat(front.last().getSettingsToml()).contains("seed = 7");
    }

    @Test
    void picturesThatArriveTogetherMakeOneJob() {
        front.upload("run.toml", "video_paths = ['frames']");
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        CompletableFuture<Void> allArrived = new CompletableFuture<>();
        timer.execute(allArrived::join);
        UploadWatcher watcher = new UploadWatcher(front.admission, front.delivery, timer, Duration.ZERO);
        Envelope notification = new Envelope("uploads", 0, 0, Instant.EPOCH, new byte[0]);

        List<CompletableFuture<Boolean>> admitted = List.of("frames/1.png", "frames/2.png").stream()
                .peek(key -> front.put(key, ""))
                .map(key -> watcher.accept(notification, json -> List.of(key)))
                .toList();
        allArrived.complete(null);

        assertThat(admitted).allMatch(CompletableFuture::join);
        timer.shutdown();
        assertThat(front.last().getVideoPartsList()).containsExactly("frames");
        assertThat(front.started).hasSize(1);
    }

    @Test
    void retryKeepsTheJobUnlessItsSettingsHaveChanged() {
        front.upload("fish.mp4", "");
        String job = front.status("fish.mp4").getJob();
        front.reports("fish.mp4").cancel("");
        front.reports("fish.mp4").retry();
        assertThat(front.last().getJob().getId()).isEqualTo(job);
        assertThat(front.platform.store().stat(Bucket.WORK, "jobs/" + job + "/cancelled"))
                .isEmpty();

        front.reports("fish.mp4").failed(Stage.STAGE_SEGMENTATION, "No blobs.");
        front.put("defaults.toml", "seed = 3").reports("fish.mp4").retry();

        assertThat(front.last().getJob().getId()).isNotEqualTo(job);
        assertThat(front.last().getSettingsToml()).contains("seed = 3");
        front.notice("fish.mp4");
        assertThat(front.started).hasSize(3);
    }

    @Test
    void badDefaultsFailTheJobByNameAndARetryReadsThemAgain() {
        front.put("defaults.toml", "seed = 'one'").upload("fish.mp4", "");
        assertThat(front.status("fish.mp4").getMessage()).contains("defaults.toml", "seed");

        front.put("defaults.toml", "seed = 1").reports("fish.mp4").retry();

        assertThat(front.status("fish.mp4")).returns(JobState.JOB_STATE_QUEUED, JobStatus::getState);
    }

    @Test
    void sameContentUnderTheSameSettingsKeepsItsJobWhereverItStands() {
        front.put("fish.toml", "seed = 1").upload("fish.mp4", "frames");
        String job = front.status("fish.mp4").getJob();
        front.upload("fish.mp4", "frames");
        front.reports("fish.mp4").finished(ResultSummary.getDefaultInstance(), 2);
        front.put("defaults.toml", "bin_seconds = 5").upload("fish.toml", "# A remark\nseed = 1");
        front.upload("fish.mp4", "frames");

        assertThat(front.started).hasSize(1);
        assertThat(front.status("fish.mp4")).returns(job, JobStatus::getJob).returns(2, JobStatus::getRevision);

        front.put("defaults.toml", "number_of_animals = 5").upload("fish.mp4", "frames");
        front.upload("fish.mp4", "framez");
        assertThat(front.started).hasSize(3);
    }

    @Test
    void olderUploadThatComesBackGetsANewJobButDeletedSettingsChangeNothing() throws IOException {
        front.upload("fish.mp4", "good");
        Path file = Path.of(front.platform.store().location(Bucket.VIDEOS, "fish.mp4"));
        FileTime first = Files.getLastModifiedTime(file);
        front.upload("fish.mp4", "bad");
        Files.setLastModifiedTime(Files.writeString(file, "good"), first);
        front.notice("fish.mp4");

        assertThat(front.started)
                .extracting(request -> request.getJob().getId())
                .hasSize(3)
                .doesNotHaveDuplicates();

        front.upload("fish.toml", "seed = 1");
        front.platform.store().delete(Bucket.VIDEOS, "fish.toml");
        front.notice("fish.toml", "fish.mp4");
        assertThat(front.started).hasSize(4);
    }

    @Test
    void resultOfTheFirstReleaseIsKnownByItsContentFromTheNextListingOn() {
        front.upload("fish.mp4", "frames");
        JobRequest request = front.last();
        front.reports("fish.mp4").finished(ResultSummary.getDefaultInstance(), 0);
        new StatusFiles(front.platform.store())
                .writeLatest(front.status("fish.mp4").toBuilder().clearContent().build());
        new StoredResults(front.platform.store(), request.getResultsPrefix())
                .storeHead(StoredResult.newBuilder()
                        .setRequest(request.toBuilder().setSettingsToml("number_of_animals = 3 # estimated\n"))
                        .build());

        front.notice("fish.mp4");
        front.upload("fish.mp4", "frames");

        assertThat(front.started).hasSize(1);
    }

    @Test
    void oneLabsManyVideosDoNotKeepAnothersWaiting() {
        IntStream.range(0, 40).forEach(video -> front.upload("big/day1/" + video + ".mp4", ""));
        assertThat(front.started).hasSize(Front.AT_ONCE);
        new SilentJobs(front.platform, Duration.ZERO).failAll(Instant.now().plus(Duration.ofDays(9)));
        assertThat(front.status("big/day1/39.mp4").getState()).isEqualTo(JobState.JOB_STATE_QUEUED);

        front.upload("big/day2/late.mp4", "");
        front.upload("small/only.mp4", "");
        assertThat(front.last().getJob().getVideo()).isEqualTo("small/only.mp4");

        front.reports("big/day1/20.mp4").cancel("");
        for (int next = Front.AT_ONCE; next < front.started.size(); next++) {
            new Reports(front, front.started.get(next).getJob()).finished(ResultSummary.getDefaultInstance(), 0);
            front.fold();
        }
        List<String> order = front.started.stream()
                .map(request -> request.getJob().getVideo())
                .toList();
        assertThat(order).hasSize(41).doesNotHaveDuplicates().doesNotContain("big/day1/20.mp4");
        assertThat(order.indexOf("big/day2/late.mp4")).isLessThan(3 * Front.AT_ONCE);
    }

    @Test
    void nameThatIsTooLongForItsResultsIsRefusedAtOnce() {
        for (String video :
                List.of("n".repeat(251) + ".mp4", ("f".repeat(195) + "/").repeat(5) + "k".repeat(15) + ".mp4")) {
            front.upload(video, "");
            assertThat(front.status(video).getMessage()).contains("too long", "Rename it");
        }
        assertThat(front.started).isEmpty();
    }

    @Test
    void retryOfADeletedVideoSaysSo() {
        front.upload("fish.mp4", "");
        front.reports("fish.mp4").cancel("");
        front.platform.store().delete(Bucket.VIDEOS, "fish.mp4");

        front.reports("fish.mp4").retry();

        assertThat(front.status("fish.mp4").getMessage()).contains("no longer in the videos bucket");
    }
}
