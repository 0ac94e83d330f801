package org.shoal.cli.trials;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.console.Errors;
import org.shoal.cli.console.Terminal;
import org.shoal.measures.Summary;
import org.shoal.model.BadInputException;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.MeasuredRevision;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.stored.StoredResults;

/** What came of each trial of a command: the closing lines, and {@code summary.csv}. */
public final class TrialsLog {
    private static final String FAILED = "failed";

    private final PrintWriter out;
    private final PrintWriter err;
    private final List<Summary.Video> videos = new ArrayList<>();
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

    /** Refuses now a file that {@link #close} could not write. {@code place} is a folder, or the name of a CSV file. */
    public static Path summaryFile(Path place) throws IOException {
        boolean isFile = place.toString().toLowerCase(Locale.ROOT).endsWith(".csv") && !Files.isDirectory(place);
        Path file =
                (isFile ? place : place.resolve(Summary.FILE)).toAbsolutePath().normalize();
        if (Files.exists(file) && !isSummary(file)) {
            throw new BadInputException(
                    file + " is not a summary of Shoal's, so it is left as it is. Move it, or choose"
                            + " another folder with --out.");
        }
        if (!Files.isWritable(Files.createDirectories(Trials.parent(file)))) {
            throw new BadInputException(
                    "The folder " + Trials.parent(file) + " cannot be written. Choose another with --out.");
        }
        return file;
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
    public void add(String name, CorrectionLog log, String remark) {
        MeasuredRevision latest = MeasuredRevision.latest(log);
        QualityReport appraisal = StoredResults.appraisal(log.head());
        add(
                new Summary.Video(name, latest.revision().number(), latest.table()),
                appraisal.verdict().word(),
                (remark + " " + appraisal.reasons().stream().findFirst().orElse("")).strip());
    }

    public void add(Summary.Video video, String verdict, String remark) {
        videos.add(video);
        note(video.name(), verdict, remark);
    }

    /** A trial that has no rows in the summary. */
    public void note(String name, String state, String remark) {
        lines.add(new Closing(state, name, remark));
    }

    /** Writes the summary, if a file is given, and lists the trials. Returns the exit code. */
    public int close(@Nullable Path file) throws IOException {
        Summary summary = new Summary(videos);
        out.println();
        int width = lines.stream().mapToInt(line -> line.name().length()).max().orElse(1);
        lines.stream()
                .sorted(Comparator.comparing(Closing::name))
                .forEach(line -> out.println(Terminal.line(("%-11s %-" + width + "s  %s")
                        .formatted(line.verdict(), line.name(), line.remark())
                        .stripTrailing())));
        long failed =
                lines.stream().filter(line -> line.verdict().equals(FAILED)).count();
        if (file != null && !videos.isEmpty()) {
            ByteArrayOutputStream content = new ByteArrayOutputStream();
            summary.write(content);
            Path folder = Trials.parent(file);
            new FolderStore(folder, folder, folder)
                    .put(Bucket.RESULTS, String.valueOf(file.getFileName()), content.toByteArray());
            out.println("Wrote " + videos.size() + " of " + lines.size() + " trials to " + file);
        }
        if (summary.units().size() > 1) {
            out.println("Warning: the trials have different units: " + String.join(", ", summary.units())
                    + ". Calibrate them alike with shoal measure before you compare them.");
        }
        return failed > 0 ? 1 : 0;
    }

    private static boolean isSummary(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream content = Files.newInputStream(file)) {
            String start = new String(content.readNBytes(2 * Summary.HEADER.length()), StandardCharsets.UTF_8);
            return start.isEmpty() || start.replace("\uFEFF", "").startsWith(Summary.HEADER);
        }
    }
}
