package org.shoal.postprocess;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.shoal.model.Progress;
import org.shoal.model.arena.Compartment;
import org.shoal.model.arena.Compartments;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.Body;
import org.shoal.model.identity.Identities;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.FragmentRecords;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.platform.stored.StoredResults;
import org.shoal.postprocess.bodies.FitCheckpoints;
import org.shoal.postprocess.posture.Posture;
import org.shoal.postprocess.tracks.Assembly;
import org.shoal.postprocess.tracks.KeptBlocks;
import org.shoal.postprocess.tracks.Postprocessor;
import org.shoal.postprocess.tracks.SegmentedFrames;
import org.shoal.postprocess.verdict.QualityAssessment;
import org.shoal.proto.IdentityBasis;
import org.shoal.proto.IdentitySummary;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.StepStored;
import org.shoal.proto.StoredIdentities;
import org.shoal.proto.VideoPlan;
import org.shoal.video.FrameRate;

/** Turns a job's identified fragments into trajectories, writes the result and announces it. */
public final class IdentitiesHandler implements Handler<StepStored> {
    private static final String FOLLOWING = "Following the animals";

    private final Platform platform;

    public IdentitiesHandler(Platform platform) {
        this.platform = platform;
    }

    @Override
    public void handle(StepStored event) {
        Job job = Job.open(platform, event.getJob());
        ResultSummary summary = job.once(Steps.RESULT, attempt -> result(job, attempt));
        new ResultEvents(platform, job.ref(), 0)
                .publish(new StoredResults(platform.store(), job.request().getResultsPrefix()), summary);
    }

    private static ResultSummary result(Job job, Attempt attempt) {
        SegmentedVideo video = new SegmentedVideo(job);
        return ResultWriter.write(
                job, video, fits -> tracking(job, video, fits, attempt.progress()), attempt.progress());
    }

    private static Tracking tracking(Job job, SegmentedVideo video, FitCheckpoints fits, Progress progress) {
        progress.report(FOLLOWING, 0, 1);
        IdentitySummary identified = job.manifest(Steps.IDENTITIES);
        SegmentedFrames frames = footage(video);
        Body body = FragmentRecords.body(job.manifest(Steps.FRAGMENTS).getBody());

        Identities identities =
                FragmentRecords.identities(job.load(identified.getIdentitiesKey(), StoredIdentities.parser()));
        Identities byMotion = identified.getMotionKey().isEmpty()
                ? identities
                : FragmentRecords.identities(job.load(identified.getMotionKey(), StoredIdentities.parser()));
        Compartments compartments =
                FragmentRecords.compartments(job, identified.getFragmentsKey(), video, identities.animals());
        List<Compartment> parts = compartments.parts();
        BlobSource source = parts.size() == 1 ? video : new KeptBlocks(video);
        AtomicInteger finished = new AtomicInteger();
        Progress ofArena = parts.size() == 1
                ? progress
                : (activity, done, total) -> progress.report(FOLLOWING, finished.get(), parts.size());
        List<Tracking> results = IntStream.range(0, parts.size())
                .parallel()
                .mapToObj(arena -> {
                    Compartment part = parts.get(arena);
                    Tracking own = track(
                            job,
                            identified,
                            new Postprocessor(
                                    part.own(source), part.fragments(), body, frames, fits.within("arena-" + arena)),
                            part.own(identities),
                            part.own(byMotion),
                            ofArena);
                    progress.report(FOLLOWING, finished.incrementAndGet(), parts.size());
                    return own;
                })
                .toList();
        QualityAssessment.Judged judged =
                QualityAssessment.judge(job.settings(), frames, video.evidence(), parts, results);
        Tracking tracking = Assembly.of(
                parts,
                judged.results(),
                JobQualityReport.ofStages(job, video).and(judged.shared()),
                job.settings().withoutIdentities() ? Assembly.tracklets(parts, results) : Tracklets.UNUSED);
        return Posture.of(
                tracking.after(JobQualityReport.ofRepeats(tracking.trajectories())),
                video,
                compartments.fragments(),
                frames,
                job.settings().output().posture(),
                progress);
    }

    /** Of one arena. */
    private static Tracking track(
            Job job,
            IdentitySummary identified,
            Postprocessor postprocessor,
            Identities identities,
            Identities byMotion,
            Progress progress) {
        if (!identified.getAssignmentKey().isEmpty()) {
            return CascadeTracking.track(job, postprocessor, progress);
        }
        if (job.settings().withoutIdentities() || identities.animals() == 0) {
            return postprocessor.withoutIdentities(identities, progress);
        }
        if (!identities.areWeighed()) {
            return postprocessor.byPaths(identities, progress);
        }
        return identities.animals() > 1 && basis(identified) == IdentityBasis.IDENTITY_BASIS_LOOKS_OR_PATHS
                ? postprocessor.byLooksOrPaths(identities, identified.getTrust(), byMotion, progress)
                : postprocessor.byLooks(identities, progress);
    }

    /** The first release did not record the basis. It kept a second account only beside a trust above 0. */
    private static IdentityBasis basis(IdentitySummary identified) {
        if (identified.getBasis() != IdentityBasis.IDENTITY_BASIS_UNSPECIFIED) {
            return identified.getBasis();
        }
        if (identified.getMotionKey().isEmpty()) {
            return IdentityBasis.IDENTITY_BASIS_LOOKS;
        }
        return identified.getTrust() > 0
                ? IdentityBasis.IDENTITY_BASIS_LOOKS_OR_PATHS
                : IdentityBasis.IDENTITY_BASIS_PATHS;
    }

    private static SegmentedFrames footage(SegmentedVideo video) {
        VideoPlan plan = video.plan();
        BitSet tracked = new BitSet();
        plan.getChunksList()
                .forEach(chunk -> tracked.set(chunk.getFirstFrame(), chunk.getFirstFrame() + chunk.getFrameCount()));
        video.chunks().forEach(chunk -> chunk.getLostFramesList().forEach(tracked::clear));
        return new SegmentedFrames(
                (double) plan.getWidth() / plan.getSegmentedWidth(),
                (double) plan.getHeight() / plan.getSegmentedHeight(),
                new FrameRate(plan.getFramesPerSecond()),
                tracked,
                video.conditions());
    }
}
