package org.shoal.fragmentation;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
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

/** Waits for a job's last chunk, then asks for a crossing detector or, where none is needed, makes the fragments. Thread-safe. */
public final class BlobsHandler implements Handler<ChunkSegmented> {
    private static final int KEPT_JOBS = 1000;

    private final Platform platform;

    /** By a job's id and the version of its plan, since a retry may plan it anew. */
    private final Map<String, Integer> lastMissingByPlan = new ConcurrentHashMap<>();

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

    /**
     * The plan and the list of manifests grow with the video, so they are read again only once the chunk that was missing
     * last time has come. Chunks finish roughly in order, so that is a few times for a job.
     */
    private boolean isSegmented(Job job) {
        if (job.finished(Steps.CROSSINGS).isPresent()) {
            return true;
        }
        String plan = job.ref().getId() + "/"
                + platform.store()
                        .stat(Bucket.WORK, job.layout().manifest(Steps.PLAN))
                        .map(ObjectInfo::version)
                        .orElse("");
        Integer awaited = lastMissingByPlan.get(plan);
        if (awaited != null && job.finished(Steps.chunk(awaited)).isEmpty()) {
            return false;
        }
        int chunks = job.manifest(Steps.PLAN).getChunksCount();
        Set<String> finished = job.finishedSteps();
        OptionalInt missing = IntStream.range(0, chunks)
                .filter(chunk -> !finished.contains(Steps.chunk(chunk).name()))
                .max();
        if (lastMissingByPlan.size() >= KEPT_JOBS) {
            lastMissingByPlan.clear();
        }
        missing.ifPresent(chunk -> lastMissingByPlan.put(plan, chunk));
        return missing.isEmpty();
    }
}
