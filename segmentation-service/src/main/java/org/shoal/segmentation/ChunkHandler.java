package org.shoal.segmentation;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameList;
import org.shoal.model.FrameRange;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.BlobRecords;
import org.shoal.platform.stored.ConditionRecords;
import org.shoal.platform.stored.EvidenceRecords;
import org.shoal.platform.stored.IndexRecords;
import org.shoal.platform.videos.Intake;
import org.shoal.proto.ChunkPlan;
import org.shoal.proto.ChunkRequested;
import org.shoal.proto.ChunkSegmented;
import org.shoal.proto.SegmentedChunk;
import org.shoal.proto.StoredVideoIndex;
import org.shoal.proto.VideoPlan;
import org.shoal.segmenter.ChunkSegmenter;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.score.EvidenceCollector;
import org.shoal.settings.SegmentationSettings;
import org.shoal.settings.Settings;
import org.shoal.video.FrameRate;
import org.shoal.video.FrameReader;
import org.shoal.video.Recording;

/** Segments one chunk of a video, and releases the next. Thread-safe. */
public final class ChunkHandler implements Handler<ChunkRequested> {
    private final Platform platform;
    private final int keptJobs;

    /** A plan and an index grow with the video, so they are not loaded for each chunk. The job that was used last comes last. */
    private final Map<String, SoftReference<Loaded>> recent;

    private record Loaded(VideoPlan plan, Recording recording, Segmenter segmenter, int trackedFrames) {}

    /** For one job at a time. */
    public ChunkHandler(Platform platform) {
        this(platform, 1);
    }

    /** {@code jobsAtOnce} is how many jobs' chunks may arrive in turns. */
    public ChunkHandler(Platform platform, int jobsAtOnce) {
        this.platform = platform;
        this.keptJobs = jobsAtOnce;
        this.recent = new LinkedHashMap<>(jobsAtOnce, 1, true);
    }

    @Override
    public void handle(ChunkRequested event) {
        Job job = Job.open(platform, event.getJob());
        Loaded loaded = loaded(job);
        int chunk = event.getChunk();
        job.once(
                Steps.chunk(chunk),
                attempt -> segment(job, loaded, loaded.plan().getChunks(chunk), attempt));
        platform.bus()
                .publish(
                        Topic.BLOBS,
                        ChunkSegmented.newBuilder()
                                .setJob(job.ref())
                                .setChunk(chunk)
                                .build());
        new ChunkWindow(job, loaded.plan()).releaseAfter(chunk);
    }

    private SegmentedChunk segment(Job job, Loaded loaded, ChunkPlan chunk, Attempt attempt) {
        Settings settings = job.settings();
        View view = loaded.segmenter().view();
        SegmentedChunk.Builder manifest = SegmentedChunk.newBuilder();
        FrameRange frames = new FrameRange(chunk.getFirstFrame(), chunk.getFirstFrame() + chunk.getFrameCount());
        EvidenceCollector evidence = new EvidenceCollector(
                view,
                frames,
                loaded.trackedFrames(),
                new FrameRate(loaded.plan().getFramesPerSecond()),
                settings.animals());
        ChunkSegmenter.Remarks remarks;
        try (FrameReader reader =
                new FrameReader(loaded.recording(), Intake.locator(platform.store()), view.width(), view.height())) {
            remarks = ChunkSegmenter.segment(
                    reader,
                    frames,
                    new StretchSegmenters(
                            loaded.segmenter(),
                            loaded.plan().getRenewalsList(),
                            key -> SceneModelRecords.picture(job, key)),
                    settings.animals(),
                    loaded.plan().getColour(),
                    evidence,
                    (block, spines) -> manifest.addBlocks(BlobRecords.store(attempt, block, spines)),
                    done -> attempt.progress().report("Segmenting frames", done, loaded.trackedFrames()));
        }
        if (settings.segmentation().refuseExtraBlobs()) {
            checkSegmentation(loaded.recording(), remarks, settings.animals());
        }
        manifest.addAllConditions(ConditionRecords.stored(remarks.unsteady()));
        return manifest.setEvidenceKey(attempt.store("evidence", EvidenceRecords.stored(evidence.evidence())))
                .addAllLostFrames(remarks.lost())
                .addAllFloodedFrames(remarks.flooded())
                .addAllCrowdedFrames(remarks.crowded())
                .build();
    }

    private static void checkSegmentation(Recording recording, ChunkSegmenter.Remarks remarks, int animals) {
        var frames = remarks.crowded().isEmpty() ? remarks.flooded() : remarks.crowded();
        if (animals > 0 && !frames.isEmpty()) {
            throw new BadInputException("check_segmentation stopped the run: " + recording.name()
                    + " has more blobs than its " + animals + " animals in frames " + FrameList.describe(frames)
                    + ". Look at them with shoal preview, and mend the thresholds or give those frames their own"
                    + " with range_thresholds.");
        }
    }

    private Loaded loaded(Job job) {
        Loaded loaded = remembered(job).orElseGet(() -> load(job));
        synchronized (recent) {
            recent.put(job.ref().getId(), new SoftReference<>(loaded));
            if (recent.size() > keptJobs) {
                recent.remove(recent.keySet().iterator().next());
            }
        }
        return loaded;
    }

    private Optional<Loaded> remembered(Job job) {
        synchronized (recent) {
            return Optional.ofNullable(recent.get(job.ref().getId())).map(SoftReference::get);
        }
    }

    private static Loaded load(Job job) {
        VideoPlan plan = job.manifest(Steps.PLAN);
        SegmentationSettings settings = job.settings().segmentation();

        View view = View.of(settings, plan.getWidth(), plan.getHeight());
        return new Loaded(
                plan,
                IndexRecords.recording(
                        job.load(plan.getIndexKey(), StoredVideoIndex.parser()), plan.getWidth(), plan.getHeight()),
                new Segmenter(settings, view, SceneModelRecords.load(job, plan))
                        .following(SceneModelRecords.contrast(plan)),
                plan.getChunksList().stream().mapToInt(ChunkPlan::getFrameCount).sum());
    }
}
