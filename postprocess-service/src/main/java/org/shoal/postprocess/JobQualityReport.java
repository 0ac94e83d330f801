package org.shoal.postprocess;

import java.util.List;
import org.shoal.model.FrameList;
import org.shoal.model.FrameRange;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.RepeatedFrames;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.FrameFaults;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.proto.FragmentSummary;

/** Gathers what a job's stages have to say. */
final class JobQualityReport {
    private JobQualityReport() {}

    static QualityReport ofRepeats(Trajectories all) {
        List<FrameRange> repeated = FrameList.ranges(RepeatedFrames.in(all.x(), all.y(), all.animals()));
        return repeated.isEmpty()
                ? QualityReport.NONE
                : QualityReport.NONE.noting(
                        List.of("The recorder seems to have stalled, and to have repeated a picture in frames "
                                + FrameList.describeRanges(repeated) + ". The measures leave those positions out."));
    }

    /** The warnings and notices of intake and of every stage before post-processing. */
    static QualityReport ofStages(Job job, SegmentedVideo video) {
        FrameFaults faults = FrameFaults.of(video.chunks());
        FragmentSummary fragments = job.manifest(Steps.FRAGMENTS);
        return QualityReport.of(FindingCode.OTHER, job.request().getWarningsList())
                .noting(job.request().getNoticesList())
                .and(QualityReport.of(FindingCode.VIDEO_FAULT, video.plan().getWarningsList()))
                .noting(video.plan().getNoticesList())
                .and(QualityReport.of(faults.findings()))
                .noting(faults.notices())
                .and(QualityReport.of(FindingCode.FRAGMENTATION, fragments.getWarningsList()))
                .noting(fragments.getNoticesList())
                .and(QualityReport.of(
                        FindingCode.TRAINING, job.manifest(Steps.MODEL).getWarningsList()))
                .and(QualityReport.of(
                        FindingCode.TRAINING, job.manifest(Steps.IDENTITIES).getWarningsList()));
    }
}
