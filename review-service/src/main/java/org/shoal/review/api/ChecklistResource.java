package org.shoal.review.api;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.shoal.model.FrameRange;
import org.shoal.model.correction.Checklist;
import org.shoal.model.correction.Corrections;
import org.shoal.model.correction.Outcome;
import org.shoal.model.correction.SignOff;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.Finding;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.review.validation.Reviews;

@Path("/api/v1/jobs/{job}/result/checklist")
@Tag(name = "Validation")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public class ChecklistResource {

    private final Caller caller;
    private final Reviews reviews;

    @Schema(description = "A finding or a doubt. end_frame is the frame after its last.")
    public record Item(
            @Schema(description = "finding or doubt.") String kind,

            @Schema(description = "By which a settle names it.")
            int number,

            int frame,
            int endFrame,
            List<Integer> identities,
            String arena,
            String reason,
            @Schema(description = "Empty for a doubt.") String code,
            String advice,
            @Schema(description = "Where to see a finding.") Finding.@Nullable Place place,

            @Schema(description = "open, right, corrected or excluded.")
            String outcome) {}

    public record Reviewed(
            @Schema(description = "none, partly, accepted or excluded.")
            String review,

            List<Item> items) {}

    ChecklistResource(Caller caller, Reviews reviews) {
        this.caller = caller;
        this.reviews = reviews;
    }

    @POST
    @Operation(
            summary =
                    "The findings and doubts that a person settles, as these corrections leave them. Nothing is saved.")
    public Reviewed getChecklist(@PathParam("job") String job, @Nullable Draft draft) {
        CorrectionLog log = reviews.of(caller.job(job)).log();
        Corrections corrections = Draft.checked(draft, log);
        Checklist checklist = log.checklist();
        SignOff signOff = checklist.signOff(corrections, "", "");
        return new Reviewed(
                signOff.state().word(),
                Stream.concat(
                                IntStream.range(0, checklist.findings().size())
                                        .mapToObj(index ->
                                                finding(checklist, index, corrections, signOff.ofFinding(index))),
                                IntStream.range(0, checklist.doubts().size())
                                        .mapToObj(
                                                index -> doubt(checklist, index, corrections, signOff.ofDoubt(index))))
                        .toList());
    }

    private static Item finding(Checklist checklist, int index, Corrections corrections, Outcome outcome) {
        Finding finding = checklist.findings().get(index);
        List<FrameRange> frames =
                finding.frames().isEmpty() ? List.of(new FrameRange(0, checklist.frames())) : finding.frames();
        int first = frames.get(0).start();
        return new Item(
                "finding",
                index + 1,
                first,
                frames.get(frames.size() - 1).end(),
                ValidationResource.fromOne(corrections.identitiesAt(
                        finding.place().map(Finding.Place::frame).orElse(first), finding.identities())),
                finding.arena(),
                finding.reason(),
                finding.code(),
                finding.advice(),
                finding.place().orElse(null),
                outcome.word());
    }

    private static Item doubt(Checklist checklist, int index, Corrections corrections, Outcome outcome) {
        Doubt doubt = corrections.renumbered(checklist.doubts().get(index));
        return new Item(
                "doubt",
                index + 1,
                doubt.frame(),
                doubt.endFrame(),
                ValidationResource.fromOne(doubt.identities()),
                doubt.identities().stream()
                        .findFirst()
                        .map(checklist.arenas()::get)
                        .orElse(""),
                doubt.reason(),
                "",
                "",
                null,
                outcome.word());
    }
}
