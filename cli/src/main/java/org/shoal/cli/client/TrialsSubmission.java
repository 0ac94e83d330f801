package org.shoal.cli.client;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.SystemUtils;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.console.ProgressDisplay;
import org.shoal.cli.console.Terminal;
import org.shoal.cli.track.JobId;
import org.shoal.cli.trials.SummaryFiles;
import org.shoal.cli.trials.Trials;
import org.shoal.cli.trials.TrialsLog;
import org.shoal.measures.experiment.Summary;
import org.shoal.model.BadInputException;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.StoredResults;
import org.shoal.platform.videos.Keys;
import org.shoal.proto.JobStatus;
import org.shoal.settings.LocalRecording;
import org.shoal.settings.PathResolver;
import org.shoal.settings.SettingsStack;
import org.shoal.settings.SheetRows;

/** Uploads several recordings into one folder of the videos bucket, and collects their results. */
final class TrialsSubmission {
    private final Trials trials;
    private final Client client;
    private final String folder;
    private final PrintWriter lines;
    private final PrintWriter err;
    private final TrialsLog log;
    private final Set<Path> uploadedSheets = new HashSet<>();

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
    int submitAll(boolean wait, @Nullable Path out, String group) throws IOException {
        SummaryFiles summary = out == null ? null : SummaryFiles.at(out.resolve(Summary.FILE));
        Map<Trials.One, JobWatch> jobs = new LinkedHashMap<>();
        trials.all().forEach(trial -> log.attempt(trial.name(), () -> jobs.put(trial, submit(trial))));
        Map<Trials.One, Path> folders = out == null ? Map.of() : trials.resultFolders(out);
        jobs.forEach((trial, job) -> {
            if (wait || out != null) {
                log.attempt(trial.name(), () -> collect(trial, job, folders.get(trial)));
            } else {
                log.note(trial.name(), "submitted", "");
            }
        });
        return log.close(trials.root(), summary, group);
    }

    private JobWatch submit(Trials.One trial) {
        LocalRecording recording = withSheetUploaded(trial.recording().get());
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

    private void collect(Trials.One trial, JobWatch job, @Nullable Path target) {
        JobStatus done;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            done = job.untilDone(progress);
        }
        StoredResults result = new StoredResults(client.store(), done.getSession());
        if (target != null) {
            client.download(done.getSession(), target);
        }
        CorrectionLog corrections = new CorrectionLog(result, result.head());
        log.add(trial.name(), corrections, trial.recording().get().sheet(), "");
    }

    /**
     * Uploads the recording's sheet, if it lies among the trials. The recording's own settings then leave the count and the start to
     * the sheet, so that a changed sheet tracks nothing again needlessly.
     */
    private LocalRecording withSheetUploaded(LocalRecording recording) {
        Optional<SheetRows> found =
                recording.sheet().filter(rows -> Path.of(rows.sheet().name()).startsWith(trials.root()));
        if (found.isEmpty()) {
            return recording;
        }
        Path file = Path.of(found.get().sheet().name());
        SettingsStack own = new SettingsStack()
                .text("The video's settings", recording.stacked().toml());
        for (String line : found.get().toml().lines().toList()) {
            String key = StringUtils.substringBefore(line, " ");
            if (recording.stacked().toml().lines().noneMatch(line::equals)) {
                throw new BadInputException("The command line and " + file + " give different values of " + key
                        + ". In the bucket, the sheet would override that, so leave one of them out.");
            }
            own.assignment(key + "=", PathResolver.KEYS);
        }
        if (uploadedSheets.add(file)) {
            String key = folder + Trials.relative(trials.root(), file);
            client.store().upload(Bucket.VIDEOS, key, file);
            client.send(bus -> bus.announceUploads(List.of(key)));
        }
        return new LocalRecording(recording.parts(), recording.name(), own.build(), found);
    }
}
