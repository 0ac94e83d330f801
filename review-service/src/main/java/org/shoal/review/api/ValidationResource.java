package org.shoal.review.api;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.arena.Outline;
import org.shoal.model.trajectory.Palette;
import org.shoal.model.validation.Crossings.Crossing;
import org.shoal.model.validation.Validation;
import org.shoal.model.validation.ValidationIndices;
import org.shoal.platform.stored.ArenaRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.StoredResult;
import org.shoal.review.validation.Review;
import org.shoal.review.validation.Reviews;

/** The routes that take corrections only read: they show the result as it would be with those. */
@Path("/api/v1/jobs/{job}/result")
@Tag(name = "Validation")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public class ValidationResource {
    private static final int MAX_POSITIONS = 1 << 18;

    private final Caller caller;

    private final Reviews reviews;

    @Schema(description = "The tracker's own result, before any correction.")
    public record Result(
            int width,
            int height,
            int frames,
            double framesPerSecond,
            double bodyLength,
            @Schema(description = "One for each animal.") List<String> labels,

            @Schema(description = "As in the report and in rendered videos.")
            List<String> colours,

            @Schema(
                    description =
                            "Where the paper starts a validation: the cascade's first global fragment, or else 0.")
            int startFrame,

            @Schema(description = "In how many frames at once the crossings are quick to list.")
            int windowFrames,

            List<ArenaVerdict> arenas) {}

    public record ArenaVerdict(
            String name,
            List<List<Double>> corners,
            List<Integer> identities,

            @Schema(description = "reliable, check, unreliable or empty.")
            String verdict) {}

    @Schema(description = "A stretch to look at. end_frame is the frame after its last.")
    public record Moment(int frame, int endFrame, List<Integer> identities, String reason) {}

    @Schema(description = "The paper's indices, as shares of the images of single animals. Absent with no image.")
    public record Indices(
            long images,
            @Nullable Double accuracy,
            @Nullable Double nonIdentified,
            @Nullable Double misidentified,
            @Nullable Double accuracyDuringCascade,

            @Schema(description = "Of the identity that was asked for.") @Nullable
            Double accuracyIndividual) {}

    ValidationResource(Caller caller, Reviews reviews) {
        this.caller = caller;

        this.reviews = reviews;
    }

    @GET
    @Operation(summary = "The video's size and the animals")
    public Result getResult(@PathParam("job") String job) {
        Review review = review(job);
        StoredResult head = review.log().head();
        return new Result(
                head.getRecording().getWidth(),
                head.getRecording().getHeight(),
                head.getRecording().getFrameTimesCount(),
                head.getRecording().getFramesPerSecond(),
                head.getBodyLength(),
                StoredResults.labels(head),
                IntStream.range(0, head.getAnimals()).mapToObj(Palette::hex).toList(),
                head.getTraining().getCascade().getFirstCore(),
                review.windowFrames(),
                ArenaRecords.tracked(head).stream()
                        .map(tracked -> new ArenaVerdict(
                                tracked.arena().name(),
                                Outline.asLists(tracked.arena().outline()),
                                fromOne(tracked.identities().boxed().toList()),
                                tracked.verdict()))
                        .toList());
    }

    @POST
    @Path("positions")
    @Operation(summary = "The corrected positions in the frames from one up to but not including another")
    public Positions getPositions(
            @PathParam("job") String job,
            @QueryParam("from") int from,
            @QueryParam("to") int to,
            @Nullable Draft draft) {
        Review review = review(job);
        StoredResult head = review.log().head();
        if (((long) to - from) * Math.max(1, head.getAnimals()) > MAX_POSITIONS) {
            throw new BadInputException(
                    "Ask for at most " + MAX_POSITIONS + " positions at once, or download the files.");
        }
        return Positions.of(head, review.tracklets(), review.stretches(Draft.checked(draft, review.log()), from, to));
    }

    @POST
    @Path("doubts")
    @Operation(summary = "The doubtful moments, the most costly first")
    public List<Moment> listDoubts(@PathParam("job") String job, @Nullable Draft draft) {
        Review review = review(job);
        return review.doubts(Draft.checked(draft, review.log())).stream()
                .map(doubt -> new Moment(doubt.frame(), doubt.endFrame(), fromOne(doubt.identities()), doubt.reason()))
                .toList();
    }

    @POST
    @Path("crossings")
    @Operation(summary = "Every crossing and occlusion, in the order of the frames")
    public List<Moment> listCrossings(
            @PathParam("job") String job,
            @Parameter(description = "Only those of this animal.") @QueryParam("identity") @Nullable Integer identity,
            @Parameter(description = "Only those from this frame on. One that began before is cut short.")
                    @QueryParam("from")
                    int from,
            @Parameter(description = "Only those before this frame. Left out, up to the end.")
                    @QueryParam("to")
                    @Nullable
                    Integer to,
            @Nullable Draft draft) {
        Review review = review(job);
        check(identity, review);
        return review.crossings(Draft.checked(draft, review.log()), from, to == null ? review.frames() : to).stream()
                .filter(crossing -> identity == null || crossing.identities().contains(identity - 1))
                .map(crossing -> new Moment(
                        crossing.frame(), crossing.endFrame(), fromOne(crossing.identities()), reason(crossing)))
                .toList();
    }

    @POST
    @Path("indices")
    @Operation(summary = "How right the tracker was in those frames, if the corrections are all that it got wrong")
    public Indices getIndices(
            @PathParam("job") String job,
            @QueryParam("from") int from,
            @QueryParam("to") int to,
            @QueryParam("identity") @Nullable Integer identity,
            @Nullable Draft draft) {
        Review review = review(job);
        check(identity, review);
        Validation validation = review.validate(Draft.checked(draft, review.log()), from, to);
        ValidationIndices all = validation.global();
        return new Indices(
                all.images(),
                known(all.accuracy()),
                known(all.nonIdentified()),
                known(all.misidentified()),
                known(all.accuracyDuringCascade()),
                identity == null
                        ? null
                        : known(validation.individual(identity - 1).accuracy()));
    }

    private Review review(String job) {
        return reviews.of(caller.job(job));
    }

    private static void check(@Nullable Integer identity, Review review) {
        int animals = review.log().head().getAnimals();
        if (identity != null && (identity < 1 || identity > animals)) {
            throw new BadInputException("identity must be from 1 to " + animals + ".");
        }
    }

    private static String reason(Crossing crossing) {
        if (crossing.touching()) {
            return "They touch.";
        }
        return crossing.frame() == crossing.endFrame() ? "A new fragment begins." : "Not seen alone.";
    }

    static List<Integer> fromOne(List<Integer> identities) {
        return identities.stream().map(identity -> identity + 1).toList();
    }

    private static @Nullable Double known(double share) {
        return Double.isNaN(share) ? null : share;
    }
}
