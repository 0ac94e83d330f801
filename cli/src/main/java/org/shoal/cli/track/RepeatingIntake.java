package org.shoal.cli.track;

import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.shoal.model.BadInputException;
import org.shoal.model.evidence.FrameEvidence;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.EvidenceRecords;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.proto.ChunkSegmented;
import org.shoal.proto.JobRequest;
import org.shoal.proto.SegmentedChunk;
import org.shoal.proto.VideoPlan;
import org.shoal.segmentation.ChunkHandler;
import org.shoal.segmentation.IntakeHandler;

/**
 * Stands in for the intake and segmentation of a recording that would take hours to decode. It segments a clip once, and then makes a job whose
 * chunks are the clip's stored blocks, over and over. The later stages cannot tell that job from any other.
 */
record RepeatingIntake(Platform platform, long positions) implements Handler<JobRequest> {
    @Override
    public void handle(JobRequest request) {
        Job clip = segmented(request.toBuilder()
                .setJob(request.getJob().toBuilder().setId(request.getJob().getId() + "clip"))
                .build());
        SegmentedVideo video = new SegmentedVideo(clip);
        long perLap = (long) video.frameCount() * Math.max(1, clip.settings().animals());
        int laps = Math.toIntExact((positions + perLap - 1) / perLap);
        Job job = Job.create(
                platform, clip.request().toBuilder().setJob(request.getJob()).build());
        job.once(Steps.PLAN, attempt -> plan(video.plan(), laps));
        List<FrameEvidence> evidence = video.evidence().orElseThrow();
        for (int lap = 0; lap < laps; lap++) {
            int offset = lap * video.frameCount();
            job.once(
                    Steps.chunk(lap),
                    attempt -> chunk(video.chunks(), offset)
                            .setEvidenceKey(attempt.store(
                                    "evidence",
                                    EvidenceRecords.stored(evidence.stream()
                                            .map(one -> new FrameEvidence(
                                                    one.frame() + offset,
                                                    one.earlier() + offset,
                                                    one.blobs(),
                                                    one.unexplained()))
                                            .toList())))
                            .build());
        }
        platform.bus()
                .publish(
                        Topic.BLOBS,
                        ChunkSegmented.newBuilder()
                                .setJob(job.ref())
                                .setChunk(laps - 1)
                                .build());
    }

    private Job segmented(JobRequest request) {
        LocalBus bus = new LocalBus();
        Platform own = new Platform(platform.store(), bus);
        bus.inParallel(Topic.FRAMES, new ChunkHandler(own));
        try {
            bus.run(() -> new IntakeHandler(own).handle(request));
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof BadInputException refusal ? refusal : failure;
        }
        return Job.open(platform, request.getJob());
    }

    /** It has no index, since no file holds its frames. */
    private static VideoPlan plan(VideoPlan clip, int laps) {
        VideoPlan.Builder plan = clip.toBuilder().clearIndexKey().clearChunks().clearFrameTimes();
        int frames = clip.getFrameTimesCount();
        for (int lap = 0; lap < laps; lap++) {
            plan.addChunksBuilder().setFirstFrame(lap * frames).setFrameCount(frames);
        }
        IntStream.range(0, laps * frames).forEach(frame -> plan.addFrameTimes(frame / clip.getFramesPerSecond()));
        return plan.build();
    }

    private static SegmentedChunk.Builder chunk(List<SegmentedChunk> clip, int offset) {
        SegmentedChunk.Builder chunk = SegmentedChunk.newBuilder();
        for (SegmentedChunk one : clip) {
            one.getBlocksList()
                    .forEach(block -> chunk.addBlocks(block.toBuilder().setFirstFrame(block.getFirstFrame() + offset)));
            one.getConditionsList()
                    .forEach(condition ->
                            chunk.addConditions(condition.toBuilder().setFrame(condition.getFrame() + offset)));
        }
        return chunk;
    }
}
