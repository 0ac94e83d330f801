package org.shoal.cli.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.shoal.cli.track.LocalRun;
import org.shoal.cli.trials.SettingOptions;
import org.shoal.model.BadInputException;
import org.shoal.model.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "length",
        description = "Repeat a clip's blobs into a long recording, and time all stages after segmentation on it.")
final class LengthCommand implements Callable<Integer> {
    private static final long MAX_POSITIONS = 1_000_000_000;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "VIDEO", description = "The clip.")
    private Path video = Path.of("");

    @Mixin
    private SettingOptions settings = new SettingOptions();

    @Option(
            names = "--positions",
            paramLabel = "N",
            description = "The least number of positions in the long recording. Default: 11000000.")
    private long positions = 11_000_000;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the result.")
    private Path out = Path.of("");

    @Override
    public Integer call() throws IOException {
        if (positions < 1 || positions > MAX_POSITIONS) {
            throw new BadInputException("--positions must be from 1 to " + Figures.count(MAX_POSITIONS) + ".");
        }
        LocalRun.trackRepeated(
                        settings.recording(video),
                        positions,
                        out,
                        spec.commandLine().getErr())
                .print(spec.commandLine().getOut());
        return 0;
    }
}
