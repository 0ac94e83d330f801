package org.shoal.postprocess;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.BlobRecords;
import org.shoal.platform.stored.FrameFaults;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.postprocess.tracks.SegmentedFrames;
import org.shoal.postprocess.verdict.ReferenceDetections;
import org.shoal.proto.FragmentSummary;
import org.shoal.proto.StoredImage;
import org.shoal.proto.VideoPlan;
import org.shoal.segmenter.blob.Sample;
import org.shoal.settings.Settings;

/** Gathers what a job's stages have to say, and calls its witness. */
final class JobQualityReport {
    private JobQualityReport() {}

    /** The warnings and notices of intake and of every stage before post-processing. */
    static QualityReport ofStages(Job job, SegmentedVideo video) {
        FrameFaults faults = FrameFaults.of(video.chunks());
        FragmentSummary fragments = job.manifest(Steps.FRAGMENTS);
        return QualityReport.of(job.request().getWarningsList(), job.request().getNoticesList())
                .and(QualityReport.of(
                        video.plan().getWarningsList(), video.plan().getNoticesList()))
                .and(QualityReport.of(faults.warnings(), faults.notices()))
                .and(QualityReport.of(fragments.getWarningsList(), fragments.getNoticesList()))
                .and(QualityReport.of(job.manifest(Steps.MODEL).getWarningsList(), List.of()))
                .and(QualityReport.of(job.manifest(Steps.IDENTITIES).getWarningsList(), List.of()));
    }

    /** Reads the kept frames, and looks at them beside the caller's own work. Empty for a job that the first release segmented, which kept no frames. */
    static Supplier<Optional<ReferenceDetections>> witness(Job job, SegmentedVideo video, SegmentedFrames frames) {
        List<Sample> samples = video.chunks().stream()
                .flatMap(chunk -> chunk.getWitnessFramesList().stream())
                .map(frame -> new Sample(
                        frame.getFrame(), BlobRecords.picture(job.load(frame.getImageKey(), StoredImage.parser()))))
                .toList();
        VideoPlan plan = video.plan();
        Settings settings = job.settings();
        return samples.isEmpty()
                ? Optional::empty
                : CompletableFuture.supplyAsync(() -> Optional.of(ReferenceDetections.of(
                        samples,
                        settings,
                        plan.getWidth(),
                        plan.getHeight(),
                        frames.scaleX() * plan.getWitnessShrink(),
                        frames.scaleY() * plan.getWitnessShrink())))::join;
    }
}
