package org.shoal.cli.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.console.Errors;
import org.shoal.cli.console.ProgressDisplay;
import org.shoal.cli.console.Terminal;
import org.shoal.cli.result.LocalCorrections;
import org.shoal.cli.result.ResultFolders;
import org.shoal.cli.trials.Trials;
import org.shoal.export.Export;
import org.shoal.formats.TrajectoryFiles;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.stored.HeadReader;
import org.shoal.platform.stored.StoredResults;
import org.shoal.settings.OutputSettings.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code shoal export}. */
@Command(
        name = "export",
        description = "Write the latest revision of results in other formats, without tracking again.")
public final class ExportCommand implements Callable<Integer> {

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(arity = "1..*", paramLabel = "RESULT", description = "A result's folder, or a folder of results.")
    private List<Path> arguments = new ArrayList<>();

    @Option(
            names = "--formats",
            required = true,
            paramLabel = "LIST",
            description = "Any of h5, npy, csv, csv_tidy, parquet, pickle, dlc and mot, with commas between them.")
    private String formats = "";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for the files. With several results, each gets a folder of its own in it. Default: trajectories/ in the latest revision.")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        List<Format> wanted = Export.formats("--formats", formats);
        Set<Path> results = new LinkedHashSet<>();
        for (Path argument : arguments) {
            Path given = argument.toAbsolutePath().normalize();
            List<Path> found = ResultFolders.in(given, ResultFolders::isOurs);
            if (found.isEmpty()) {
                throw new BadInputException(argument
                        + " holds no result of Shoal. Give a folder that holds report.html, or a folder of those.");
            }
            results.addAll(found);
        }
        Path root = Trials.commonFolder(List.copyOf(results));
        int status = 0;
        for (Path result : results) {
            try {
                export(result, wanted, out == null ? null : out.resolve(root.relativize(result)));
            } catch (BadInputException fault) {
                status = Errors.failure(fault, command.commandLine().getErr());
            }
        }
        return status;
    }

    private void export(Path result, List<Format> wanted, @Nullable Path elsewhere) {
        LocalCorrections corrections = LocalCorrections.open(result);
        corrections.applyNew(command.commandLine().getErr(), Progress.NONE);
        int revision = corrections.log().latestNumber();
        StoredResults latest = corrections.log().result(revision);
        Path folder =
                elsewhere == null ? result.resolve(CorrectionLog.folder(revision) + TrajectoryFiles.FOLDER) : elsewhere;
        // A result's own files stay as they were written.
        List<String> kept =
                elsewhere == null ? new HeadReader(latest).withoutRecording().getFilesList() : List.of();
        ObjectStore target = new FolderStore(folder, folder, folder);
        Set<String> names = new ConcurrentSkipListSet<>();
        try (ProgressDisplay progress =
                new ProgressDisplay(command.commandLine().getErr())) {
            new Export(latest)
                    .write(
                            wanted,
                            (name, content) -> {
                                String key = name.substring(TrajectoryFiles.FOLDER.length());
                                if (!kept.contains(name) || !latest.has(List.of(name))) {
                                    target.write(Bucket.RESULTS, key, content);
                                }
                                names.add(key);
                            },
                            progress);
        }
        command.commandLine()
                .getOut()
                .println(Terminal.line(
                        "Revision " + revision + " is in " + folder + " as " + String.join(", ", names) + "."));
    }
}
