package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.Message;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.core.BadInputException;
import org.shoal.core.trajectory.Concern;
import org.shoal.core.trajectory.Trajectories;
import org.shoal.fragmentation.BlobsHandler;
import org.shoal.fragmentation.LabelsHandler;
import org.shoal.identification.ModelHandler;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Records;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.stored.StoredResults;
import org.shoal.postprocess.IdentitiesHandler;
import org.shoal.proto.ChunkRequested;
import org.shoal.proto.ChunkSegmented;
import org.shoal.proto.JobRef;
import org.shoal.proto.ModelSummary;
import org.shoal.proto.StepStored;
import org.shoal.segmentation.ChunkHandler;
import org.shoal.training.CrossingsHandler;
import org.shoal.training.FragmentsHandler;

/**
 * A job under way in format 1 can be finished from any of its steps. In its video, one figure overtakes another: they
 * start at x = 25 and x = 70, and move 3 and 1.5 pixels a frame.
 */
class StoredJobTest {
    private static final List<String> STEPS =
            List.of("chunk-0", "crossings", "crossing-labels", "fragments", "model", "identities", "result");
    private static final JobRef JOB =
            JobRef.newBuilder().setId("sample").setVideo("video.mp4").build();

    @TempDir
    Path folder;

    @BeforeEach
    void copyTheSample() throws IOException, URISyntaxException {
        Path sample = Path.of(getClass().getResource("job-format-1").toURI());
        try (Stream<Path> files = Files.walk(sample)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(sample.relativize(file).toString()));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"chunk-0", "crossing-labels", "fragments", "model", "identities", "result"})
    void finishesFrom(String step) throws IOException {
        for (String later : STEPS.subList(STEPS.indexOf(step), STEPS.size())) {
            Files.deleteIfExists(manifest(later));
        }

        Trajectories found = finish();

        int fast = found.x()[0] < found.x()[1] ? 0 : 1;
        IntStream.of(0, 15, 45, 59).forEach(frame -> {
            assertThat(found.x()[found.at(frame, fast)]).isCloseTo(25 + 3f * frame, within(2f));
            assertThat(found.x()[found.at(frame, 1 - fast)]).isCloseTo(70 + 1.5f * frame, within(2f));
        });
    }

    @Test
    void noWitnessHasSeenItSoItIsNotReliable() throws IOException {
        Files.deleteIfExists(manifest("result"));

        finish();

        StoredResults results = new StoredResults(new FolderStore(folder, folder, folder.resolve("results")), "");
        assertThat(StoredResults.appraisal(results.head()).concerns()).contains(Concern.UNWITNESSED);
    }

    @Test
    void aNewerOrDamagedRecordIsRefusedByName() throws IOException {
        Files.write(
                manifest("model"),
                ModelSummary.newBuilder()
                        .setFormatVersion(Records.FORMAT_VERSION + 1)
                        .build()
                        .toByteArray());
        assertThatThrownBy(this::finish)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("model.pb", "newer Shoal");

        Files.write(manifest("model"), new byte[0]);
        assertThatThrownBy(this::finish)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("model.pb", "damaged");
    }

    private Path manifest(String step) {
        return folder.resolve("jobs/sample/manifests/" + step + ".pb");
    }

    private Trajectories finish() {
        Platform platform = new Platform(new FolderStore(folder, folder, folder.resolve("results")), new Bus() {
            @Override
            public <E extends Message> void publish(Topic<E> topic, E event) {}
        });
        StepStored stored = StepStored.newBuilder().setJob(JOB).build();
        new ChunkHandler(platform)
                .handle(ChunkRequested.newBuilder().setJob(JOB).build());
        new BlobsHandler(platform)
                .handle(ChunkSegmented.newBuilder().setJob(JOB).build());
        new CrossingsHandler(platform).handle(stored);
        new LabelsHandler(platform).handle(stored);
        new FragmentsHandler(platform).handle(stored);
        new ModelHandler(platform).handle(stored);
        new IdentitiesHandler(platform).handle(stored);
        StoredResults results = new StoredResults(platform.store(), "");
        return results.tracking(results.head()).trajectories();
    }
}
