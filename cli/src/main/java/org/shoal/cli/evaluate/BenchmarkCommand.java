package org.shoal.cli.evaluate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.shoal.cli.result.SessionFolder;
import org.shoal.model.BadInputException;
import org.shoal.model.Figures;
import org.shoal.model.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "benchmark",
        description = "Track test videos, and print the accuracy, the verdict, the time and the memory of each.")
public final class BenchmarkCommand implements Callable<Integer> {
    private static final List<String> SHARES = List.of("idf1", "recall", "recall_touching");
    private static final List<String> ERRORS = List.of("error_touching_px", "error_touching_p95_px");
    private static final List<String> STAGES =
            List.of("segmentation", "fragmentation", "training", "identification", "postprocess");

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            arity = "1..*",
            paramLabel = "FOLDER",
            description =
                    "A folder with one video, and its .toml and truth.csv if it has them. FOLDER:8@17 tracks 8 animals, and scores them with a radius of 17.")
    private List<String> folders = new ArrayList<>();

    @Option(
            names = "--radius",
            paramLabel = "PIXELS",
            description = "A position counts as right within this many pixels of the truth. Default: 25.")
    private double radius = EvaluateCommand.DEFAULT_RADIUS;

    @Option(names = "--animals", paramLabel = "N", description = "The number of animals, for folders that name none.")
    private int animals;

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "Track each video N times, and report the median run. Default: 1.")
    private int runs = 1;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "A setting for every video.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--check",
            paramLabel = "CHECK",
            split = ",",
            converter = CheckName.class,
            description =
                    "Also track a changed copy of each video, and compare: cut, backwards or mirror. This needs no labels.")
    private List<ConsistencyCheck> checks = new ArrayList<>();

    private final MarkdownTable consistency =
            new MarkdownTable(List.of("input", "check", "against", "recall", "recall_any", "verdict"));

    private static final class CheckName implements CommandLine.ITypeConverter<ConsistencyCheck> {
        @Override
        public ConsistencyCheck convert(String name) {
            return Stream.of(ConsistencyCheck.values())
                    .filter(check -> check.describe().equals(name))
                    .findFirst()
                    .orElseThrow(() ->
                            new CommandLine.TypeConversionException("give cut, backwards or mirror, and not " + name));
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (runs < 1 || !(radius > 0)) {
            throw new BadInputException("--runs and --radius must be above 0.");
        }
        List<BenchmarkFolder> samples = new ArrayList<>();
        for (String folder : folders) {
            samples.add(BenchmarkFolder.of(folder, radius, animals));
        }
        MarkdownTable accuracy = new MarkdownTable(
                join(List.of("input", "estimated"), SHARES, join(ERRORS, List.of("recall_any"), List.of("verdict"))));
        MarkdownTable cost = new MarkdownTable(
                join(List.of("input", "seconds", "decode", "times decode", "peak MB"), STAGES, List.of("start, exit")));
        int status = 0;
        for (BenchmarkFolder sample : samples) {
            try {
                BenchmarkRun trial = medianTrial(sample);
                accuracy.add(accuracyRow(sample, trial));
                cost.add(costRow(sample, trial));
            } catch (BadInputException e) {
                spec.commandLine().getErr().println("shoal: " + e.getMessage());
                status = 1;
            }
        }
        PrintWriter out = spec.commandLine().getOut();
        accuracy.print(out);
        out.println();
        cost.print(out);
        if (!checks.isEmpty()) {
            out.println();
            consistency.print(out);
        }
        out.printf(
                "%nShoal %s, Java %s, %d cores. Decode is `ffmpeg -i VIDEO -f null -`, where ffmpeg is installed.%n",
                Version.CURRENT,
                Runtime.version().feature(),
                Runtime.getRuntime().availableProcessors());
        return status;
    }

    private BenchmarkRun medianTrial(BenchmarkFolder sample) throws IOException, InterruptedException {
        List<BenchmarkRun> trials = new ArrayList<>();
        for (int run = 1; run <= runs; run++) {
            spec.commandLine().getErr().println(sample.name() + ": run " + run + " of " + runs);
            Path scratch = Files.createTempDirectory("shoal-benchmark-");
            try {
                trials.add(BenchmarkRun.run(sample, assignments, scratch));
                if (run == 1) {
                    check(sample, scratch);
                }
            } finally {
                SessionFolder.deleteTree(scratch);
            }
        }
        trials.sort(Comparator.comparingDouble(BenchmarkRun::timesDecode).thenComparingDouble(BenchmarkRun::seconds));
        return trials.get(runs / 2);
    }

    private void check(BenchmarkFolder sample, Path scratch) throws IOException, InterruptedException {
        for (ConsistencyCheck check : checks) {
            spec.commandLine().getErr().println(sample.name() + ": " + check.describe());
            CheckRun run = CheckRun.run(
                    check,
                    sample,
                    scratch.resolve(BenchmarkRun.SESSION),
                    Files.createTempDirectory(scratch, check.describe()));
            consistency.add(List.of(
                    sample.name(),
                    check.describe(),
                    run.labelled() ? "labels" : "own tracks",
                    cell(run.score().recall(), 5),
                    cell(run.score().recallAny(), 5),
                    run.verdict()));
        }
    }

    private static List<String> accuracyRow(BenchmarkFolder sample, BenchmarkRun trial) {
        Map<String, Double> figures = trial.score().map(Score::figures).orElse(Map.of());
        double estimated =
                trial.result().hasEstimatedAccuracy() ? trial.result().getEstimatedAccuracy() : Double.NaN;
        return join(
                List.of(sample.name(), cell(estimated, 5)),
                SHARES.stream()
                        .map(name -> cell(figures.getOrDefault(name, Double.NaN), 5))
                        .toList(),
                join(
                        ERRORS.stream()
                                .map(name -> cell(figures.getOrDefault(name, Double.NaN), 2))
                                .toList(),
                        List.of(cell(figures.getOrDefault("recall_any", Double.NaN), 5)),
                        List.of(trial.result().getVerdict())));
    }

    private static List<String> costRow(BenchmarkFolder sample, BenchmarkRun trial) {
        Map<String, Double> seconds = trial.measurements().seconds();
        double outside = trial.seconds()
                - seconds.values().stream().mapToDouble(Double::doubleValue).sum();
        long peak = trial.measurements().peakBytes();
        return join(
                List.of(
                        sample.name(),
                        cell(trial.seconds(), 1),
                        cell(trial.decodeSeconds().orElse(Double.NaN), 2),
                        cell(trial.timesDecode(), 1),
                        cell(peak == 0 ? Double.NaN : peak / 1e6, 0)),
                STAGES.stream()
                        .map(stage -> share(seconds.getOrDefault(stage, 0.0), trial))
                        .toList(),
                List.of(share(outside, trial)));
    }

    private static String share(double seconds, BenchmarkRun trial) {
        return cell(100 * seconds / trial.seconds(), 0) + " %";
    }

    private static String cell(double value, int decimals) {
        return Double.isNaN(value) ? "-" : Figures.fixed(value, decimals);
    }

    private static List<String> join(List<String> first, List<String> second, List<String> third) {
        return Stream.of(first, second, third).flatMap(List::stream).toList();
    }
}
