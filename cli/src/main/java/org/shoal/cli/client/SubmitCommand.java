package org.shoal.cli.client;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.track.ProgressDisplay;
import org.shoal.cli.track.RunSummary;
import org.shoal.cli.track.VideoOptions;
import org.shoal.core.BadInputException;
import org.shoal.core.Figures;
import org.shoal.core.settings.LocalRecording;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.JobStatus;
import org.shoal.segmentation.service.uploads.Upload;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code shoal submit}. */
@Command(name = "submit", description = "Uploads a video and its settings to an installation, which tracks it.")
public final class SubmitCommand implements Runnable {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss").withZone(ZoneOffset.UTC);

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Mixin
    private VideoOptions video = new VideoOptions();

    @Option(names = "--wait", description = "Shows the job's progress, and fails if the job does.")
    private boolean wait;

    @Option(names = "--out", paramLabel = "DIR", description = "Waits, and downloads the result into this folder.")
    private @Nullable Path out;

    @Option(
            names = "--folder",
            paramLabel = "KEY",
            description = "The folder in the videos bucket, where files of the same name are replaced."
                    + " The default is a new one under submitted/.")
    private @Nullable String folder;

    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Override
    public void run() {
        PrintWriter lines = command.commandLine().getOut();
        PrintWriter err = command.commandLine().getErr();
        LocalRecording recording = video.recording();
        Submission submission = Submission.of(recording, folderKey());
        Client client = connection.connect();
        recording.stacked().notices().forEach(notice -> err.println("Notice: " + notice));
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            submission.upload(client.store(), progress);
        }
        client.send(bus -> bus.announceUploads(List.of(submission.settingsKey(), submission.key())));
        String job = Upload.read(client.store(), submission.key())
                .orElseThrow(() ->
                        new BadInputException(submission.key() + " was deleted from the bucket. Submit it again."))
                .digest();
        lines.println("Job " + job + " tracks " + submission.key());
        if (wait || out != null) {
            JobStatus done;
            try (ProgressDisplay progress = new ProgressDisplay(err)) {
                done = new JobWatch(new StatusFiles(client.store()), submission.key(), job, err).untilDone(progress);
            }
            if (out != null) {
                download(client.store(), done.getSession(), out);
            }
            summarise(lines, done);
        }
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

    private static void download(ObjectStore store, String session, Path folder) {
        Path root = folder.toAbsolutePath().normalize();
        for (ObjectInfo object : store.list(Bucket.RESULTS, session)) {
            Path file = root.resolve(object.key().substring(session.length())).normalize();
            if (!file.startsWith(root)) {
                throw new BadInputException(object.key() + " would land outside " + root + ". It is none of Shoal's.");
            }
            store.download(Bucket.RESULTS, object.key(), file);
        }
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
