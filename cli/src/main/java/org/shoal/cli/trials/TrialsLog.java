package org.shoal.cli.trials;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.console.Errors;
import org.shoal.cli.console.Terminal;
import org.shoal.measures.MeasureTable;
import org.shoal.measures.experiment.Experiment;
import org.shoal.measures.experiment.ExperimentReport;
import org.shoal.measures.experiment.Trial;
import org.shoal.model.correction.SignOff;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.MeasuredRevision;
import org.shoal.platform.corrections.StoredTrials;
import org.shoal.platform.stored.StoredResults;
import org.shoal.settings.SheetRows;

/** What came of each trial of a command: the closing lines, and the {@link SummaryFiles}. */
public final class TrialsLog {
    private static final String FAILED = "failed";

    private final PrintWriter out;
    private final PrintWriter err;
    private final List<Trial> videos = new ArrayList<>();
    private final List<Closing> lines = new ArrayList<>();

    private record Closing(String verdict, String name, String remark) {}

    /** One trial's share of the command. */
    public interface Work {
        void run() throws IOException;
    }

    public TrialsLog(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** Whatever goes wrong is noted, and stops no other trial. */
    public void attempt(String name, Work work) {
        try {
            work.run();
        } catch (IOException | RuntimeException | OutOfMemoryError failure) {
            String message = Errors.message(failure);
            err.println("shoal: " + Terminal.line(name + ": " + message));
            lines.add(new Closing(FAILED, name, message));
        }
    }

    /** A result of Shoal's, at its latest revision. */
    public void add(String name, CorrectionLog log, Optional<SheetRows> sheet, String remark) {
        MeasuredRevision latest = MeasuredRevision.latest(log);
        QualityReport appraisal = StoredResults.appraisal(log.head());
        MeasureTable table = latest.table();
        SignOff.State review = table.signOff().state();
        add(
                StoredTrials.of(name, log.original(), latest.revision().number(), table, sheet, () -> log),
                appraisal.verdict().word(),
                (remark + " "
                                + (review == SignOff.State.NONE
                                        ? appraisal.reasons().stream()
                                                .findFirst()
                                                .orElse("")
                                        : "Review: " + review.word() + "."))
                        .strip());
    }

    public void add(Trial video, String verdict, String remark) {
        videos.add(video);
        note(video.name(), verdict, remark);
    }

    /** A trial that has no rows in the summary. */
    public void note(String name, String state, String remark) {
        lines.add(new Closing(state, name, remark));
    }

    /** Lists the trials, and writes the files of the experiment in {@code root} if they have a place. Returns the exit code. */
    public int close(Path root, @Nullable SummaryFiles files, String group) throws IOException {
        out.println();
        int width = lines.stream().mapToInt(line -> line.name().length()).max().orElse(1);
        lines.stream()
                .sorted(Comparator.comparing(Closing::name))
                .forEach(line -> out.println(Terminal.line(("%-11s %-" + width + "s  %s")
                        .formatted(line.verdict(), line.name(), line.remark())
                        .stripTrailing())));
        Map<String, String> failed = lines.stream()
                .filter(line -> line.verdict().equals(FAILED))
                .collect(Collectors.toMap(Closing::name, Closing::remark, (first, later) -> first));
        Experiment experiment = new Experiment(
                root.toString().replace(File.separatorChar, '/').replaceFirst("/$", "") + "/", videos, failed);
        experiment.remarks().forEach(remark -> out.println("Warning: " + Terminal.line(remark)));
        if (files != null && !videos.isEmpty()) {
            files.write(experiment, new ExperimentReport(experiment).column(group), out);
            out.println("Wrote " + videos.size() + " of " + lines.size() + " trials to " + files.summary());
            out.println("The experiment's report is " + files.report());
        }
        return failed.isEmpty() ? 0 : 1;
    }
}
