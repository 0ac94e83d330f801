package org.shoal.cli;

import com.google.protobuf.Message;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.shoal.fragmentation.BlobsHandler;
import org.shoal.fragmentation.LabelsHandler;
import org.shoal.identification.ModelHandler;
import org.shoal.model.trajectory.Tracking;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Job;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.stored.StoredResults;
import org.shoal.postprocess.IdentitiesHandler;
import org.shoal.proto.JobRef;
import org.shoal.segmentation.ChunkHandler;
import org.shoal.segmentation.IntakeHandler;
import org.shoal.training.CrossingsHandler;
import org.shoal.training.FragmentsHandler;

/** A copy of a stored job, with its video and its result. */
record StoredJob(Path folder) {
    static StoredJob copy(String sample, Path folder) throws IOException, URISyntaxException {
        PathUtils.copyDirectory(Path.of(StoredJob.class.getResource(sample).toURI()), folder);
        return new StoredJob(folder);
    }

    /** Takes some steps back, whose names are parted by spaces, and runs the job to its end. */
    void finishWithout(String undone) throws IOException {
        if (Files.exists(results())) {
            PathUtils.deleteDirectory(results());
        }
        for (String step : undone.split(" ")) {
            Files.deleteIfExists(manifest(step));
        }
        finish();
    }

    /** Delivers the job's request again, and every event that follows from it. */
    void finish() {
        finish(store());
    }

    void finish(ObjectStore store) {
        Deque<Runnable> queue = new ArrayDeque<>();
        Map<Topic<?>, Handler<?>> handlers = new HashMap<>();
        Platform platform = new Platform(store, new Bus() {
            @Override
            @SuppressWarnings("unchecked")
            public <E extends Message> void publish(Topic<E> topic, E event) {
                if (handlers.containsKey(topic)) {
                    queue.add(() -> ((Handler<E>) handlers.get(topic)).handle(event));
                }
            }
        });
        handlers.putAll(Map.of(
                Topic.FRAMES, new ChunkHandler(platform),
                Topic.BLOBS, new BlobsHandler(platform),
                Topic.CROSSINGS_UNSURE, new CrossingsHandler(platform),
                Topic.CROSSINGS_LABELLED, new LabelsHandler(platform),
                Topic.FRAGMENTS, new FragmentsHandler(platform),
                Topic.MODELS, new ModelHandler(platform),
                Topic.IDENTITIES, new IdentitiesHandler(platform)));
        new IntakeHandler(platform)
                .handle(Job.open(platform, JobRef.newBuilder().setId("sample").build())
                        .request());
        while (!queue.isEmpty()) {
            queue.poll().run();
        }
    }

    Path manifest(String step) {
        return folder.resolve("jobs/sample/manifests/" + step + ".pb");
    }

    Path results() {
        return folder.resolve("results");
    }

    Tracking result() {
        StoredResults results = new StoredResults(store(), "");
        return results.tracking(results.head());
    }

    FolderStore store() {
        return new FolderStore(folder, folder, results());
    }
}
