package org.shoal.cli.simulate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.console.ProgressDisplay;
import org.shoal.cli.evaluate.EvaluateCommand;
import org.shoal.cli.evaluate.ReportedPositions;
import org.shoal.cli.evaluate.Score;
import org.shoal.cli.evaluate.Truth;
import org.shoal.cli.track.LocalRun;
import org.shoal.cli.track.RunSummary;
import org.shoal.model.Figures;
import org.shoal.settings.LocalRecording;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneFiles;
import org.shoal.simulator.scene.SceneKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "demo", description = "Render a scene of look-alike fish, track it, and score it against its truth.")
public final class DemoCommand implements Callable<Integer> {
    /** Takes the scene's own thresholds away, so that it is tracked as a user's video is: from its count alone. */
    private static final List<String> ESTIMATED = List.of("use_bkg=\"\"", "intensity_ths=\"\"", "area_ths=\"\"");

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private SceneOptions options = new SceneOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the scene and its result. Default: a new temporary one.")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        Scene scene = options.scene(SceneKind.FISH);
        Path folder = out == null ? Files.createTempDirectory("shoal-demo-") : out;
        PrintWriter err = spec.commandLine().getErr();
        SceneFiles files;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            files = SceneFiles.render(scene, folder, progress);
        }
        LocalRecording recording = LocalRecording.of(files.video(), List.of(), ESTIMATED, null);
        RunSummary outcome = LocalRun.track(recording, folder.resolve("session_" + recording.name()), err);
        Score score = Score.of(
                Truth.read(files.truth()), ReportedPositions.read(outcome.folder()), EvaluateCommand.DEFAULT_RADIUS);

        PrintWriter summary = spec.commandLine().getOut();
        outcome.print(summary);
        summary.println("Against the truth of the scene:");
        RunSummary.row(summary, "Accuracy (IDF1)", Figures.percent(score.idf1()));
        if (score.touching().positions() > 0) {
            RunSummary.row(
                    summary,
                    "Inside crossings",
                    Figures.percent(score.touching().recall()) + " of "
                            + Figures.count(score.touching().positions()) + " positions");
        }
        RunSummary.row(summary, "Video", files.video().toAbsolutePath().toString());
        return 0;
    }
}
