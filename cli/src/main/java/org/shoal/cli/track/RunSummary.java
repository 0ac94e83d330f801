package org.shoal.cli.track;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.shoal.measures.MeasureFiles;
import org.shoal.model.Figures;
import org.shoal.postprocess.ResultWriter;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.Stage;

/** A finished run, and its closing summary. */
public record RunSummary(ResultSummary summary, Map<Stage, Double> seconds, Path folder) {
    public void print(PrintWriter out) {
        out.println();
        out.println("Tracked " + summary.getAnimals() + (summary.getAnimals() == 1 ? " animal" : " animals") + " in "
                + Figures.count(summary.getFrameCount()) + " frames.");
        row(out, "Verdict", summary.getVerdict());
        row(out, "Positions found", Figures.percent(summary.getFractionFound()));
        row(
                out,
                "Estimated accuracy",
                summary.hasEstimatedAccuracy()
                        ? Figures.percent(summary.getEstimatedAccuracy())
                        : "none: no identities were kept");
        row(
                out,
                "Seconds",
                seconds.entrySet().stream()
                        .map(stage -> StageClock.name(stage.getKey()) + " " + Figures.fixed(stage.getValue(), 1))
                        .collect(Collectors.joining(", ")));
        row(out, "Trajectories", folder.resolve("trajectories").toString());
        row(out, "Measures", folder.resolve(MeasureFiles.FOLDER).toString());
        row(out, "Report", folder.resolve(ResultWriter.REPORT).toString());
        summary.getNoticesList().forEach(notice -> out.println("Notice: " + notice));
        summary.getWarningsList().forEach(warning -> out.println("Warning: " + warning));
    }

    public static void row(PrintWriter out, String name, String value) {
        out.printf("  %-20s%s%n", name, value);
    }
}
