package org.shoal.review.api;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.shoal.review.frames.Crop;
import org.shoal.review.frames.Films;

@Path("/api/v1/jobs/{job}/frames/{frame}")
@Tag(name = "Frames")
public class FramesResource {
    private static final String ALL = "2147483647";

    private final Caller caller;

    private final Films films;

    FramesResource(Caller caller, Films films) {
        this.caller = caller;

        this.films = films;
    }

    @GET
    @Produces("image/jpeg")
    @Operation(summary = "One frame, or a part of it, numbered and decoded as in tracking")
    public byte[] getFrame(
            @PathParam("job") String job,
            @PathParam("frame") int frame,
            @QueryParam("left") @DefaultValue("0") int left,
            @QueryParam("top") @DefaultValue("0") int top,
            @QueryParam("width") @DefaultValue(ALL) int width,
            @QueryParam("height") @DefaultValue(ALL) int height,
            @Parameter(description = "Each pixel is the mean of a square of this side.")
                    @QueryParam("shrink")
                    @DefaultValue("1")
                    int shrink) {
        return new Crop(left, top, width, height, shrink).jpeg(films.frame(caller.current(job), frame));
    }
}
