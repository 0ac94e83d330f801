package org.shoal.postprocess;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.shoal.model.trajectory.Appraisal;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.BlobRecords;
import org.shoal.platform.stored.Columns;
import org.shoal.platform.stored.FrameFaults;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.postprocess.tracks.SegmentedFrames;
import org.shoal.postprocess.verdict.Witness;
import org.shoal.proto.FragmentSummary;
import org.shoal.proto.StoredImage;
import org.shoal.proto.VideoPlan;
import org.shoal.segmenter.detect.Sample;
import org.shoal.settings.Settings;

/** Gathers what a job's stages have to say, and calls its witness. */
final class JobAppraisal {
    private JobAppraisal() {}

    /** The warnings and notices of intake and of every stage before post-processing. */
    static Appraisal ofStages(Job job, SegmentedVideo video) {
        FrameFaults faults = FrameFaults.of(video.chunks());
        FragmentSummary fragments = job.manifest(Steps.FRAGMENTS);
        return Appraisal.of(job.request().getWarningsList(), job.request().getNoticesList())
                .and(Appraisal.of(video.plan().getWarningsList(), video.plan().getNoticesList()))
                .and(Appraisal.of(faults.warnings(), faults.notices()))
                .and(Appraisal.of(fragments.getWarningsList(), fragments.getNoticesList()))
                .and(Appraisal.of(job.manifest(Steps.MODEL).getWarningsList(), List.of()))
                .and(Appraisal.of(job.manifest(Steps.IDENTITIES).getWarningsList(), List.of()));
    }

    /** Reads the kept frames, and looks at them beside the caller's own work. Empty for a job that the first release segmented, which kept no frames. */
    static Supplier<Optional<Witness>> witness(Job job, SegmentedVideo video, SegmentedFrames frames) {
        List<Sample> kept = video.chunks().stream()
                .flatMap(chunk -> chunk.getWitnessFramesList().stream())
                .map(frame -> new Sample(
                        frame.getFrame(), BlobRecords.picture(job.load(frame.getImageKey(), StoredImage.parser()))))
                .toList();
        VideoPlan plan = video.plan();
        List<Sample> samples = Sample.paired(Columns.ints(plan.getWitnessFramesList()), kept);
        Settings settings = job.settings();
        return samples.isEmpty()
                ? Optional::empty
                : CompletableFuture.supplyAsync(() -> Optional.of(Witness.of(
                        samples,
                        settings,
                        plan.getWidth(),
                        plan.getHeight(),
                        frames.scaleX() * plan.getWitnessShrink(),
                        frames.scaleY() * plan.getWitnessShrink())))::join;
    }
}
