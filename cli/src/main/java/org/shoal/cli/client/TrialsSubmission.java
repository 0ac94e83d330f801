package org.shoal.cli.client;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.SystemUtils;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.console.ProgressDisplay;
import org.shoal.cli.console.Terminal;
import org.shoal.cli.track.JobId;
import org.shoal.cli.trials.Trials;
import org.shoal.cli.trials.TrialsLog;
import org.shoal.measures.Summary;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.stored.StoredResults;
import org.shoal.platform.videos.Keys;
import org.shoal.proto.JobStatus;
import org.shoal.settings.LocalRecording;

/** Uploads several recordings into one folder of the videos bucket, and collects their results. */
final class TrialsSubmission {
    private final Trials trials;
    private final Client client;
    private final String folder;
    private final PrintWriter lines;
    private final PrintWriter err;
    private final TrialsLog log;

    TrialsSubmission(Trials trials, Client client, String folder, PrintWriter lines, PrintWriter err) {
        this.trials = trials;
        this.client = client;
        this.folder = folder;
        this.lines = lines;
        this.err = err;
        this.log = new TrialsLog(lines, err);
    }

    /** The same each time that this user submits this folder, so that a second command finds the first one's jobs. */
    static String folderFor(Trials trials) {
        String owner = Keys.digest(List.of(
                System.getProperty("user.name"),
                Objects.requireNonNullElse(SystemUtils.getHostName(), ""),
                trials.root().toString()));
        String name = String.valueOf(trials.root().getFileName()).replaceAll("[^\\p{L}\\p{N}_-]", "_");
        return "submitted/" + StringUtils.left(name, 40) + "-" + owner + "/";
    }

    /** Returns the exit code. */
    int submitAll(boolean wait, @Nullable Path out) throws IOException {
        Path summary = out == null ? null : TrialsLog.summaryFile(out.resolve(Summary.FILE));
        Map<Trials.One, JobWatch> jobs = new LinkedHashMap<>();
        trials.all().forEach(trial -> log.attempt(trial.name(), () -> jobs.put(trial, submit(trial))));
        Map<Trials.One, Path> folders = out == null ? Map.of() : trials.resultFolders(out);
        jobs.forEach((trial, job) -> {
            if (wait || out != null) {
                log.attempt(trial.name(), () -> collect(trial.name(), job, folders.get(trial)));
            } else {
                log.note(trial.name(), "submitted", "");
            }
        });
        return log.close(summary);
    }

    private JobWatch submit(Trials.One trial) {
        LocalRecording recording = trial.recording().get();
        boolean sharesStem = trials.all().stream()
                .anyMatch(
                        other -> !other.equals(trial) && Keys.stem(other.name()).equals(Keys.stem(trial.name())));
        Submission submission = Submission.of(recording, folder + Keys.folder(trial.name()), sharesStem)
                .noting(JobId.source(recording));
        boolean unchanged = submission.isIn(client.store());
        if (!unchanged) {
            try (ProgressDisplay progress = new ProgressDisplay(err)) {
                submission.upload(client.store(), progress);
            }
        }
        JobWatch job = submission.announce(client, err);
        lines.println("Job " + job.id() + " tracks " + Terminal.line(submission.key())
                + (unchanged ? ", which is unchanged" : ""));
        return job;
    }

    private void collect(String name, JobWatch job, @Nullable Path target) {
        JobStatus done;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            done = job.untilDone(progress);
        }
        StoredResults result = new StoredResults(client.store(), done.getSession());
        if (target != null) {
            client.download(done.getSession(), target);
        }
        log.add(name, new CorrectionLog(result, result.head()), "");
    }
}
