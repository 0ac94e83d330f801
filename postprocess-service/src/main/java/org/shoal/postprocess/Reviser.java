package org.shoal.postprocess;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.measures.MeasureFiles;
import org.shoal.model.Progress;
import org.shoal.model.correction.Corrected;
import org.shoal.model.correction.Corrections;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.Revision;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.SignOffRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.JobRequest;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.StoredResult;
import org.shoal.settings.MeasureSettings;

/** Writes the files of a revision, from the tracker's own result and the revision's corrections. */
public record Reviser(CorrectionLog log, Progress progress) {
    /** Left among the tracker's own files, for whoever looks for the corrected ones there. */
    public static final List<String> SIGNPOSTS = Stream.of("", "trajectories/", MeasureFiles.FOLDER)
            .map(folder -> folder + "READ_THE_LATEST_REVISION.txt")
            .toList();

    /** Does nothing if the revision has its files. */
    public ResultSummary apply(int revision) {
        StoredResults target = log.result(revision);
        if (target.exists()) {
            return ResultWriter.summary(target, target.head());
        }
        Revision saved = log.revision(revision);
        Corrections corrections = new Corrections(saved.corrections());
        JobRequest request = log.head().getRequest();
        StoredResult about = log.head().toBuilder()
                .setRevision(revision)
                .setRequest(saved.measures()
                        .map(toml -> request.toBuilder()
                                .setSettingsToml(MeasureSettings.outside(request.getSettingsToml()) + toml)
                                .build())
                        .orElse(request))
                .clearLabels()
                .addAllLabels(corrections.labels(StoredResults.labels(log.head())))
                .build();
        ResultSummary summary = ResultWriter.rewrite(
                target,
                SignOffRecords.with(about, saved.signOff(log.checklist())),
                corrected(log.original().tracking(log.head()), corrections),
                progress);
        int earlier = log.numbers().stream().filter(other -> other < revision).reduce(0, Math::max);
        target.head()
                .getFilesList()
                .forEach(name -> target.store()
                        .deduplicate(
                                Bucket.RESULTS,
                                target.prefix() + name,
                                log.result(earlier).prefix() + name));
        signpost(revision);
        return summary;
    }

    private void signpost(int revision) {
        String text = """
        These files are as the tracker wrote them, without the changes that were saved later.
        The latest files are in the result's folder %s
        """.formatted(CorrectionLog.folder(Math.max(revision, log.latestNumber())));
        SIGNPOSTS.forEach(name -> log.original()
                .store()
                .put(Bucket.RESULTS, log.original().prefix() + name, text.getBytes(StandardCharsets.UTF_8)));
    }

    /** The verdict and the estimated accuracy stay the tracker's. What a person has checked is in the sign-off. */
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
                ? (double) now.found() / Math.max(1, now.x().size())
                : Math.min(1, original.fractionFound() * ((double) now.found() / before));
    }
}
