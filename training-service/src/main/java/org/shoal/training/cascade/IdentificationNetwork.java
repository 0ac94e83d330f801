package org.shoal.training.cascade;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.Body;
import org.shoal.model.cascade.Poll;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.DiagonalCropper;
import org.shoal.model.fragment.Fragments;
import org.shoal.network.graph.Network;
import org.shoal.network.graph.SavedModels;
import org.shoal.settings.CascadeSettings;
import org.shoal.settings.NetworkSettings;

/** The paper's idCNN, on the images of one video. */
public final class IdentificationNetwork implements Learner {
    private final Fragments fragments;
    private final int animals;
    private final NetworkSettings settings;
    private final CropGeometry geometry;
    private final DiagonalCropper cropper;
    private final Progress progress;

    public IdentificationNetwork(
            BlobSource source,
            Fragments fragments,
            Body body,
            int animals,
            CascadeSettings settings,
            Progress progress) {
        this.fragments = fragments;
        this.animals = animals;
        this.settings = settings.identity();
        this.geometry = DiagonalCropper.around(body, settings.imageSize());
        this.cropper = new DiagonalCropper(source, fragments.table(), geometry, settings.images());
        this.progress = progress;
    }

    @Override
    public Learnt learn(Lesson lesson, Optional<Snapshot> resumed, Consumer<Supplier<Snapshot>> saver) {
        try (Classifier classifier =
                new Classifier(settings, geometry, animals, lesson.phase() == Phase.PARACHUTE, lesson.seed())) {
            Network network = classifier.network();
            if (lesson.keep() == Keep.ALL) {
                network.restore(lesson.weights());
            } else if (lesson.keep() == Keep.CONVOLUTIONS) {
                network.restoreConvolutions(lesson.weights());
            }
            Training training = classifier.train(
                    lesson.examples(), cropper, resumed, saver, lesson.phase().activity(), progress);
            if (training.stop() == StopReason.DIVERGED) {
                throw new BadInputException("The identification network's loss diverged in protocol "
                        + lesson.phase().protocol()
                        + ". Lower cascade_identity_learning_rate, or change cascade_identity_layers.");
            }
            return new Learnt(
                    training,
                    network.weights(),
                    new Poll(fragments, animals, cropper, network::infer).votes(lesson.asked(), progress));
        }
    }

    public CropGeometry geometry() {
        return geometry;
    }

    /** The network with these weights, as the bytes of a {@code saved_model.pb}. */
    public byte[] export(float[][] weights) {
        return SavedModels.freeze(Classifier.architecture(settings, geometry, animals), weights);
    }
}
