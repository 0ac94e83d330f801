package org.shoal.cli.evaluate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.shoal.cli.console.NativeChatter;
import org.shoal.cli.evaluate.PlanningCase.Form;
import org.shoal.model.BadInputException;
import org.shoal.segmenter.candidate.Source;
import org.shoal.segmenter.plan.ThresholdProposal;
import org.shoal.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code shoal experiment planning}: judges a change to the choice of segmentation in seconds, since nothing is tracked. */
@Command(
        name = "planning",
        description =
                "Choose a segmentation for each labelled folder, and print how many of the labelled animals it finds.")
public final class PlanningCommand implements Callable<Integer> {
    /** A case is right if this share of its labelled animals have a blob. */
    private static final double MIN_FOUND_SHARE = 0.95;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            arity = "1..*",
            paramLabel = "FOLDER",
            description =
                    "A folder with one video and truth.csv. FOLDER:8@17 has 8 animals, and scores them with a radius of 17.")
    private List<String> folders = new ArrayList<>();

    @Option(
            names = "--samples",
            required = true,
            paramLabel = "DIR",
            description = "Where the sampled frames are stored, so that later runs decode nothing.")
    private Path samples = Path.of("");

    @Option(names = "--forms", description = "Also try each video mirrored, inverted and at half its size.")
    private boolean forms;

    @Option(
            names = "--without",
            split = ",",
            paramLabel = "SOURCE",
            description = "Sources of proposals to leave out: ${COMPLETION-CANDIDATES}.")
    private List<Source> without = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        if (without.contains(Source.MEDIAN)) {
            throw new BadInputException("The median cannot be left out, since every other proposal starts from it.");
        }
        MarkdownTable table = new MarkdownTable(List.of("input", "found", "spare blobs", "score", "seconds", "choice"));
        int right = 0;
        int cases = 0;
        NativeChatter.mute();
        for (String argument : folders) {
            BenchmarkFolder folder = BenchmarkFolder.of(argument, EvaluateCommand.DEFAULT_RADIUS, 0);
            PlanningCase frames = PlanningCase.of(folder, samples);
            for (Form form : forms ? List.of(Form.values()) : List.of(Form.PLAIN)) {
                String name = folder.name()
                        + (form == Form.PLAIN ? "" : "-" + form.name().toLowerCase(Locale.ROOT));
                Optional<PlanningRun> run = PlanningRun.of(
                        name, frames.in(form), Settings.parse("").withAnimals(folder.animals()), Set.copyOf(without));
                table.add(run.map(done -> List.of(
                                name,
                                figure(done.found()),
                                figure(done.spare()),
                                figure(done.plan().score().value()),
                                figure(done.seconds()),
                                done.plan()
                                        .thresholds()
                                        .map(ThresholdProposal::describe)
                                        .orElse(Source.DETECTOR.describe())))
                        .orElse(List.of(name, figure(0), "", "", "", "none")));
                right += run.filter(done -> done.found() >= MIN_FOUND_SHARE).isPresent() ? 1 : 0;
                cases++;
            }
        }
        PrintWriter out = spec.commandLine().getOut();
        table.print(out);
        out.printf(
                Locale.ROOT,
                "%nIn %d of %d cases, at least %.0f %% of the labelled animals have a blob.%n",
                right,
                cases,
                100 * MIN_FOUND_SHARE);
        return 0;
    }

    private static String figure(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }
}
