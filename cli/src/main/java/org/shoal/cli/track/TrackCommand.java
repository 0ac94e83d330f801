package org.shoal.cli.track;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.trials.GroupOption;
import org.shoal.cli.trials.Trials;
import org.shoal.cli.trials.VideoOptions;
import org.shoal.settings.LocalRecording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "track", description = "Track videos on this machine.")
public final class TrackCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private VideoOptions input = new VideoOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the result, or with several videos for their results and summary.csv."
                    + " Default: session_<name> beside each video.")
    private @Nullable Path out;

    @Option(
            names = "--measurements",
            paramLabel = "FILE",
            description = "Also write the seconds of each stage and the peak memory, as JSON.")
    private @Nullable Path measurements;

    @Mixin
    private GroupOption group = new GroupOption();

    @Override
    public Integer call() throws IOException {
        PrintWriter lines = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Optional<Trials> trials = input.trials();
        if (trials.isPresent()) {
            TrialsRun run = new TrialsRun(trials.get(), out, lines, err);
            int status = run.trackAll(group.column());
            measured(run.tracked());
            return status;
        }
        LocalRecording recording = input.recording();
        RunSummary outcome = LocalRun.track(recording, out == null ? recording.folder("session_") : out, err);
        outcome.print(lines);
        measured(List.of(outcome));
        return 0;
    }

    private void measured(List<RunSummary> runs) throws IOException {
        if (measurements != null) {
            Measurements.of(runs).write(measurements);
        }
    }
}
