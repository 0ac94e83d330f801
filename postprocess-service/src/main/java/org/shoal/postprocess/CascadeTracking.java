package org.shoal.postprocess;

import org.shoal.core.Progress;
import org.shoal.core.cascade.Assignment;
import org.shoal.core.fragment.Fragments;
import org.shoal.core.fragment.SpeedModel;
import org.shoal.core.trajectory.Tracking;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.CascadeRecords;
import org.shoal.postprocess.cascade.EstimatedAccuracy;
import org.shoal.postprocess.cascade.UnrealisticSpeeds;
import org.shoal.postprocess.tracks.Postprocessor;
import org.shoal.proto.StoredAssignment;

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
}
