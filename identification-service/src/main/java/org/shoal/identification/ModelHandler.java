package org.shoal.identification;

import org.shoal.core.blob.Body;
import org.shoal.core.fragment.Fragments;
import org.shoal.core.identity.Checkpoint;
import org.shoal.core.identity.Identities;
import org.shoal.core.settings.Settings;
import org.shoal.core.video.FrameRate;
import org.shoal.identification.appearance.ByElimination;
import org.shoal.identification.appearance.Recognition;
import org.shoal.identification.assignment.Slots;
import org.shoal.identification.motion.MotionModel;
import org.shoal.network.Device;
import org.shoal.network.SavedNetwork;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.FragmentRecords;
import org.shoal.platform.stored.ModelRecords;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.proto.FragmentSummary;
import org.shoal.proto.IdentityBasis;
import org.shoal.proto.IdentityModel;
import org.shoal.proto.IdentitySummary;
import org.shoal.proto.StepStored;

/** Gives each of a job's fragments an identity and a probability. */
public final class ModelHandler implements Handler<StepStored> {
    private final Platform platform;

    public ModelHandler(Platform platform) {
        this.platform = platform;
    }

    @Override
    public void handle(StepStored event) {
        Job job = Job.open(platform, event.getJob());
        job.once(Steps.IDENTITIES, attempt -> identify(job, attempt));
        job.announce(Topic.IDENTITIES);
    }

    private static IdentitySummary identify(Job job, Attempt attempt) {
        if (job.settings().runsCascade()) {
            return CascadeIdentities.identify(job, attempt).toBuilder()
                    .setDevice(Device.current().name())
                    .build();
        }
        FragmentSummary summary = job.manifest(Steps.FRAGMENTS);
        SegmentedVideo video = new SegmentedVideo(job);
        Fragments fragments = FragmentRecords.fragments(job, summary.getFragmentsKey(), video);
        Body body = FragmentRecords.body(summary.getBody());
        Settings settings = job.settings();
        Assigner assigner = new Assigner(settings, video, fragments, body, attempt.progress());
        if (!settings.learnsIdentities()) {
            Identities identities = settings.withoutIdentities()
                    ? Slots.assign(fragments, settings.animals(), new MotionModel(fragments, body))
                    : assigner.byMotion();
            return store(attempt, summary.getFragmentsKey(), identities).build();
        }
        String modelKey = job.manifest(Steps.MODEL).getModelKey();
        Checkpoint checkpoint =
                modelKey.isEmpty() ? null : ModelRecords.checkpoint(job.load(modelKey, IdentityModel.parser()));
        if (checkpoint == null || checkpoint.trust() == 0) {
            IdentitySummary.Builder byMotion = store(attempt, summary.getFragmentsKey(), assigner.byMotion());
            return byMotion.setBasis(IdentityBasis.IDENTITY_BASIS_PATHS)
                    .setMotionKey(byMotion.getIdentitiesKey())
                    .build();
        }
        Recognition.Result recognised;
        try (SavedNetwork network = new SavedNetwork(checkpoint.savedModel())) {
            recognised = Recognition.of(video, fragments, body, checkpoint, network::run, attempt.progress());
        }
        Assigner cut = new Assigner(settings, video, recognised.fragments(), body, attempt.progress());
        IdentitySummary.Builder byLooks = store(
                attempt,
                attempt.store("fragments", FragmentRecords.stored(recognised.fragments())),
                cut.byLooks(new ByElimination(
                        recognised.appearance(),
                        recognised.fragments(),
                        body,
                        settings.animals(),
                        new FrameRate(video.plan().getFramesPerSecond()))));
        if (checkpoint.trust() < 1) {
            byLooks.setBasis(IdentityBasis.IDENTITY_BASIS_LOOKS_OR_PATHS)
                    .setTrust(checkpoint.trust())
                    .setMotionKey(attempt.store("motion", FragmentRecords.stored(cut.byMotion())));
        }
        return byLooks.setDevice(Device.current().name()).build();
    }

    private static IdentitySummary.Builder store(Attempt attempt, String fragmentsKey, Identities identities) {
        return IdentitySummary.newBuilder()
                .setBasis(IdentityBasis.IDENTITY_BASIS_LOOKS)
                .setFragmentsKey(fragmentsKey)
                .setIdentitiesKey(attempt.store("identities", FragmentRecords.stored(identities)));
    }
}
