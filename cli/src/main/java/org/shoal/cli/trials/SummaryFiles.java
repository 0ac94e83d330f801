package org.shoal.cli.trials;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.shoal.cli.console.Terminal;
import org.shoal.measures.experiment.Experiment;
import org.shoal.measures.experiment.ExperimentFiles;
import org.shoal.measures.experiment.Summary;
import org.shoal.model.BadInputException;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.videos.Keys;

/** {@code summary.csv} on this machine, with the experiment's further tables and its report beside it. */
public record SummaryFiles(Path summary) {

    private static final int MARK_BYTES = 200;

    /** Refuses now a summary that could not be written. {@code place} is a folder, or the name of a CSV file. */
    public static SummaryFiles at(Path place) throws IOException {
        boolean isFile = place.toString().toLowerCase(Locale.ROOT).endsWith(".csv") && !Files.isDirectory(place);
        Path file =
                (isFile ? place : place.resolve(Summary.FILE)).toAbsolutePath().normalize();
        if (isForeign(file, Summary.HEADER)) {
            throw new BadInputException(
                    file
                            + " is not a summary of Shoal's, so it is left as it is. Move it, or choose another folder with --out.");
        }
        if (!Files.isWritable(Files.createDirectories(Trials.parent(file)))) {
            throw new BadInputException(
                    "The folder " + Trials.parent(file) + " cannot be written. Choose another with --out.");
        }
        return new SummaryFiles(file);
    }

    public Path folder() {
        return Trials.parent(summary);
    }

    /** A table that the experiment no longer has is deleted. A file of someone else's stays as it is. */
    void write(Experiment experiment, String column, PrintWriter out) throws IOException {
        Map<String, ExperimentFiles.Content> contents = ExperimentFiles.of(
                experiment, String.valueOf(Path.of(experiment.folder()).getFileName()), column);
        ObjectStore disk = new FolderStore(folder(), folder(), folder());
        for (Map.Entry<String, String> mark : ExperimentFiles.marks().entrySet()) {
            String name = name(mark.getKey());
            ExperimentFiles.Content content = contents.get(mark.getKey());
            if (isForeign(folder().resolve(name), mark.getValue())) {
                out.println(
                        "Warning: " + Terminal.line(name)
                                + " is not a file of Shoal's, so it is left as it is. Move it to get that part of the summary.");
            } else if (content == null) {
                disk.delete(Bucket.RESULTS, name);
            } else {
                disk.write(Bucket.RESULTS, name, file -> content.writeTo(Files.newOutputStream(file)));
            }
        }
    }

    Path report() {
        return folder().resolve(name(ExperimentFiles.REPORT));
    }

    private String name(String ending) {
        String own = String.valueOf(summary.getFileName());
        return ending.equals(".csv") ? own : Keys.stem(own) + ending;
    }

    private static boolean isForeign(Path file, String mark) throws IOException {
        if (!Files.isRegularFile(file)) {
            return Files.exists(file);
        }
        try (InputStream content = Files.newInputStream(file)) {
            String start = new String(content.readNBytes(MARK_BYTES), StandardCharsets.UTF_8);
            return !start.isEmpty() && !start.contains(mark);
        }
    }
}
