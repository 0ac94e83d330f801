package org.shoal.review.frames;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.RemovalCause;
import com.github.benmanes.caffeine.cache.Scheduler;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.platform.videos.Intake;
import org.shoal.proto.JobStatus;
import org.shoal.review.installation.Installation;
import org.shoal.review.installation.Refusal;
import org.shoal.video.Frame;
import org.shoal.video.Recording;

/** The recordings that people are looking at. Thread-safe. */
public final class Films {
    private static final int MAX_OPEN_VIDEOS = 4;
    private static final long MAX_BYTES_EACH = 512L << 20;
    private static final int MAX_INDEXES = 64;
    private static final Duration IDLE = Duration.ofMinutes(10);

    private final Installation installation;
    private final long bytesEach;
    private final Cache<String, Recording> recordings =
            FrameCaches.of(MAX_INDEXES, Recording::frameCount).build();
    private final Cache<String, Film> open = Caffeine.newBuilder()
            .maximumSize(MAX_OPEN_VIDEOS)
            .expireAfterAccess(IDLE)
            .scheduler(Scheduler.systemScheduler())
            .removalListener(Films::close)
            .build();

    /** {@code bytes} is the memory for the decoded frames of all. */
    public Films(Installation installation, long bytes) {
        this.installation = installation;
        this.bytesEach = Math.min(MAX_BYTES_EACH, bytes / MAX_OPEN_VIDEOS);
    }

    public Recording recording(JobStatus job) {
        return recordings.get(job.getJob(), id -> installation.recording(job));
    }

    public Frame frame(JobStatus job, int frame) {
        Recording recording = recording(job);
        if (frame < 0 || frame >= recording.frameCount()) {
            throw new BadInputException(
                    "There is no frame " + frame + ". They run from 0 to " + (recording.frameCount() - 1) + ".");
        }
        return open.get(job.getJob(), id -> new Film(recording, Intake.locator(installation.store()), bytesEach))
                .frame(frame)
                .orElseThrow(() -> Refusal.notFound("Frame " + frame + " is damaged."));
    }

    private static void close(@Nullable String job, @Nullable Film film, RemovalCause cause) {
        if (film != null) {
            film.close();
        }
    }
}
