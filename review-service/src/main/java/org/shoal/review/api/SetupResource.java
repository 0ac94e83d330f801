package org.shoal.review.api;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.shoal.review.setup.FrameBlobs;
import org.shoal.review.setup.SetupForm;
import org.shoal.review.setup.Setups;

@Path("/api/v1/jobs/{job}/setup")
@Tag(name = "Set-up")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public class SetupResource {
    private final Caller caller;

    private final Setups setups;

    public record SettingsText(String toml) {}

    SetupResource(Caller caller, Setups setups) {
        this.caller = caller;

        this.setups = setups;
    }

    @GET
    @Operation(summary = "The settings that the job's video has now, with estimates for what they leave out")
    public Setups.Setup getSetup(@PathParam("job") String job) {
        return setups.open(caller.current(job));
    }

    @PUT
    @Operation(summary = "Save them as the video's own .toml, which starts a job in this one's place")
    public void saveAndTrack(
            @PathParam("job") String job,
            @Parameter(description = "The version that the settings were opened at.", required = true)
                    @QueryParam("version")
                    @Nullable
                    String version,
            @Nullable SetupForm form) {
        setups.saveAndTrack(caller.current(job), required(form), Bodies.required(version, "a version"));
    }

    @POST
    @Path("estimate")
    @Operation(
            summary =
                    "Estimate the segmentation afresh, from these points and within these regions and intervals. Nothing is saved.")
    public Setups.Setup estimate(@PathParam("job") String job, @Nullable SetupForm form) {
        return setups.estimate(caller.current(job), required(form));
    }

    @POST
    @Path("blobs")
    @Operation(summary = "What these settings find in one frame. Nothing is saved.")
    public FrameBlobs findBlobs(
            @PathParam("job") String job, @QueryParam("frame") int frame, @Nullable SetupForm form) {
        return setups.blobs(caller.current(job), required(form), frame);
    }

    @POST
    @Path("toml")
    @Operation(summary = "The file that saving these settings would write")
    public SettingsText showToml(@PathParam("job") String job, @Nullable SetupForm form) {
        return new SettingsText(setups.toml(caller.current(job), required(form)));
    }

    private static SetupForm required(@Nullable SetupForm form) {
        return Bodies.required(form, "the settings");
    }
}
