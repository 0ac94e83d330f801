package org.shoal.cli;

import com.google.protobuf.Message;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.shoal.core.trajectory.Tracking;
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

/** A copy of a stored job of one chunk, with its video and its result. */
record StoredJob(Path folder, Platform platform) {
    private static final JobRef JOB =
            JobRef.newBuilder().setId("sample").setVideo("video.mkv").build();

    static StoredJob copy(String sample, Path folder) throws IOException, URISyntaxException {
        PathUtils.copyDirectory(Path.of(StoredJob.class.getResource(sample).toURI()), folder);
        return new StoredJob(
                folder, new Platform(new FolderStore(folder, folder, folder.resolve("results")), new Bus() {
                    @Override
                    public <E extends Message> void publish(Topic<E> topic, E event) {}
                }));
    }

    /** Takes some steps back, whose names are parted by spaces, and runs the job to its end. */
    void finishWithout(String undone) throws IOException {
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
    }

    Tracking result() {
        StoredResults results = new StoredResults(platform.store(), "");
        return results.tracking(results.head());
    }
}
