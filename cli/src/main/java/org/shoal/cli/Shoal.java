package org.shoal.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.shoal.cli.client.CancelCommand;
import org.shoal.cli.client.EventsCommand;
import org.shoal.cli.client.JobsCommand;
import org.shoal.cli.client.RetryCommand;
import org.shoal.cli.client.SubmitCommand;
import org.shoal.cli.console.Errors;
import org.shoal.cli.console.NativeChatter;
import org.shoal.cli.evaluate.BenchmarkCommand;
import org.shoal.cli.evaluate.EvaluateCommand;
import org.shoal.cli.experiment.ExperimentCommand;
import org.shoal.cli.export.ExportCommand;
import org.shoal.cli.match.MatchCommand;
import org.shoal.cli.measure.MeasureCommand;
import org.shoal.cli.operate.DeviceCommand;
import org.shoal.cli.operate.SetupCommand;
import org.shoal.cli.operate.TrainCommand;
import org.shoal.cli.preview.PreviewCommand;
import org.shoal.cli.render.RenderCommand;
import org.shoal.cli.review.CorrectCommand;
import org.shoal.cli.review.ReviewCommand;
import org.shoal.cli.serve.ServeCommand;
import org.shoal.cli.simulate.DemoCommand;
import org.shoal.cli.simulate.SimulateCommand;
import org.shoal.cli.track.TrackCommand;
import org.shoal.model.Version;
import org.shoal.video.Ffmpeg;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code shoal} command. */
@Command(
        name = "shoal",
        description = "Shoal tracks unmarked animals in video, and keeps their identities through crossings.",
        mixinStandardHelpOptions = true,
        versionProvider = Shoal.VersionLine.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpAutoWidth = false,
        usageHelpWidth = 100)
public final class Shoal {
    private static final List<Class<?>> COMMANDS = List.of(
            TrackCommand.class,
            PreviewCommand.class,
            DemoCommand.class,
            ReviewCommand.class,
            CorrectCommand.class,
            MeasureCommand.class,
            ExportCommand.class,
            RenderCommand.class,
            MatchCommand.class,
            EvaluateCommand.class,
            SimulateCommand.class,
            BenchmarkCommand.class,
            ExperimentCommand.class,
            ServeCommand.class,
            SubmitCommand.class,
            JobsCommand.class,
            CancelCommand.class,
            RetryCommand.class,
            EventsCommand.class,
            SetupCommand.class,
            DeviceCommand.class,
            TrainCommand.class);

    static {
        // Libraries' logs are not for a person at a terminal.
        System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
        System.setProperty("slf4j.internal.verbosity", "ERROR");
    }

    public static void main(String[] arguments) {
        NativeChatter.prepare();
        if (arguments.length > 0 && arguments[0].equals("train")) {
            printLogs();
        }
        if (arguments.length > 0 && arguments[0].equals("track")) {
            // A second core is idle until then. If this fails, opening the video meets the same fault and reports it.
            CompletableFuture.runAsync(Ffmpeg::load);
        }
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(run(out, err, arguments));
    }

    /** Runs one command and returns its exit code. Results go to {@code out}; progress and errors to {@code err}. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return commandLine(arguments)
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((misuse, given) -> Errors.misuse(misuse, given.length == 0))
                    .setExecutionExceptionHandler((failure, command, parsed) -> Errors.failure(failure, err))
                    .execute(arguments);
        } catch (OutOfMemoryError | LinkageError failure) {
            return Errors.failure(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** With the command that is asked for alone, if there is one: describing them all takes longer than the rest of a start. */
    private static CommandLine commandLine(String[] arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> arguments.length > 0
                        && arguments[0].equals(
                                command.getAnnotation(Command.class).name()))
                .toList();
        CommandLine line = new CommandLine(new Shoal());
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line;
    }

    /** No person waits at a GPU Job's terminal, but an operator may read its log. This must come before any logger. */
    private static void printLogs() {
        System.setProperty("slf4j.provider", "org.slf4j.simple.SimpleServiceProvider");
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "warn");
        System.setProperty("org.slf4j.simpleLogger.log.org.shoal", "info");
        System.setProperty("org.slf4j.simpleLogger.showShortLogName", "true");
    }

    static final class VersionLine implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Shoal " + Version.CURRENT};
        }
    }
}
