package org.shoal.cli.simulate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.shoal.cli.console.ProgressDisplay;
import org.shoal.simulator.scene.SceneFiles;
import org.shoal.simulator.scene.SceneKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "simulate", description = "Render a video of simulated animals, with its settings and exact truth.")
public final class SimulateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            index = "0",
            paramLabel = "KIND",
            description =
                    "fish, crowd, mice, resting, drift, twins, blurred, shelter, debris, hue, painted, perspective, plate or tanks.")
    private SceneKind kind = SceneKind.FISH;

    @Parameters(index = "1", paramLabel = "DIR", description = "The folder for video.mp4, video.toml and truth.csv.")
    private Path folder = Path.of("");

    @Mixin
    private SceneOptions options = new SceneOptions();

    @Override
    public Integer call() throws IOException {
        SceneFiles files;
        try (ProgressDisplay progress = new ProgressDisplay(spec.commandLine().getErr())) {
            files = SceneFiles.render(options.scene(kind), folder, progress);
        }
        spec.commandLine().getOut().println("Wrote " + files.video() + ", with its settings and truth beside it.");
        return 0;
    }
}
