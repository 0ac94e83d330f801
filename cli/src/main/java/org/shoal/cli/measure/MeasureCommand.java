package org.shoal.cli.measure;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.result.LocalCorrections;
import org.shoal.cli.result.ResultFolders;
import org.shoal.cli.trials.GroupOption;
import org.shoal.cli.trials.SummaryFiles;
import org.shoal.cli.trials.Trials;
import org.shoal.cli.trials.TrialsLog;
import org.shoal.measures.MeasureFiles;
import org.shoal.measures.MeasureOverview;
import org.shoal.measures.Measures;
import org.shoal.measures.experiment.Trial;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.platform.corrections.MeasuredRevision;
import org.shoal.platform.videos.Keys;
import org.shoal.platform.videos.UploadKind;
import org.shoal.settings.LocalRecording;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.PathResolver;
import org.shoal.settings.Settings;
import org.shoal.settings.SettingsStack;
import org.shoal.settings.SheetRows;
import org.shoal.settings.TrialSheets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code shoal measure}. */
@Command(
        name = "measure",
        description =
                "Measure results with other zones, bins or calibration, and write the experiment's tables and report.")
public final class MeasureCommand implements Callable<Integer> {

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(
            arity = "1..*",
            paramLabel = "RESULT",
            description = "A result of Shoal or of idtracker.ai, a folder of them, or a trajectories.csv or .h5.")
    private List<Path> arguments = new ArrayList<>();

    @Option(
            names = "--settings",
            paramLabel = "FILE",
            description = "A file of settings for measuring. They override the ones saved with each result.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "One setting, such as bin_seconds=30. It overrides the settings files.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for summary.csv, or a name for it that ends in .csv. Default: the folder that holds the results.")
    private @Nullable Path out;

    @Option(
            names = "--again",
            description = "Measure again even if the settings are the same, as for a result of an earlier release.")
    private boolean again;

    private final TrialSheets sheets = TrialSheets.onDisk();

    @Mixin
    private GroupOption group = new GroupOption();

    @Override
    public Integer call() throws IOException {
        PrintWriter err = command.commandLine().getErr();
        String ignored =
                MeasureSettings.outside(over(new SettingsStack()).build().toml());
        Set<Path> results = new LinkedHashSet<>();
        List<Path> folders = new ArrayList<>();
        TrialsLog log = new TrialsLog(command.commandLine().getOut(), err);
        for (Path argument : arguments) {
            Path given = argument.toAbsolutePath().normalize();
            log.attempt(argument.toString(), () -> {
                List<Path> found = resultsIn(given);
                results.addAll(found);
                boolean isOne = found.equals(List.of(given));
                folders.add(
                        isOne && (arguments.size() > 1 || !Files.isDirectory(given)) ? Trials.parent(given) : given);
            });
        }
        if (results.isEmpty()) {
            return 1;
        }
        Path root = Trials.commonFolder(folders);
        SummaryFiles summary = SummaryFiles.at(out == null ? root : out);
        if (!ignored.isEmpty() && results.stream().anyMatch(ResultFolders::isOurs)) {
            err.println("Notice: only tracking again can change "
                    + ignored.lines().map(line -> line.split(" ", 2)[0]).collect(Collectors.joining(", "))
                    + " in a result of Shoal.");
        }
        Set<String> names = new HashSet<>();
        for (Path result : results) {
            String place = result.equals(root) ? String.valueOf(result.getFileName()) : Trials.relative(root, result);
            UnaryOperator<String> unique =
                    video -> names.add(Keys.folder(place) + video) ? Keys.folder(place) + video : place;
            log.attempt(place, () -> {
                if (ResultFolders.isOurs(result)) {
                    measure(result, root, unique, log);
                } else {
                    measureForeign(
                            result, root, unique, summary.folder().resolve("measures_" + place.replace('/', '_')), log);
                }
            });
        }
        return log.close(root, summary, group.column());
    }

    /** The sheet above the result, or else the one that lies with its video. */
    private Optional<SheetRows> sheet(Path result, String video, Path root) {
        return sheets.of(result.resolveSibling(fileName(video)), root)
                .or(() ->
                        Optional.of(video).filter(path -> path.startsWith("/")).flatMap(sheets::of));
    }

    private static String fileName(String video) {
        return video.replaceFirst("(?s).*[/\\\\]", "");
    }

    private void measure(Path result, Path root, UnaryOperator<String> unique, TrialsLog log) {
        LocalCorrections corrections = LocalCorrections.open(result);
        String video = corrections.log().head().getRequest().getJob().getVideo();
        Optional<SheetRows> sheet = sheet(result, video, root);
        sheet.map(rows -> MeasureSettings.start(rows.toml()))
                .filter(start -> !start.isEmpty())
                .ifPresent(corrections.log()::startAsGiven);
        int before = corrections.log().latestNumber();
        if (corrections.log().remeasure(this::over).number() == before && again) {
            corrections.log().repeat();
        }
        List<String> remarks = corrections.applyNew(command.commandLine().getErr(), Progress.NONE) > 0
                ? MeasuredRevision.latest(corrections.log())
                        .stored()
                        .map(MeasureOverview::remarks)
                        .orElse(List.of())
                : List.of();
        log.add(unique.apply(fileName(video)), corrections.log(), sheet, String.join(" ", remarks));
    }

    private void measureForeign(Path result, Path root, UnaryOperator<String> unique, Path folder, TrialsLog log)
            throws IOException {
        ForeignResult foreign = ForeignResult.read(ForeignResult.fileIn(result).orElse(result));
        String video = foreign.video().orElse(String.valueOf(result.getFileName()));
        Optional<SheetRows> sheet = sheet(result, video, root);
        SettingsStack stack = foreign.settings();
        sheet.ifPresent(rows -> stack.text(rows.sheet().name(), MeasureSettings.start(rows.toml())));
        Settings settings = over(stack).build().settings();
        Measures measures = new Measures(foreign.paths(settings), settings.measures());
        Files.createDirectories(folder);
        MeasureFiles.write(measures, "", (name, content) -> {
            try {
                content.writeTo(folder.resolve(name));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        Trial.Details details = Trial.Details.of(measures, settings, Optional.empty(), false);
        log.add(
                new Trial(unique.apply(video), 0, measures.table(), sheet, () -> details),
                ForeignResult.VERDICT,
                ("Its tables are in " + folder + ". " + String.join(" ", measures.remarks())).strip());
    }

    private SettingsStack over(SettingsStack stack) {
        files.forEach(file -> LocalRecording.add(stack, file));
        assignments.forEach(assignment -> stack.assignment(assignment, PathResolver.local(Path.of(""))));
        return stack;
    }

    private static List<Path> resultsIn(Path given) throws IOException {
        if (!Files.exists(given)) {
            throw new NoSuchFileException(given.toString());
        }
        if (UploadKind.of(String.valueOf(given.getFileName())) == UploadKind.VIDEO && !Files.isDirectory(given)) {
            throw new BadInputException(given + " is a video. Give the folder of its result, or track it first.");
        }
        List<Path> found = Files.isDirectory(given)
                ? ResultFolders.in(
                        given,
                        folder -> ResultFolders.isOurs(folder)
                                || ForeignResult.fileIn(folder).isPresent())
                : List.of(given);
        if (found.isEmpty()) {
            throw new BadInputException(given
                    + " holds no result of Shoal, and no CSV or HDF5 trajectories of idtracker.ai. Check the path.");
        }
        return found;
    }
}
