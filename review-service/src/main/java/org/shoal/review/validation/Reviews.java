package org.shoal.review.validation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import org.shoal.model.trajectory.Stretch;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.JobStatus;
import org.shoal.review.installation.Installation;

/** The results that people are looking at. A job's own result never changes, so nothing here goes stale. Thread-safe. */
public final class Reviews {
    private static final int MAX_RESULTS = 16;

    /** Of 6.5 MB each. */
    private static final int MAX_BLOCKS = 24;

    private static final Duration IDLE = Duration.ofMinutes(30);

    private final Installation installation;
    private final Cache<String, Review> reviews = Caffeine.newBuilder()
            .maximumSize(MAX_RESULTS)
            .expireAfterAccess(IDLE)
            .build();
    private final Cache<BlockOf, Stretch> blocks = Caffeine.newBuilder()
            .maximumSize(MAX_BLOCKS)
            .expireAfterAccess(IDLE)
            .build();

    private record BlockOf(String job, int block) {}

    public Reviews(Installation installation) {
        this.installation = installation;
    }

    public Review of(JobStatus job) {
        StoredResults result = installation.result(job);
        return reviews.get(job.getJob(), id -> {
            CorrectionLog log = new CorrectionLog(result, result.head());
            return new Review(
                    log, block -> blocks.get(new BlockOf(id, block), key -> result.stretch(log.head(), block)));
        });
    }
}
