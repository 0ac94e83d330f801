package org.shoal.cli.experiment;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.shoal.cli.console.NativeChatter;
import org.shoal.cli.console.ProgressDisplay;
import org.shoal.cli.evaluate.MarkdownTable;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.cascade.LogSpace;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.DiagonalCropper;
import org.shoal.settings.CascadeSettings;
import org.shoal.simulator.scene.Isolation;
import org.shoal.simulator.scene.Scene;
import org.shoal.training.cascade.Classifier;
import org.shoal.training.cascade.Examples;
import org.shoal.training.cascade.StopReason;
import org.shoal.training.cascade.Training;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The paper's Figure 1f and Supplementary Figure 1. */
@Command(
        name = "group-size",
        description =
                "Measure how the identification network's accuracy on single images depends on the number of animals.")
final class GroupSizeCommand implements Callable<Integer> {
    /** The frames from one image to the next: enough for pose and sheen to change. */
    private static final int STRIDE_FRAMES = 25;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--animals", split = ",", paramLabel = "N", description = "The group sizes. Default: 2,10,30.")
    private List<Integer> sizes = List.of(2, 10, 30);

    @Option(
            names = "--images",
            paramLabel = "N",
            description = "The number of images of each animal for training and validation. Default: 3000.")
    private int images = 3000;

    @Option(
            names = "--test-images",
            paramLabel = "N",
            description = "The number of further images of each animal for testing. Default: 300.")
    private int testImages = 300;

    @Mixin
    private ExperimentOptions options = new ExperimentOptions();

    @Override
    public Integer call() throws IOException {
        ExperimentOptions.require(images > 0 && testImages > 0, "--images and --test-images must be at least 1.");
        CascadeSettings settings = options.settings();
        sizes.forEach(animals -> scene(animals, 0));
        MarkdownTable table = new MarkdownTable(List.of("animals", "accuracy", "lowest", "highest"));
        NativeChatter.mute();
        try (ProgressDisplay progress = new ProgressDisplay(spec.commandLine().getErr())) {
            for (int animals : sizes) {
                DoubleSummaryStatistics trials = IntStream.rangeClosed(1, options.repeats())
                        .mapToDouble(seed -> accuracy(scene(animals, seed), settings, progress))
                        .summaryStatistics();
                table.add(List.of(
                        String.valueOf(animals),
                        ExperimentOptions.share(trials.getAverage()),
                        ExperimentOptions.share(trials.getMin()),
                        ExperimentOptions.share(trials.getMax())));
            }
        }
        table.print(spec.commandLine().getOut());
        return 0;
    }

    private Scene scene(int animals, int seed) {
        return options.scene(animals, (long) images + testImages, seed);
    }

    private double accuracy(Scene scene, CascadeSettings settings, Progress progress) {
        Isolation library = new Isolation(scene, STRIDE_FRAMES, progress);
        BlobTable table = new BlobTable(library);
        CropGeometry geometry = DiagonalCropper.around(Isolation.body(table), settings.imageSize());
        DiagonalCropper cropper = new DiagonalCropper(library, table, geometry, settings.images());
        Examples examples = Examples.of(IntStream.range(0, scene.animals())
                .mapToObj(animal -> library.blobs(animal, 0, images))
                .toArray(int[][]::new));
        try (Classifier classifier =
                new Classifier(settings.identity(), geometry, scene.animals(), false, scene.seed())) {
            Training training = classifier.train(
                    examples,
                    cropper,
                    Optional.empty(),
                    snapshot -> {},
                    "Training on " + scene.animals() + " animals",
                    progress);
            ExperimentOptions.require(
                    training.stop() != StopReason.DIVERGED, "The loss diverged. Lower cascade_identity_learning_rate.");
            long right = 0;
            for (int animal = 0; animal < scene.animals(); animal++) {
                for (float[] activations :
                        classifier.network().infer(cropper.cut(library.blobs(animal, images, scene.frames())))) {
                    right += LogSpace.argMax(LogSpace.normalised(activations)) == animal ? 1 : 0;
                }
            }
            return (double) right / testImages / scene.animals();
        }
    }
}
