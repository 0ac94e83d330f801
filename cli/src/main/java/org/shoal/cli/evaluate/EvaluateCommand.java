package org.shoal.cli.evaluate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.shoal.formats.Json;
import org.shoal.model.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "evaluate", description = "Score trajectories against the truth, and print the figures as JSON.")
public final class EvaluateCommand implements Callable<Integer> {
    /** About half the body of a simulated animal. */
    public static final double DEFAULT_RADIUS = 25;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            index = "0",
            paramLabel = "TRUTH",
            description = "A CSV with the columns frame, id, x and y, and optionally touching and partial.")
    private Path truth = Path.of("");

    @Parameters(index = "1", paramLabel = "RESULT", description = "A result's folder, or a trajectories.csv.")
    private Path result = Path.of("");

    @Option(
            names = "--radius",
            paramLabel = "PIXELS",
            description =
                    "A position counts as right within this many pixels of the truth. Give about half a body length. Default: 25.")
    private double radius = DEFAULT_RADIUS;

    @Option(
            names = "--min-idf1",
            paramLabel = "SHARE",
            description = "Exit with code 1 if the IDF1 is below this value.")
    private double minIdf1;

    @Option(
            names = "--min-recall",
            paramLabel = "SHARE",
            description = "Exit with code 1 if the recall is below this value.")
    private double minRecall;

    @Option(
            names = "--individual",
            paramLabel = "N",
            description = "Also report the accuracy of trajectory N, counted from 1.")
    private @Nullable Integer individual;

    @Override
    public Integer call() throws IOException {
        if (!(radius > 0 && Double.isFinite(radius))) {
            throw new BadInputException("--radius must be a number of pixels above 0.");
        }
        Truth known = Truth.read(truth);
        known.warnings().forEach(warning -> spec.commandLine().getErr().println("Warning: " + warning));
        ReportedPositions found = ReportedPositions.read(result);
        Score score = Score.of(known, found, radius);
        Map<String, Double> figures = score.figures();
        figures.putAll(
                new TruthValidation(known, found, TruthValidation.accumulated(result), radius).figures(individual));
        spec.commandLine().getOut().println(Json.text(figures));
        require("idf1", score.idf1(), minIdf1);
        require("recall", score.recall(), minRecall);
        return 0;
    }

    private static void require(String name, double value, double least) {
        if (!(value >= least)) {
            throw new BadInputException(name + " is below " + least + ".");
        }
    }
}
