package org.shoal.cli.simulate;

import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneKind;
import picocli.CommandLine.Option;

/** The arguments that shape a scene. */
final class SceneOptions {
    @Option(names = "--animals", paramLabel = "N", description = "The number of animals. Default: ${DEFAULT-VALUE}.")
    private int animals = 6;

    @Option(names = "--frames", paramLabel = "N", description = "The number of frames. Default: ${DEFAULT-VALUE}.")
    private int frames = 1000;

    @Option(
            names = "--size",
            paramLabel = "PIXELS",
            description = "The width and height of a frame, in pixels. By default, it suits the number of animals.")
    private int size;

    @Option(
            names = "--distinctness",
            paramLabel = "D",
            description = "How much the animals differ: 0 not at all, 1 faintly (the default), 4 plainly.")
    private double distinctness = 1;

    @Option(names = "--seed", paramLabel = "N", description = "Another seed gives another scene. Default: 1.")
    private int seed = 1;

    Scene scene(SceneKind kind) {
        return new Scene(kind, animals, frames, size, distinctness, seed);
    }
}
