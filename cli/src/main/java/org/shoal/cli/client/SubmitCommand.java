package org.shoal.cli.client;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.console.ProgressDisplay;
import org.shoal.cli.console.Terminal;
import org.shoal.cli.track.RunSummary;
import org.shoal.cli.trials.GroupOption;
import org.shoal.cli.trials.Trials;
import org.shoal.cli.trials.VideoOptions;
import org.shoal.model.BadInputException;
import org.shoal.model.Figures;
import org.shoal.proto.JobStatus;
import org.shoal.settings.LocalRecording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code shoal submit}. */
@Command(name = "submit", description = "Upload videos and their settings to an installation, which tracks them.")
public final class SubmitCommand implements Callable<Integer> {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss").withZone(ZoneOffset.UTC);

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Mixin
    private VideoOptions video = new VideoOptions();

    @Option(
            names = "--wait",
            description = "Wait for the job and show its progress. The command fails if the job does.")
    private boolean wait;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Wait for the job, and download its result into this folder. With several videos, the folder also gets the experiment's tables and report.")
    private @Nullable Path out;

    @Option(
            names = "--folder",
            paramLabel = "KEY",
            description = "The folder in the videos bucket, where files of the same name are replaced."
                    + " The default is a new one under submitted/.")
    private @Nullable String folder;

    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Mixin
    private GroupOption group = new GroupOption();

    @Override
    public Integer call() throws IOException {
        PrintWriter lines = command.commandLine().getOut();
        PrintWriter err = command.commandLine().getErr();
        Optional<Trials> trials = video.trials();
        if (trials.isPresent()) {
            return new TrialsSubmission(
                            trials.get(),
                            connection.connect(),
                            folder == null ? TrialsSubmission.folderFor(trials.get()) : folderKey(),
                            lines,
                            err)
                    .submitAll(wait, out, group.column());
        }
        LocalRecording recording = video.recording();
        Submission submission = Submission.of(recording, folderKey());
        Client client = connection.connect();
        recording.stacked().notices().forEach(notice -> err.println("Notice: " + notice));
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            submission.upload(client.store(), progress);
        }
        JobWatch job = submission.announce(client, err);
        lines.println("Job " + job.id() + " tracks " + submission.key());
        if (wait || out != null) {
            JobStatus done;
            try (ProgressDisplay progress = new ProgressDisplay(err)) {
                done = job.untilDone(progress);
            }
            if (out != null) {
                client.download(done.getSession(), out);
            }
            summarise(lines, done);
        }
        return 0;
    }

    private String folderKey() {
        if (folder == null) {
            return "submitted/" + STAMP.format(Instant.now()) + "-"
                    + UUID.randomUUID().toString().substring(0, 6) + "/";
        }
        String trimmed = folder.replaceAll("^/+|/+$", "");
        if (trimmed.matches("(?s)(.*/)?[./].*")) {
            throw new BadInputException("No name in --folder " + folder + " may be empty or start with a dot.");
        }
        return trimmed.isEmpty() ? "" : trimmed + "/";
    }

    private void summarise(PrintWriter lines, JobStatus done) {
        lines.println(Terminal.line(done.getMessage()));
        if (done.hasVerdict()) {
            RunSummary.row(lines, "Verdict", Terminal.line(done.getVerdict()));
        }
        RunSummary.row(lines, "Positions found", Figures.percent(done.getFractionFound()));
        if (done.hasEstimatedAccuracy()) {
            RunSummary.row(lines, "Estimated accuracy", Figures.percent(done.getEstimatedAccuracy()));
        }
        RunSummary.row(lines, "Files", out == null ? done.getSession() + " in the results bucket" : out.toString());
        done.getNoticesList().forEach(notice -> lines.println("Notice: " + Terminal.line(notice)));
        done.getWarningsList().forEach(warning -> lines.println("Warning: " + Terminal.line(warning)));
    }
}
