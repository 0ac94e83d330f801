package org.shoal.cli.track;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.shoal.core.settings.LocalRecording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "track", description = "Track a video on this machine.")
public final class TrackCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private VideoOptions input = new VideoOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the result. Default: session_<name> beside the video.")
    private @Nullable Path out;

    @Option(
            names = "--measurements",
            paramLabel = "FILE",
            description = "Also write the seconds of each stage and the peak memory, as JSON.")
    private @Nullable Path measurements;

    @Override
    public Integer call() throws IOException {
        LocalRecording recording = input.recording();
        RunSummary outcome = LocalRun.track(
                recording,
                out == null ? recording.folder("session_") : out,
                spec.commandLine().getErr());
        outcome.print(spec.commandLine().getOut());
        if (measurements != null) {
            Measurements.of(outcome).write(measurements);
        }
        return 0;
    }
}
