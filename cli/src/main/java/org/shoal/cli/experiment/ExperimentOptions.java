package org.shoal.cli.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.shoal.model.BadInputException;
import org.shoal.settings.CascadeSettings;
import org.shoal.settings.PathResolver;
import org.shoal.settings.SettingsStack;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneKind;
import picocli.CommandLine.Option;

/** What both experiments can be told. */
final class ExperimentOptions {
    /** Keeps the rendered blobs within about two gigabytes. */
    private static final int MAX_IMAGES = 3_000_000;

    @Option(
            names = "--repeats",
            paramLabel = "N",
            description = "How often each case is run, each time with a new seed and new animals. Default: 3.")
    private int repeats = 3;

    @Option(
            names = "--distinctness",
            paramLabel = "D",
            description = "How much the fish differ: 0 not at all, 1 faintly, 4 plainly. Default: 1.")
    private double distinctness = 1;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "One of the cascade's settings. The defaults are the paper's.")
    private List<String> assignments = new ArrayList<>();

    int repeats() {
        require(repeats > 0, "--repeats must be at least 1.");
        return repeats;
    }

    CascadeSettings settings() {
        SettingsStack stack = new SettingsStack();
        assignments.forEach(assignment -> stack.assignment(assignment, PathResolver.local(Path.of(""))));
        return stack.build().settings().cascade();
    }

    Scene scene(int animals, long frames, int seed) {
        require(animals >= 2, "--animals must be at least 2.");
        require(
                frames <= MAX_IMAGES / animals,
                "An experiment holds at most " + MAX_IMAGES
                        + " images. Ask for fewer animals or fewer images of each.");
        return new Scene(SceneKind.FISH, animals, (int) frames, 0, distinctness, seed);
    }

    static void require(boolean holds, String complaint) {
        if (!holds) {
            throw new BadInputException(complaint);
        }
    }

    static String share(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }
}
