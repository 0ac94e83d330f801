package org.shoal.platform.corrections;

import org.shoal.model.correction.SignOff;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.stored.FindingRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.StoredResult;

/** The status of a finished job, made from its result alone. */
public final class ResultStatus {

    private ResultStatus() {}

    /** At its latest revision whose files are written. {@code session} is what the keys of its files start with. */
    public static JobStatus.Builder of(CorrectionLog log, String session) {
        StoredResult head = log.head();
        int revision = log.numbers().stream()
                .filter(number -> log.result(number).exists())
                .reduce(0, Math::max);
        QualityReport appraisal = StoredResults.appraisal(head);
        SignOff signOff = log.revision(revision).signOff(log.checklist());
        JobStatus.Builder status = JobStatus.newBuilder()
                .setReview(signOff.state().word())
                .setReviewedBy(signOff.by())
                .setReviewedAt(signOff.at())
                .setJob(head.getRequest().getJob().getId())
                .setVideo(head.getRequest().getJob().getVideo())
                .setState(JobState.JOB_STATE_DONE)
                .setMessage(
                        Statuses.tracked(head.getAnimals(), head.getRecording().getFrameTimesCount()))
                .setProgress(1)
                .setOverallProgress(1)
                .setRevision(revision)
                .setResult(session + CorrectionLog.folder(revision))
                .setFractionFound(head.getFractionFound())
                .addAllWarnings(appraisal.warnings())
                .setVerdict(appraisal.verdict().word())
                .addAllVerdictReasons(appraisal.reasons())
                .setVerdictAdvice(appraisal.advice())
                .addAllNotices(appraisal.notices())
                .addAllFindings(FindingRecords.stored(appraisal.findings()));

        if (head.hasEstimatedAccuracy()) {
            status.setEstimatedAccuracy(head.getEstimatedAccuracy());
        }
        return status;
    }
}
