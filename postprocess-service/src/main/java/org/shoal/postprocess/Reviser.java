package org.shoal.postprocess;

import java.util.stream.IntStream;
import org.shoal.core.Progress;
import org.shoal.core.correction.Corrected;
import org.shoal.core.correction.Corrections;
import org.shoal.core.trajectory.Stretch;
import org.shoal.core.trajectory.Tracking;
import org.shoal.core.trajectory.Trajectories;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.StoredResult;

/** Writes the files of a revision, from the tracker's own result and the revision's corrections. */
public record Reviser(CorrectionLog log, Progress progress) {
    /** Does nothing if the revision has its files. */
    public ResultSummary apply(int revision) {
        StoredResults target = log.result(revision);
        if (target.exists()) {
            return ResultWriter.summary(target, target.head());
        }
        Corrections corrections = new Corrections(log.revision(revision).corrections());
        StoredResult about = log.head().toBuilder()
                .setRevision(revision)
                .clearLabels()
                .addAllLabels(corrections.labels(StoredResults.labels(log.head())))
                .build();
        return ResultWriter.rewrite(
                target, about, corrected(log.original().tracking(log.head()), corrections), progress);
    }

    /** The verdict and the estimated accuracy stay the tracker's: nothing says how much a person has checked. */
    private static Tracking corrected(Tracking original, Corrections corrections) {
        Corrected corrected = corrections.applyTo(new Stretch(0, original.trajectories(), original.strays()));
        Stretch whole = corrected.stretch();
        return new Tracking(
                whole.trajectories(),
                whole.strays(),
                original.estimatedAccuracy(),
                fractionFound(original, whole.trajectories()),
                original.bodyLength(),
                original.doubts().stream().map(corrections::renumbered).toList(),
                IntStream.range(0, original.portraits().size())
                        .mapToObj(identity -> original.portraits().get(corrected.mostlyTrackedAs(identity)))
                        .toList(),
                original.appraisal(),
                original.arenas(),
                original.tracklets());
    }

    /** The original's share tells how many positions the tracked frames have room for. */
    private static double fractionFound(Tracking original, Trajectories now) {
        long before = original.trajectories().found();
        return before == 0
                ? (double) now.found() / Math.max(1, now.x().length)
                : Math.min(1, original.fractionFound() * ((double) now.found() / before));
    }
}
