package org.shoal.training.cascade;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.DiagonalCropper;
import org.shoal.network.graph.Architecture;
import org.shoal.network.graph.Layer;
import org.shoal.network.graph.Loss;
import org.shoal.network.graph.Network;
import org.shoal.settings.LayerSetting;
import org.shoal.settings.NetworkSettings;

/** One of the paper's two networks, for one training: it starts from Xavier's weights, or from those it is given. */
public final class Classifier implements AutoCloseable {
    private final NetworkSettings settings;
    private final CropGeometry geometry;
    private final long seed;
    private final Network network;

    /** If {@code frozen}, training leaves the convolutions as they are. */
    public Classifier(NetworkSettings settings, CropGeometry geometry, int classes, boolean frozen, long seed) {
        this.settings = settings;
        this.geometry = geometry;
        this.seed = seed;
        network = new Network(
                architecture(settings, geometry, classes), Loss.CROSS_ENTROPY, settings.optimiser(), frozen, seed);
    }

    static Architecture architecture(NetworkSettings settings, CropGeometry geometry, int classes) {
        List<Layer> layers = new ArrayList<>(List.of(new Layer.Standardisation()));
        settings.layers().forEach(layer -> layers.add(layer(layer)));
        layers.add(new Layer.Dense(classes, false));
        return new Architecture(geometry.width(), geometry.height(), List.copyOf(layers));
    }

    public Network network() {
        return network;
    }

    /**
     * Trains epoch after epoch until there is a {@link StopReason}.
     *
     * @param saver is offered a snapshot after each epoch; a later call can go on from one as {@code resumed}
     * @param activity what to call this in progress reports
     */
    public Training train(
            Examples examples,
            DiagonalCropper cropper,
            Optional<Snapshot> resumed,
            Consumer<Supplier<Snapshot>> saver,
            String activity,
            Progress progress) {
        if ((long) examples.blobs().length * geometry.pixels() >= Integer.MAX_VALUE) {
            throw new BadInputException("The cascade cannot hold " + examples.blobs().length + " training images of "
                    + geometry.width() + " x " + geometry.height()
                    + " pixels. Lower cascade_images_per_animal or cascade_image_size.");
        }
        Dataset dataset = new Dataset(
                cropper.cut(examples.blobs()),
                examples.labels(),
                examples.classes(),
                settings.validationShare(),
                Seeds.random(seed, 0));
        resumed.ifPresent(snapshot -> network.restore(snapshot.variables()));
        List<Epoch> epochs = new ArrayList<>(resumed.map(Snapshot::epochs).orElse(List.of()));
        Optional<StopReason> stop = StopReason.after(epochs, settings.maxEpochs());
        while (stop.isEmpty()) {
            boolean finite = pass(dataset, epochs.size(), activity, progress);
            epochs.add(finite ? dataset.validate(network::infer) : new Epoch(Double.POSITIVE_INFINITY, 0));
            saver.accept(() -> new Snapshot(network.state(), List.copyOf(epochs)));
            stop = StopReason.after(epochs, settings.maxEpochs());
        }
        progress.report(activity, 1, 1);
        return new Training(dataset.size(), List.copyOf(epochs), stop.get());
    }

    @Override
    public void close() {
        network.close();
    }

    /** One pass over the training set; false if the loss diverges. */
    private boolean pass(Dataset dataset, int epoch, String activity, Progress progress) {
        int[] entries = dataset.shuffled(Seeds.random(seed, epoch + 1));
        int size = settings.batchSize();
        int batches = (entries.length + size - 1) / size;
        for (int batch = 0; batch < batches; batch++) {
            int number = epoch * batches + batch;
            // The end is not known: it is shown as never nearer than the fewest epochs that a training takes.
            progress.report(
                    activity,
                    number,
                    (long) batches * Math.min(settings.maxEpochs(), epoch + StopReason.FEWEST_EPOCHS));
            int[] part = Arrays.copyOfRange(entries, batch * size, Math.min(entries.length, (batch + 1) * size));
            if (!Float.isFinite(network.train(dataset.batch(part), number, settings.learningRate()))) {
                return false;
            }
        }
        return true;
    }

    private static Layer layer(LayerSetting setting) {
        if (setting instanceof LayerSetting.Convolution conv) {
            return conv.normalised()
                    ? new Layer.Convolution(conv.channels(), conv.kernel(), conv.stride())
                    : new Layer.PlainConvolution(conv.channels(), conv.kernel(), conv.stride(), conv.padded());
        }
        if (setting instanceof LayerSetting.Pooling pooling) {
            return new Layer.MaxPooling(pooling.side());
        }
        if (setting instanceof LayerSetting.Dense dense) {
            return new Layer.Dense(dense.units(), true);
        }
        return setting instanceof LayerSetting.Dropout dropout ? new Layer.Dropout(dropout.rate()) : new Layer.Centre();
    }
}
