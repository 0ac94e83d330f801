package org.shoal.review.api;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.shoal.measures.experiment.Experiment;
import org.shoal.measures.experiment.ExperimentFiles;
import org.shoal.measures.experiment.ExperimentReport;
import org.shoal.measures.experiment.Summary;
import org.shoal.review.installation.Refusal;
import org.shoal.review.measures.Experiments;

/** A folder of the videos bucket and all below it, with each result at its latest revision. */
@Path("/api/v1")
@Tag(name = "Experiment")
public class ExperimentResource {

    private static final String FOLDER = "A folder of the videos bucket. Left out, all of it.";
    private static final String STEM = "summary";
    private static final String REPORT_POLICY =
            "default-src 'none'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'self'";

    private final Caller caller;
    private final Experiments experiments;

    public record Overview(
            int videos,

            @Schema(description = "What the report can be grouped by, with the default first.")
            List<String> groups,

            @Schema(description = "The names of its tables and its report.")
            List<String> files,

            @Schema(description = "The units of length that its videos have.")
            List<String> units,

            List<String> remarks) {}

    ExperimentResource(Caller caller, Experiments experiments) {
        this.caller = caller;
        this.experiments = experiments;
    }

    @GET
    @Path("summary")
    @Produces(MediaType.WILDCARD)
    @Operation(summary = "summary.csv: a row for each animal, with the columns of trials.csv")
    public Response downloadSummary(
            @Parameter(description = FOLDER) @QueryParam("folder") @DefaultValue("") String folder) {
        return table(Summary.FILE, new Summary(experiment(folder))::write);
    }

    @GET
    @Path("experiment")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "What an experiment offers, and what to know about it")
    public Overview getExperiment(
            @Parameter(description = FOLDER) @QueryParam("folder") @DefaultValue("") String folder) throws IOException {
        Experiment experiment = experiment(folder);
        return new Overview(
                experiment.trials().size(),
                new ExperimentReport(experiment).choices(),
                ExperimentFiles.of(experiment, folder, "").keySet().stream()
                        .map(STEM::concat)
                        .toList(),
                experiment.units(),
                experiment.remarks());
    }

    @GET
    @Path("experiment/{name}")
    @Produces(MediaType.WILDCARD)
    @Operation(summary = "One of its files, such as summary_bins.csv or summary_report.html")
    public Response downloadExperimentFile(
            @PathParam("name") String name,
            @Parameter(description = FOLDER) @QueryParam("folder") @DefaultValue("") String folder,
            @Parameter(description = "The column of trials.csv by which the report groups the animals.")
                    @QueryParam("group")
                    @DefaultValue("")
                    String group)
            throws IOException {
        Experiment experiment = experiment(folder);
        ExperimentReport report = new ExperimentReport(experiment);
        if (name.equals(STEM + ExperimentFiles.REPORT)) {
            return Response.ok(
                            report.html(
                                    folder.isEmpty() ? "All videos" : folder.replaceFirst("/$", ""),
                                    report.column(group)),
                            "text/html; charset=utf-8")
                    .header("Content-Security-Policy", REPORT_POLICY)
                    .build();
        }
        ExperimentFiles.Content content = name.startsWith(STEM)
                ? ExperimentFiles.of(experiment, folder, "").get(name.substring(STEM.length()))
                : null;
        if (content == null) {
            throw Refusal.notFound("The experiment has no file " + name + ".");
        }
        return table(name, content::writeTo);
    }

    private Experiment experiment(String folder) {
        return experiments.of(caller.jobs(), folder.isEmpty() || folder.endsWith("/") ? folder : folder + "/");
    }

    private static Response table(String name, StreamingOutput csv) {
        return Response.ok(csv, "text/csv; charset=utf-8")
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=" + name)
                .build();
    }
}
