package org.shoal.cli.track;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.console.Terminal;
import org.shoal.cli.result.LocalCorrections;
import org.shoal.cli.result.SessionFolder;
import org.shoal.cli.trials.SummaryFiles;
import org.shoal.cli.trials.Trials;
import org.shoal.cli.trials.TrialsLog;
import org.shoal.measures.experiment.Summary;
import org.shoal.model.Progress;
import org.shoal.settings.LocalRecording;
import org.shoal.settings.MeasureSettings;

/** Tracks several recordings, one after another in this process. */
final class TrialsRun {
    private final Trials trials;
    private final @Nullable Path out;
    private final PrintWriter err;
    private final TrialsLog log;
    private final List<RunSummary> tracked = new ArrayList<>();

    TrialsRun(Trials trials, @Nullable Path out, PrintWriter lines, PrintWriter err) {
        this.trials = trials;
        this.out = out;
        this.err = err;
        this.log = new TrialsLog(lines, err);
    }

    /** Returns the exit code. */
    int trackAll(String group) throws IOException {
        Map<Trials.One, Path> folders = trials.resultFolders(out);
        SummaryFiles summary =
                SummaryFiles.at(out == null ? commonFolder(folders.values()) : out.resolve(Summary.FILE));
        int begun = 0;
        for (Trials.One trial : trials.all()) {
            err.println(++begun + " of " + trials.all().size() + ": " + Terminal.line(trial.name()));
            log.attempt(
                    trial.name(),
                    () -> track(trial.name(), trial.recording().get(), Objects.requireNonNull(folders.get(trial))));
        }
        return log.close(trials.root(), summary, group);
    }

    /** The runs that were not skipped. */
    List<RunSummary> tracked() {
        return tracked;
    }

    /** That of the videos, unless {@code output_dir} sends the results elsewhere. */
    private Path commonFolder(Collection<Path> results) {
        return results.stream().allMatch(result -> result.startsWith(trials.root()))
                ? trials.root()
                : Trials.commonFolder(results.stream().map(Trials::parent).toList());
    }

    private void track(String name, LocalRecording recording, Path folder) throws IOException {

        boolean isDone = SessionFolder.head(folder)
                .filter(head -> JobId.isSourceOf(recording, head.getRequest()) && SessionFolder.isWhole(folder, head))
                .isPresent();
        if (!isDone) {
            tracked.add(LocalRun.track(recording, folder, err));
            // Otherwise each trial's garbage is laid beside the last one's, until the whole heap is resident.
            System.gc();
            log.add(name, LocalCorrections.open(folder).log(), recording.sheet(), "");
            return;
        }
        LocalCorrections corrections = LocalCorrections.open(folder);
        int before = corrections.log().latestNumber();
        corrections
                .log()
                .remeasureAsGiven(MeasureSettings.within(recording.stacked().toml()));
        corrections.applyNew(err, Progress.NONE);
        log.add(
                name,
                corrections.log(),
                recording.sheet(),
                corrections.log().latestNumber() > before ? "Measured again." : "Unchanged, so skipped.");
    }
}
