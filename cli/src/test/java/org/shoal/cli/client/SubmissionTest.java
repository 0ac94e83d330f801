package org.shoal.cli.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.cli.Run;
import org.shoal.model.Progress;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.segmentation.service.uploads.Upload;
import org.shoal.settings.LocalRecording;

class SubmissionTest {
    @TempDir
    Path home;

    @TempDir
    Path bucket;

    @Test
    void videoGoesWithItsSettingsAndTheFilesThatTheyName() throws IOException {
        write("pictures/empty.png", "");
        write("earlier/result/identity_model.pb", "");
        write("fish.toml", """
                background_subtraction_stat = 'pictures/empty.png'
                knowledge_transfer_folder = 'earlier'
                output_dir = 'private'
                video_paths = ['other.mp4']
                """);

        Submission submission = submit(write("fish.mp4", ""));

        assertThat(submission.key()).isEqualTo("lab/fish.mp4");
        assertThat(keys())
                .containsExactly(
                        "lab/earlier/result/identity_model.pb", "lab/empty.png", "lab/fish.mp4", "lab/fish.toml");
        assertThat(submission.settings())
                .contains("number_of_animals = 4", "\"empty.png\"", "\"earlier\"")
                .doesNotContain(home.toString(), "video_paths", "output_dir");
    }

    @Test
    void partsAndPicturesAreFoundThroughTheUploadedList() throws IOException {
        write("a/1 \"x\".mp4", "");
        write("b/2.mp4", "");
        write("frames/1.png", "");
        write("frames/2.png", "");

        Submission parts = submit(write("all.toml", "video_paths = ['a/1 \"x\".mp4', 'b/2.mp4']"));
        assertThat(filesOf(parts)).containsExactly(parts.key(), "lab/1 \"x\".mp4", "lab/2.mp4");
        Submission pictures = submit(home.resolve("frames"));
        assertThat(filesOf(pictures)).containsExactly(pictures.key(), "lab/frames/1.png", "lab/frames/2.png");
        assertThat(pictures.key()).isNotEqualTo(parts.key());
    }

    @Test
    void aVideosTimesGoWithIt() throws IOException {
        write("fish.pts", "");

        Submission submission = submit(write("fish.mp4", ""));

        assertThat(keys()).containsExactly("lab/fish.mp4", "lab/fish.pts", "lab/fish.toml");
        assertThat(filesOf(submission)).containsExactly("lab/fish.mp4", "lab/fish.toml", "lab/fish.pts");
    }

    @Test
    void partsOfOneNameAreRefused() throws IOException {
        write("a/1.mp4", "");
        write("b/1.mp4", "");
        Path list = write("all.toml", "video_paths = ['a/1.mp4', 'b/1.mp4']");

        assertThatThrownBy(() -> submit(list)).hasMessageContaining("Rename one");
    }

    @Test
    void commandsSayWhenNoServeIsRunningInTheFolder() {
        assertThat(Run.of("jobs", "--data", home).refusal()).contains("connection.env", "shoal serve");
    }

    private Submission submit(Path input) {
        Submission submission = Submission.of(LocalRecording.of(input, List.of(), List.of(), 4), "lab/");
        submission.upload(store(), Progress.NONE);
        return submission;
    }

    private List<String> filesOf(Submission submission) {
        return Upload.read(store(), submission.key()).orElseThrow().files().stream()
                .map(ObjectInfo::key)
                .toList();
    }

    private List<String> keys() {
        return store().list(Bucket.VIDEOS, "").stream().map(ObjectInfo::key).toList();
    }

    private ObjectStore store() {
        return new FolderStore(bucket, bucket, bucket);
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(home.resolve(name).getParent());
        return Files.writeString(home.resolve(name), text);
    }
}
