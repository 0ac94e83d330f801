package org.shoal.platform.status;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.shoal.model.BadInputException;
import org.shoal.platform.Platform;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.proto.ChunkPlan;
import org.shoal.proto.JobRef;
import org.shoal.proto.VideoPlan;
import org.shoal.settings.Settings;

/**
 * The size of a planned job, and from that the seconds that each phase is expected to take on two cores.
 *
 * @param frames those that are tracked
 * @param megapixels of a frame
 * @param finishedChunks the frames of each chunk that was finished when this was read, by its step's name
 */
record Workload(long frames, double megapixels, Settings settings, Map<String, Long> finishedChunks) {
    private static final double SEGMENTATION_SECONDS_PER_MEGAPIXEL = 1.5e-3;
    private static final double SEGMENTATION_SECONDS_PER_BLOB = 40e-6;
    private static final double FRAGMENTATION_SECONDS_PER_BLOB = 3e-6;
    private static final double IDENTIFICATION_SECONDS_PER_BLOB = 3e-6;
    private static final double POSTPROCESSING_SECONDS_PER_POSITION = 12e-6;

    /** Training takes a bounded sample, so the video's length does not count. */
    private static final double TRAINING_SECONDS_PER_ANIMAL = 0.15;

    /** What a phase takes however small the job is. */
    private static final double START_SECONDS = 0.7;

    /** Empty until the job is planned, and if its working files are gone or damaged. */
    static Optional<Workload> read(Platform platform, JobRef reference) {
        try {
            Job job = Job.open(platform, reference);
            return job.finished(Steps.PLAN).map(plan -> of(job, plan));
        } catch (BadInputException goneOrDamaged) {
            return Optional.empty();
        }
    }

    private static Workload of(Job job, VideoPlan plan) {
        Set<String> finished = job.finishedSteps();
        Map<String, Long> chunks = new HashMap<>();
        for (int chunk = 0; chunk < plan.getChunksCount(); chunk++) {
            String step = Steps.chunk(chunk).name();
            if (finished.contains(step)) {
                chunks.put(step, (long) plan.getChunks(chunk).getFrameCount());
            }
        }
        return new Workload(
                plan.getChunksList().stream()
                        .mapToLong(ChunkPlan::getFrameCount)
                        .sum(),
                plan.getWidth() * (plan.getHeight() / 1e6),
                job.settings(),
                chunks);
    }

    /** Planning is over by now, and counts nothing. */
    double seconds(Phase phase) {
        int animals = Math.max(1, settings.animals());
        double blobs = (double) frames * animals;
        return switch (phase) {
            case PLANNING -> 0;
            case SEGMENTATION ->
                START_SECONDS
                        + frames * megapixels * SEGMENTATION_SECONDS_PER_MEGAPIXEL
                        + blobs * SEGMENTATION_SECONDS_PER_BLOB;
            case FRAGMENTATION -> START_SECONDS + blobs * FRAGMENTATION_SECONDS_PER_BLOB;
            case TRAINING -> settings.learnsIdentities() ? START_SECONDS + animals * TRAINING_SECONDS_PER_ANIMAL : 0;
            case IDENTIFICATION -> blobs * IDENTIFICATION_SECONDS_PER_BLOB;
            case POSTPROCESSING -> START_SECONDS + blobs * POSTPROCESSING_SECONDS_PER_POSITION;
        };
    }

    /** Of all phases that come after this one. */
    double secondsAfter(Phase phase) {
        return Arrays.stream(Phase.values())
                .filter(later -> later.compareTo(phase) > 0)
                .mapToDouble(this::seconds)
                .sum();
    }
}
