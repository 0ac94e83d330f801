package org.shoal.review.validation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.shoal.model.trajectory.Stretch;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.stored.HeadReader;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.JobStatus;
import org.shoal.review.frames.FrameCaches;
import org.shoal.review.installation.Installation;

/** The results that people are looking at. A job's own result never changes, so nothing here goes stale. Thread-safe. */
public final class Reviews {
    private static final int MAX_RESULTS = 16;

    /** Of 6.5 MB each. */
    private static final int MAX_BLOCKS = 24;

    /** What is read for one request of the page, which then takes a second or a few. */
    private static final int WINDOW_POSITIONS = 4_000_000;

    private static final Duration IDLE = Duration.ofMinutes(30);

    private final Installation installation;
    private final int windowPositions;
    private final Cache<String, Review> reviews =
            FrameCaches.of(MAX_RESULTS, Review::frames).expireAfterAccess(IDLE).build();
    private final Cache<BlockOf, Stretch> blocks = Caffeine.newBuilder()
            .maximumSize(MAX_BLOCKS)
            .expireAfterAccess(IDLE)
            .build();

    private record BlockOf(String job, int block) {}

    public Reviews(Installation installation) {
        this(installation, WINDOW_POSITIONS);
    }

    Reviews(Installation installation, int windowPositions) {
        this.installation = installation;
        this.windowPositions = windowPositions;
    }

    public Review of(JobStatus job) {
        StoredResults result = installation.result(job);
        return reviews.get(job.getJob(), id -> {
            CorrectionLog log = new CorrectionLog(result, new HeadReader(result).withShiftsBefore(0), () -> atHand(id));
            return new Review(
                    log,
                    block -> blocks.get(new BlockOf(id, block), key -> result.stretch(log.head(), block)),
                    windowPositions);
        });
    }

    private Stream<Stretch> atHand(String job) {
        return blocks.asMap().entrySet().stream()
                .filter(block -> block.getKey().job().equals(job))
                .map(Map.Entry::getValue);
    }
}
