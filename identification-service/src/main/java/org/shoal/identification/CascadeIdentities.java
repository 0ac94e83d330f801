package org.shoal.identification;

import java.util.Map;
import org.shoal.identification.cascade.ResidualIdentification;
import org.shoal.model.cascade.Assignment;
import org.shoal.model.cascade.Poll;
import org.shoal.model.cascade.Votes;
import org.shoal.model.crop.CropContent;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.DiagonalCropper;
import org.shoal.model.fragment.Fragments;
import org.shoal.network.SavedNetwork;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.CascadeRecords;
import org.shoal.platform.stored.FragmentRecords;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.proto.CascadeModel;
import org.shoal.proto.IdentitySummary;
import org.shoal.proto.ModelSummary;

/** A job's identities under {@code method = "cascade"}: those accumulated, and the rest from the trained network. */
final class CascadeIdentities {
    private CascadeIdentities() {}

    static IdentitySummary identify(Job job, Attempt attempt) {
        String fragmentsKey = job.manifest(Steps.FRAGMENTS).getFragmentsKey();
        SegmentedVideo video = new SegmentedVideo(job);
        Fragments fragments = FragmentRecords.fragments(job, fragmentsKey, video);
        ModelSummary trained = job.manifest(Steps.MODEL);
        CascadeModel model = job.load(trained.getCascadeModelKey(), CascadeModel.parser());
        DiagonalCropper cropper = new DiagonalCropper(
                video,
                fragments.table(),
                new CropGeometry(model.getSide(), model.getSide(), model.getScale()),
                model.getContrast() ? CropContent.CONTRAST : CropContent.RAW);
        int animals = job.settings().animals();
        int[] accumulated = CascadeRecords.accumulated(trained.getCascade(), fragments.count());
        Map<Integer, Votes> votes;
        try (SavedNetwork network = new SavedNetwork(model.getSavedModel().toByteArray())) {
            votes = new Poll(fragments, animals, cropper, network::run)
                    .votes(ResidualIdentification.residual(fragments, accumulated), attempt.progress());
        }
        Assignment assignment =
                ResidualIdentification.assign(fragments, animals, accumulated, votes, attempt.progress());
        return IdentitySummary.newBuilder()
                .setFragmentsKey(fragmentsKey)
                .setIdentitiesKey(attempt.store("identities", FragmentRecords.stored(assignment.identities())))
                .setAssignmentKey(attempt.store("assignment", CascadeRecords.stored(assignment)))
                .build();
    }
}
