package org.shoal.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.Shoal;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Videos;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.RecordingScan;

/** Faulty and unusual input gets the same answer in the bucket as from {@code shoal track}, whose tests pin it. */
class FaultyInputIT extends OnCluster {
    private static final Path WALKER = Checkout.ROOT.resolve("cli/src/test/resources/org/shoal/cli/input/open-gop.mp4");
    private static final String SETTINGS = "number_of_animals = 1\nintensity_ths = [0, 120]\narea_ths = [20, 200]\n";

    @TempDir
    Path folder;

    @Test
    void awkwardRecordingsGiveTheRowsOfShoalTrack() throws IOException {
        byte[] damaged = Files.readAllBytes(WALKER);
        Arrays.fill(damaged, 5000, 5060, (byte) 0x7F);
        byte[] fish = Files.readAllBytes(Videos.VIDEO);
        both("damaged.toml", SETTINGS.getBytes(ISO_8859_1));
        both("damaged.mp4", damaged);
        both("cut.toml", (Videos.QUICK + "frames_per_second = 0.5").getBytes(ISO_8859_1));
        both("cut.mp4", Arrays.copyOf(fish, fish.length * 3 / 4));
        both("bare.mp4", Files.readAllBytes(WALKER));
        both("parts.toml", (SETTINGS + "video_paths = ['first.mp4', 'second.mp4']").getBytes(ISO_8859_1));
        both("first.mp4", Files.readAllBytes(WALKER));
        both("second.mp4", damaged);
        uploadPictures();
        both("pictures.toml", (SETTINGS + "video_paths = 'shots'").getBytes(ISO_8859_1));

        Map<String, String> remarks = Map.of(
                "damaged.mp4", "is damaged in",
                "cut.mp4", "seems cut off",
                "bare.mp4", "Estimated from the video",
                "parts.toml", "is damaged in",
                "pictures.toml", "frames_per_second");
        for (Map.Entry<String, String> recording : remarks.entrySet()) {
            String name = recording.getKey();
            JobStatus done = installed.awaitDone("awkward/" + name);
            assertThat(installed.resultFile(done, Videos.TRAJECTORIES)).as(name).isEqualTo(tracked(name));
            boolean routine = List.of("bare.mp4", "pictures.toml").contains(name);
            assertThat(routine ? done.getNoticesList() : done.getWarningsList())
                    .as(name)
                    .anyMatch(remark -> remark.contains(recording.getValue()));
        }
    }

    @Test
    void anUploadMakesShoalReadNothingButUploadsInItsFolder() throws IOException {
        byte[] walker = Files.readAllBytes(WALKER);
        int index = new String(walker, ISO_8859_1).indexOf("moov") - 4;
        installed.store().put(Bucket.VIDEOS, "refused/elsewhere.bin", walker);
        installed.store().put(Bucket.VIDEOS, "refused/in/no-index.mp4", Arrays.copyOf(walker, index));
        installed.put("refused/in/empty.mp4", "");
        installed.put("refused/in/concat.mp4", "ffconcat version 1.0\nfile '" + WALKER + "'\n");
        installed.put("refused/in/hls.mp4", "#EXTM3U\n#EXTINF:1,\n../elsewhere.bin\n#EXT-X-ENDLIST\n");
        installed.put("refused/in/up.toml", "video_paths = ['../elsewhere.bin']");
        installed.put("refused/in/url.toml", "video_paths = ['" + WALKER.toUri() + "']");

        Map<String, String> causes = Map.of(
                "no-index.mp4", "without its index",
                "empty.mp4", "is empty",
                "concat.mp4", "playlist",
                "hls.mp4", "playlist",
                "up.toml", "leaves the folder",
                "url.toml", "URL");
        causes.forEach((name, cause) -> {
            JobStatus end = installed.awaitEnd("refused/in/" + name);
            assertThat(end.getState()).as(name).isEqualTo(JobState.JOB_STATE_FAILED);
            assertThat(end.getMessage()).contains(name, cause);
        });
        assertThat(proxy.requests("GET /videos/refused/elsewhere.*")).isEmpty();
    }

    private void uploadPictures() throws IOException {
        RecordingScan scan = RecordingScan.of(List.of(WALKER.toString()), Locator.FILES, Progress.NONE);
        Path scratch = folder.resolve("scratch.png");
        try (FrameReader reader = new FrameReader(scan.recording(), Locator.FILES)) {
            for (int frame = 0; frame < 12; frame++) {
                GreyImage grey = reader.grey(frame).orElseThrow();
                BufferedImage picture = new BufferedImage(grey.width(), grey.height(), BufferedImage.TYPE_BYTE_GRAY);
                picture.getRaster().setDataElements(0, 0, grey.width(), grey.height(), grey.pixels());
                ImageIO.write(picture, "png", scratch.toFile());
                both("shots/" + frame + ".png", Files.readAllBytes(scratch));
            }
        }
    }

    private void both(String name, byte[] content) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.write(folder.resolve(name), content);
        installed.store().put(Bucket.VIDEOS, "awkward/" + name, content);
    }

    private String tracked(String name) throws IOException {
        Path out = folder.resolve("out-" + name);
        StringWriter text = new StringWriter();
        PrintWriter lines = new PrintWriter(text);
        int status = Shoal.run(lines, lines, "track", folder.resolve(name).toString(), "--out", out.toString());
        assertThat(status).as(text.toString()).isZero();
        return Files.readString(out.resolve(Videos.TRAJECTORIES));
    }
}
