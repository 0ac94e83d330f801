package org.shoal.review.api;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.shoal.model.correction.Corrections;
import org.shoal.platform.corrections.CorrectionEntry;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.Revision;
import org.shoal.proto.JobStatus;
import org.shoal.review.installation.Installation;
import org.shoal.review.validation.Reviews;

@Path("/api/v1/jobs/{job}/corrections")
@Tag(name = "Corrections")
@Produces(MediaType.APPLICATION_JSON)
public class CorrectionsResource {
    private final Caller caller;
    private final Installation installation;
    private final Reviews reviews;

    public record Clash(
            String message,

            @Schema(description = "What the others have saved.")
            Draft latest,

            @Schema(description = "Everyone's changes together, to be checked and then saved from the latest revision.")
            List<CorrectionEntry> proposal) {}

    CorrectionsResource(Caller caller, Installation installation, Reviews reviews) {
        this.caller = caller;
        this.installation = installation;
        this.reviews = reviews;
    }

    @GET
    @Operation(summary = "The latest revision's corrections")
    public Draft getCorrections(@PathParam("job") String job) {
        return draft(reviews.of(caller.job(job)).log().latest());
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Save the whole list as a new revision, merged with what others have saved meanwhile")
    @APIResponse(
            responseCode = "200",
            description = "The revision. Its files are ready when the job has that revision.",
            content = @Content(schema = @Schema(implementation = Draft.class)))
    @APIResponse(
            responseCode = "409",
            description = "Others have changed the same animals in the same frames. Nothing was saved.",
            content = @Content(schema = @Schema(implementation = Clash.class)))
    public Response saveCorrections(@PathParam("job") String job, @Nullable Draft draft) {
        JobStatus status = caller.current(job);
        CorrectionLog log = reviews.of(status).log();
        Corrections corrections = Draft.checked(draft, log);
        CorrectionLog.Outcome outcome =
                log.save(Bodies.required(draft, "a body").revision(), corrections.all(), caller.name());
        if (outcome instanceof CorrectionLog.Clashed clashed) {
            String message = "Someone else has just changed the same animals (" + clashed.describe()
                    + "). Their corrections are now shown with yours. Check them, then save again.";
            return Response.status(Response.Status.CONFLICT)
                    .entity(new Clash(
                            message, draft(clashed.latest()), clashed.proposal().entries()))
                    .build();
        }
        Revision saved = ((CorrectionLog.Saved) outcome).revision();
        if (saved.number() > status.getRevision()) {
            installation.announceCorrections(status);
        }
        return Response.ok(draft(saved)).build();
    }

    private static Draft draft(Revision revision) {
        return new Draft(revision.number(), revision.entries());
    }
}
