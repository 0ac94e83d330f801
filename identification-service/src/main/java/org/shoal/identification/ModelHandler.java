package org.shoal.identification;

import java.util.List;
import java.util.stream.IntStream;
import org.shoal.identification.appearance.Recognition;
import org.shoal.identification.assignment.Slots;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.Compartments;
import org.shoal.model.blob.Body;
import org.shoal.model.identity.Checkpoint;
import org.shoal.model.identity.Identities;
import org.shoal.model.motion.MotionModel;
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
import org.shoal.settings.Settings;
import org.shoal.video.FrameRate;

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
        FragmentSummary summary = job.manifest(Steps.FRAGMENTS);
        Settings settings = job.settings();
        if (settings.runsCascade() && !summary.getAllAlone()) {
            return CascadeIdentities.identify(job, attempt).toBuilder()
                    .setDevice(Device.current().name())
                    .build();
        }
        SegmentedVideo video = new SegmentedVideo(job);
        Compartments compartments =
                FragmentRecords.compartments(job, summary.getFragmentsKey(), video, settings.animals());
        Body body = FragmentRecords.body(summary.getBody());
        FrameRate rate = new FrameRate(video.plan().getFramesPerSecond());
        if (settings.withoutIdentities()) {
            return columns(attempt, compartments, body);
        }
        Assigner assigner = new Assigner(compartments, body, rate, attempt.progress());
        if (!compartments.hasGroups()) {
            return store(attempt, summary.getFragmentsKey(), assigner.byMotion(), IdentityBasis.IDENTITY_BASIS_PATHS)
                    .build();
        }
        String modelKey = job.manifest(Steps.MODEL).getModelKey();
        Checkpoint checkpoint =
                modelKey.isEmpty() ? null : ModelRecords.checkpoint(job.load(modelKey, IdentityModel.parser()));
        if (checkpoint == null || checkpoint.trust() == 0) {
            IdentitySummary.Builder byMotion =
                    store(attempt, summary.getFragmentsKey(), assigner.byMotion(), IdentityBasis.IDENTITY_BASIS_PATHS);
            return byMotion.setMotionKey(byMotion.getIdentitiesKey()).build();
        }
        Recognition.Result recognised;
        try (SavedNetwork network = new SavedNetwork(checkpoint.savedModel())) {
            recognised = Recognition.of(video, compartments, body, checkpoint, network::run, attempt.progress());
        }
        Compartments pieces = compartments.cut(recognised.fragments());
        Assigner cut = new Assigner(pieces, body, rate, attempt.progress());
        return store(
                        attempt,
                        FragmentRecords.store(attempt, pieces),
                        cut.byLooks(recognised.appearance()),
                        IdentityBasis.IDENTITY_BASIS_LOOKS_OR_PATHS)
                .setTrust(Math.min(checkpoint.trust(), Checkpoint.MAX_TRUST))
                .setMotionKey(attempt.store("motion", FragmentRecords.stored(cut.byMotion())))
                .setDevice(Device.current().name())
                .build();
    }

    /** Without identities, each arena gets the columns that it needs. */
    private static IdentitySummary columns(Attempt attempt, Compartments compartments, Body body) {
        List<Identities> slots = compartments.parts().stream()
                .map(part -> Slots.assign(part.fragments(), part.animals(), new MotionModel(part.fragments(), body)))
                .map(own -> own.animals() == 0 && compartments.parts().size() == 1
                        ? Identities.settled(1, own.identity(), own.probability())
                        : own)
                .toList();
        List<Arena> arenas = IntStream.range(0, slots.size())
                .mapToObj(arena -> compartments
                        .parts()
                        .get(arena)
                        .arena()
                        .holding(slots.get(arena).animals()))
                .toList();
        return IdentitySummary.newBuilder()
                .setBasis(IdentityBasis.IDENTITY_BASIS_PATHS)
                .setFragmentsKey(FragmentRecords.store(
                        attempt, Compartments.of(compartments.fragments(), compartments.arenaOfFragment(), arenas)))
                .setIdentitiesKey(attempt.store("identities", FragmentRecords.stored(compartments.joined(slots))))
                .build();
    }

    private static IdentitySummary.Builder store(
            Attempt attempt, String fragmentsKey, Identities identities, IdentityBasis basis) {
        return IdentitySummary.newBuilder()
                .setBasis(basis)
                .setFragmentsKey(fragmentsKey)
                .setIdentitiesKey(attempt.store("identities", FragmentRecords.stored(identities)));
    }
}
