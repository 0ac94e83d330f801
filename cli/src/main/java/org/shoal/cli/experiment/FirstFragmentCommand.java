package org.shoal.cli.experiment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.hipparchus.random.RandomDataGenerator;
import org.shoal.cli.console.NativeChatter;
import org.shoal.cli.console.ProgressDisplay;
import org.shoal.cli.evaluate.MarkdownTable;
import org.shoal.identification.cascade.ResidualIdentification;
import org.shoal.model.Progress;
import org.shoal.model.cascade.Assignment;
import org.shoal.model.cascade.Poll;
import org.shoal.model.cascade.Votes;
import org.shoal.model.crop.DiagonalCropper;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.validation.Validation;
import org.shoal.network.SavedNetwork;
import org.shoal.settings.CascadeSettings;
import org.shoal.simulator.scene.Isolation;
import org.shoal.training.cascade.Cascade;
import org.shoal.training.cascade.CascadeOutcome;
import org.shoal.training.cascade.CascadeState;
import org.shoal.training.cascade.GlobalFragments;
import org.shoal.training.cascade.IdentificationNetwork;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The paper's Supplementary Figure 6: the cascade and the residual identification on synthetic videos. */
@Command(
        name = "first-fragment",
        description = "Measure how the cascade's accuracy depends on the length of the first global fragment.")
final class FirstFragmentCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--animals", paramLabel = "N", description = "The number of animals. Default: 10.")
    private int animals = 10;

    @Option(names = "--frames", paramLabel = "N", description = "The number of frames in each video. Default: 10000.")
    private int frames = 10_000;

    @Option(
            names = "--shape",
            paramLabel = "K",
            description =
                    "The shape of the gamma distribution from which the fragments' lengths are drawn. Default: 0.5.")
    private double shape = 0.5;

    @Option(
            names = "--scales",
            split = ",",
            paramLabel = "THETA",
            description = "The scales of that distribution, in frames. Default: 100,250,500,1000,2000.")
    private List<Integer> scales = List.of(100, 250, 500, 1000, 2000);

    @Mixin
    private ExperimentOptions options = new ExperimentOptions();

    /** @param shortest the fewest images of an animal in the first global fragment; 0 if there is none */
    private record Trial(int scale, int shortest, int protocol, double accumulated, double accuracy) {
        List<String> cells() {
            return shortest == 0
                    ? List.of("none", String.valueOf(scale), "", "", "")
                    : List.of(
                            String.valueOf(shortest),
                            String.valueOf(scale),
                            String.valueOf(protocol),
                            ExperimentOptions.share(accumulated),
                            ExperimentOptions.share(accuracy));
        }
    }

    @Override
    public Integer call() throws IOException {
        ExperimentOptions.require(
                shape > 0 && Double.isFinite(shape) && scales.stream().allMatch(scale -> scale > 0),
                "--shape and --scales must be above 0.");
        CascadeSettings settings = options.settings();
        List<Trial> trials = new ArrayList<>();
        NativeChatter.mute();
        try (ProgressDisplay progress = new ProgressDisplay(spec.commandLine().getErr())) {
            for (int seed = 1; seed <= options.repeats(); seed++) {
                Isolation library = new Isolation(options.scene(animals, frames, seed), 1, progress);
                for (int scale : scales) {
                    trials.add(trial(library, scale, seed, settings, progress));
                }
            }
        }
        MarkdownTable table =
                new MarkdownTable(List.of("fewest images", "scale", "protocol", "accumulated", "accuracy"));
        trials.stream().sorted(Comparator.comparingInt(Trial::shortest)).forEach(trial -> table.add(trial.cells()));
        table.print(spec.commandLine().getOut());
        return 0;
    }

    private Trial trial(Isolation library, int scale, int seed, CascadeSettings settings, Progress progress) {
        RandomDataGenerator random = new RandomDataGenerator(seed);
        Fragments fragments = library.fragments(() -> (int) Math.max(1, Math.ceil(random.nextGamma(shape, scale))));
        GlobalFragments globals = new GlobalFragments(fragments, animals);
        if (globals.byDistanceTravelled().isEmpty()) {
            return new Trial(scale, 0, 0, 0, 0);
        }
        IdentificationNetwork network = new IdentificationNetwork(
                library, fragments, Isolation.body(fragments.table()), animals, settings, progress);
        CascadeOutcome outcome =
                Cascade.run(globals, settings.accumulation(), network, seed, CascadeState.START, state -> {});
        Map<Integer, Votes> votes;
        try (SavedNetwork saved = new SavedNetwork(network.export(outcome.weights()))) {
            votes = new Poll(
                            fragments,
                            animals,
                            new DiagonalCropper(library, fragments.table(), network.geometry(), settings.images()),
                            saved::run)
                    .votes(ResidualIdentification.residual(fragments, outcome.identities()), progress);
        }
        Assignment assignment =
                ResidualIdentification.assign(fragments, animals, outcome.identities(), votes, progress);
        // A global fragment's members are in the animals' order, so identities that are right equal the animals'
        // numbers.
        Validation validation = new Validation(animals);
        fragments
                .ofKind(Kind.INDIVIDUAL)
                .forEach(fragment -> Arrays.stream(fragments.blobs(fragment))
                        .forEach(blob -> validation.add(
                                library.animal(blob),
                                assignment.identity()[fragment],
                                assignment.isAccumulated(fragment))));
        int shortest = Arrays.stream(globals.byDistanceTravelled().get(0).members())
                .map(fragments::length)
                .min()
                .orElseThrow();
        return new Trial(
                scale,
                shortest,
                outcome.protocol(),
                outcome.share(),
                validation.global().accuracy());
    }
}
