package org.shoal.postprocess;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.shoal.core.Progress;
import org.shoal.core.blob.Body;
import org.shoal.core.identity.Identities;
import org.shoal.core.trajectory.Tracking;
import org.shoal.core.video.FrameRate;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.FragmentRecords;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.platform.stored.StoredResults;
import org.shoal.postprocess.tracks.Postprocessor;
import org.shoal.postprocess.tracks.SegmentedFrames;
import org.shoal.postprocess.verdict.Judge;
import org.shoal.postprocess.verdict.Witness;
import org.shoal.proto.FragmentSummary;
import org.shoal.proto.IdentityBasis;
import org.shoal.proto.IdentitySummary;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.StepStored;
import org.shoal.proto.StoredIdentities;
import org.shoal.proto.VideoPlan;

/** Turns a job's identified fragments into trajectories, writes the result and announces it. */
public final class IdentitiesHandler implements Handler<StepStored> {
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
        FragmentSummary fragments = job.manifest(Steps.FRAGMENTS);
        IdentitySummary identified = job.manifest(Steps.IDENTITIES);
        SegmentedFrames frames = footage(video);
        Body body = FragmentRecords.body(fragments.getBody());
        Supplier<Optional<Witness>> witness = JobAppraisal.witness(job, video, frames);
        Postprocessor postprocessor = new Postprocessor(
                video, FragmentRecords.fragments(job, identified.getFragmentsKey(), video), body, frames);
        Tracking tracking = track(job, identified, postprocessor, attempt.progress());
        Tracking judged = new Judge(job.settings(), frames, body, witness.get()).judge(tracking);
        return ResultWriter.write(job, video, judged.after(JobAppraisal.ofStages(job, video)), attempt.progress());
    }

    private static Tracking track(Job job, IdentitySummary identified, Postprocessor postprocessor, Progress progress) {
        if (job.settings().runsCascade()) {
            return CascadeTracking.track(job, postprocessor, progress);
        }
        Identities identities = identities(job, identified.getIdentitiesKey());
        if (job.settings().withoutIdentities()) {
            return postprocessor.withoutIdentities(identities);
        }
        return switch (basis(identified)) {
            case IDENTITY_BASIS_PATHS -> postprocessor.byPaths(identities, progress);
            case IDENTITY_BASIS_LOOKS_OR_PATHS ->
                postprocessor.byLooksOrPaths(
                        identities, identified.getTrust(), identities(job, identified.getMotionKey()), progress);
            default -> postprocessor.byLooks(identities, progress);
        };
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

    private static Identities identities(Job job, String key) {
        return FragmentRecords.identities(job.load(key, StoredIdentities.parser()));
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
