package org.shoal.review.api;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.shoal.review.measures.MeasureForm;
import org.shoal.review.measures.Measured;
import org.shoal.review.measures.Measurer;

@Path("/api/v1")
@Tag(name = "Measures")
public class MeasuresResource {
    private final Caller caller;

    private final Measurer measurer;

    MeasuresResource(Caller caller, Measurer measurer) {
        this.caller = caller;

        this.measurer = measurer;
    }

    @GET
    @Path("jobs/{job}/measures")
    @Operation(summary = "The latest revision's measures, and the settings behind them")
    public Measured getMeasures(@PathParam("job") String job) {
        return measurer.measure(caller.job(job), new MeasureForm(null, null, null, null));
    }

    @POST
    @Path("jobs/{job}/measures")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "What they would be with these settings. Nothing is saved.")
    public Measured tryMeasures(@PathParam("job") String job, @Nullable MeasureForm form) {
        return measurer.measure(caller.job(job), Bodies.required(form, "the settings"));
    }

    @PUT
    @Path("jobs/{job}/measures")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Save the settings as a new revision, which keeps the corrections. Nothing is tracked again.")
    public Measurer.Remeasured saveMeasures(
            @PathParam("job") String job,
            @Parameter(description = "Also for the other videos of its folder, and in the folder's defaults.toml.")
                    @QueryParam("whole_folder")
                    boolean wholeFolder,
            @Parameter(
                            description =
                                    "With whole_folder: also where a video has a wall, zones or a calibration of its own.")
                    @QueryParam("replace_own")
                    boolean replaceOwn,
            @Nullable MeasureForm form) {
        MeasureForm given = Bodies.required(form, "the settings");
        return wholeFolder
                ? measurer.saveForFolder(caller.jobs(), caller.current(job), given, replaceOwn)
                : measurer.save(caller.current(job), given);
    }
}
