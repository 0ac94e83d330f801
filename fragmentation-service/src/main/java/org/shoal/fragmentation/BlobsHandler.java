package org.shoal.fragmentation;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.proto.ChunkSegmented;
import org.shoal.proto.CrossingSurvey;

/** Waits for a job's last chunk, then asks for a crossing detector or, where none is needed, makes the fragments. */
public final class BlobsHandler implements Handler<ChunkSegmented> {
    private final Platform platform;

    public BlobsHandler(Platform platform) {
        this.platform = platform;
    }

    @Override
    public void handle(ChunkSegmented event) {
        Job job = Job.open(platform, event.getJob());
        if (!isSegmented(job)) {
            return;
        }
        // Both steps start from the overlap graph, which is built once if they run in a row.
        Map<Job, Fragmentation> built = new HashMap<>();
        Function<Attempt, Fragmentation> fragmentation =
                attempt -> built.computeIfAbsent(job, same -> new Fragmentation(job, attempt.progress()));
        CrossingSurvey survey = job.once(
                Steps.CROSSINGS, attempt -> fragmentation.apply(attempt).survey(attempt));
        if (survey.getExamplesKey().isEmpty()) {
            job.once(Steps.FRAGMENTS, attempt -> fragmentation.apply(attempt).fragments(attempt, null));
            job.announce(Topic.FRAGMENTS);
        } else {
            job.announce(Topic.CROSSINGS_UNSURE);
        }
    }

    /** Chunks finish roughly in order, so asking for the last one first spares most events the listing. */
    private boolean isSegmented(Job job) {
        int chunks = job.manifest(Steps.PLAN).getChunksCount();
        if (job.finished(Steps.chunk(chunks - 1)).isEmpty()) {
            return false;
        }
        Set<String> manifests = platform.store().list(Bucket.WORK, job.layout().manifests()).stream()
                .map(ObjectInfo::key)
                .collect(Collectors.toSet());
        return IntStream.range(0, chunks)
                .allMatch(chunk -> manifests.contains(job.layout().manifest(Steps.chunk(chunk))));
    }
}
