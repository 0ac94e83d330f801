package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.input.Walker;
import org.shoal.core.trajectory.Tracking;
import org.shoal.core.trajectory.Verdict;
import org.shoal.fragmentation.BlobsHandler;
import org.shoal.identification.ModelHandler;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.stored.StoredResults;
import org.shoal.postprocess.IdentitiesHandler;
import org.shoal.proto.ChunkRequested;
import org.shoal.proto.ChunkSegmented;
import org.shoal.proto.JobRef;
import org.shoal.proto.StepStored;
import org.shoal.segmentation.ChunkHandler;
import org.shoal.training.FragmentsHandler;

/** A stored job with backdrops, conditions and witness frames, and its result. In its video the light halves at frame 20. */
class StoredLevelledJobTest {
    private static final JobRef JOB =
            JobRef.newBuilder().setId("sample").setVideo("video.mkv").build();

    @TempDir
    Path folder;

    private Platform platform;

    @BeforeEach
    void copyTheSample() throws IOException, URISyntaxException {
        PathUtils.copyDirectory(Path.of(getClass().getResource("job-levelled").toURI()), folder);
        platform = new Platform(new FolderStore(folder, folder, folder.resolve("results")), new Bus() {
            @Override
            public <E extends Message> void publish(Topic<E> topic, E event) {}
        });
    }

    @Test
    void itsResultOpensWithItsVerdict() {
        assertTracked();
    }

    @ParameterizedTest
    @ValueSource(strings = {"chunk-0 crossings fragments model identities result", "result"})
    void itCanBeFinished(String undone) throws IOException {
        PathUtils.deleteDirectory(folder.resolve("results"));
        for (String step : undone.split(" ")) {
            Files.delete(folder.resolve("jobs/sample/manifests/" + step + ".pb"));
        }

        StepStored stored = StepStored.newBuilder().setJob(JOB).build();
        new ChunkHandler(platform)
                .handle(ChunkRequested.newBuilder().setJob(JOB).build());
        new BlobsHandler(platform)
                .handle(ChunkSegmented.newBuilder().setJob(JOB).build());
        new FragmentsHandler(platform).handle(stored);
        new ModelHandler(platform).handle(stored);
        new IdentitiesHandler(platform).handle(stored);

        assertTracked();
    }

    private void assertTracked() {
        StoredResults results = new StoredResults(platform.store(), "");
        Tracking tracking = results.tracking(results.head());
        IntStream.range(0, 30)
                .forEach(frame -> assertThat(tracking.trajectories().x()[frame]).isEqualTo(Walker.x(frame)));
        assertThat(tracking.appraisal().verdict()).isEqualTo(Verdict.RELIABLE);
        assertThat(tracking.appraisal().notices()).anyMatch(notice -> notice.contains("light changes at frame 20"));
    }
}
