package org.shoal.postprocess;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shoal.model.Progress;
import org.shoal.model.cascade.Assignment;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.SpeedModel;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Verdict;
import org.shoal.model.trajectory.Warning;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.CascadeRecords;
import org.shoal.postprocess.cascade.EstimatedAccuracy;
import org.shoal.postprocess.cascade.UnrealisticSpeeds;
import org.shoal.postprocess.report.CascadeHistory;
import org.shoal.postprocess.tracks.Postprocessor;
import org.shoal.proto.CascadePhase;
import org.shoal.proto.CascadeSummary;
import org.shoal.proto.ModelSummary;
import org.shoal.proto.StoredAssignment;
import org.shoal.proto.StoredCascadeStep;
import org.shoal.proto.StoredResult;
import org.shoal.settings.AccumulationSettings;
import org.shoal.settings.Settings;

/** A job's trajectories under {@code method = "cascade"}: with the paper's rules for speed, and its estimate. */
final class CascadeTracking {
    private CascadeTracking() {}

    static Tracking track(Job job, Postprocessor postprocessor, Progress progress) {
        Fragments fragments = postprocessor.fragments();
        Assignment corrected = UnrealisticSpeeds.correct(
                fragments,
                CascadeRecords.assignment(
                        job.load(job.manifest(Steps.IDENTITIES).getAssignmentKey(), StoredAssignment.parser())),
                SpeedModel.of(fragments),
                job.manifest(Steps.MODEL).getCascade().getFirstCore(),
                job.settings().cascade().fixedProbability());
        return postprocessor.withFinalIdentities(
                corrected.identities(), EstimatedAccuracy.of(fragments, corrected), progress);
    }

    /** The paper's estimate does not allow for a cascade that fell short. */
    static QualityReport appraisal(StoredResult head) {
        boolean fellShort = course(head).filter(CascadeHistory::fellShort).isPresent();
        return fellShort
                ? QualityReport.of(
                        FindingCode.TRAINING,
                        new Warning(
                                Verdict.UNRELIABLE,
                                "The cascade could not tell the animals apart, and its estimate does not allow for that.",
                                "Leave method out to use the default, or follow the cascade's own warning."))
                : QualityReport.NONE;
    }

    /** Empty unless the cascade learnt the identities. */
    static Optional<CascadeHistory> course(StoredResult head) {
        ModelSummary training = head.getTraining();
        if (!training.hasCascade()) {
            return Optional.empty();
        }
        AccumulationSettings settings =
                Settings.parse(head.getRequest().getSettingsToml()).cascade().accumulation();
        CascadeSummary cascade = training.getCascade();
        List<CascadeHistory.Epoch> epochs = new ArrayList<>();
        for (StoredCascadeStep step : cascade.getStepsList()) {
            double share = step.getPhase() == CascadePhase.CASCADE_PHASE_PRETRAINING ? Double.NaN : step.getShare();
            step.getEpochsList()
                    .forEach(epoch -> epochs.add(
                            new CascadeHistory.Epoch(epochs.size() + 1, epoch.getLoss(), epoch.getAccuracy(), share)));
        }
        return Optional.of(new CascadeHistory(
                cascade.getProtocol(), cascade.getShare(), settings.fallsShort(cascade.getShare()), epochs));
    }
}
