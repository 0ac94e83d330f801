package org.shoal.platform.status;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shoal.platform.Platform;
import org.shoal.proto.Activity;
import org.shoal.proto.JobRef;

/**
 * Turns the activities that a job's steps report into one figure for the whole job, and the time left. Not thread-safe.
 *
 * <p>Each {@link Phase} has a share of the figure, in proportion to the time that the job's {@link Workload} predicts.
 * The chunks of segmentation add up, and the activities of any other phase divide its share among them as they turn up.
 * The time left is the rest of the phase at its measured pace, plus the predicted time of the later ones.
 */
public final class JobProgress {
    /** Planning has a fixed share, since the job's size is not known before it ends. */
    private static final double PLANNING_SHARE = 0.02;

    /** Only a job that is done has a figure of 1. */
    private static final double MAX_SHARE = 0.99;

    /** An activity leaves this much of what remains of its phase, in case more follow than usual. */
    private static final double MIN_SPARE_SHARE = 0.1;

    /** Frames go by evenly, so the measured pace outweighs the predicted one after this share of them. */
    private static final double SEGMENTATION_PRIOR_SHARE = 0.005;

    /** The same for the other phases, whose activities differ in length. */
    private static final double PRIOR_SHARE = 0.5;

    private final Supplier<Optional<Workload>> source;
    private final Map<String, Long> framesByChunk = new HashMap<>();
    private final Map<String, Span> spanByActivity = new HashMap<>();
    private @Nullable Workload workload;
    private @Nullable Start start;
    private Phase phase = Phase.PLANNING;
    private long frames;
    private double overall;

    /**
     * @param activity how far the reported activity has come, over all steps that work on it
     * @param overall how far the job has come, from 0 to 1
     * @param secondsLeft empty while the job is being planned, or waits
     */
    public record Reading(double activity, double overall, OptionalDouble secondsLeft) {}

    /** A part of something, whose whole runs from 0 to 1. */
    private record Span(double from, double to) {
        double at(double share) {
            return from + share * (to - from);
        }

        double shareOf(double place) {
            return to > from ? Math.max(0, Math.min(1, (place - from) / (to - from))) : 0;
        }
    }

    /** When the phase was first heard of, and how far it had come. */
    private record Start(Instant time, double share) {}

    /** {@code shown} is the figure that an earlier process has reached with this job, or 0. */
    public JobProgress(Platform platform, JobRef job, double shown) {
        this(() -> Workload.read(platform, job), shown);
    }

    JobProgress(Supplier<Optional<Workload>> source, double shown) {
        this.source = source;
        this.overall = shown;
    }

    /** The latest figure, which never falls. */
    public double overall() {
        return overall;
    }

    /** Takes in a report that was made {@code at} that time. One that is repeated or late does no harm. */
    public Reading advance(Activity activity, Instant at) {
        Optional<Phase> reported = Phase.of(activity.getStep());
        reported.ifPresent(this::enter);
        double share = share(activity);
        if (reported.isEmpty() || activity.getTotal() == 0) {
            return new Reading(share, overall, OptionalDouble.empty());
        }
        Span span = spanOfPhase();
        boolean segments = phase == Phase.SEGMENTATION;
        if (reported.get() == phase) {
            overall = Math.max(
                    overall,
                    span.at(segments ? share : spanOf(activity.getName(), span).at(share)));
        }
        return new Reading(share, overall, secondsLeft(span.shareOf(overall), at));
    }

    private void enter(Phase reported) {
        if (workload == null && reported != Phase.PLANNING) {
            workload = source.get().orElse(null);
            if (workload != null) {
                workload.finishedChunks().forEach(this::count);
            }
        }
        if (reported.compareTo(phase) > 0) {
            phase = reported;
            start = null;
            spanByActivity.clear();
        }
    }

    private double share(Activity activity) {
        boolean isChunk = Phase.of(activity.getStep()).equals(Optional.of(Phase.SEGMENTATION));
        long done = isChunk ? count(activity.getStep(), activity.getDone()) : activity.getDone();
        return activity.getTotal() == 0 ? 0 : Math.min(1, (double) done / activity.getTotal());
    }

    /** Returns the frames of all chunks. A chunk that is begun again keeps what it had. */
    private long count(String chunk, long done) {
        long before = framesByChunk.getOrDefault(chunk, 0L);
        if (done > before) {
            framesByChunk.put(chunk, done);
            frames += done - before;
        }
        return frames;
    }

    private Span spanOfPhase() {
        if (workload == null || phase == Phase.PLANNING) {
            return new Span(0, PLANNING_SHARE);
        }
        Span planned = new Span(PLANNING_SHARE, MAX_SHARE);
        double all = workload.secondsAfter(Phase.PLANNING);
        double end = 1 - workload.secondsAfter(phase) / all;
        return new Span(planned.at(end - workload.seconds(phase) / all), planned.at(end));
    }

    /** Within the phase. A new activity starts where the last ends, and shares the rest with those that usually follow. */
    private Span spanOf(String activity, Span ofPhase) {
        double from =
                spanByActivity.values().stream().mapToDouble(Span::to).reduce(ofPhase.shareOf(overall), Math::max);
        double share = Math.min(1 - MIN_SPARE_SHARE, 1.0 / Math.max(1, phase.activities() - spanByActivity.size()));
        return spanByActivity.computeIfAbsent(activity, name -> new Span(from, from + share * (1 - from)));
    }

    private OptionalDouble secondsLeft(double shareOfPhase, Instant at) {
        if (workload == null || phase == Phase.PLANNING) {
            return OptionalDouble.empty();
        }
        if (start == null) {
            start = new Start(at, shareOfPhase);
        }
        double prior = phase == Phase.SEGMENTATION ? SEGMENTATION_PRIOR_SHARE : PRIOR_SHARE;
        double spent = Math.max(0, Duration.between(start.time(), at).toMillis() / 1000.0);
        double secondsOfPhase = (spent + prior * workload.seconds(phase)) / (shareOfPhase - start.share() + prior);
        return OptionalDouble.of(Math.ceil((1 - shareOfPhase) * secondsOfPhase + workload.secondsAfter(phase)));
    }
}
