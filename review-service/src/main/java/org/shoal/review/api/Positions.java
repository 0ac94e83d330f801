package org.shoal.review.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.shoal.model.FrameRange;
import org.shoal.model.posture.Midlines;
import org.shoal.model.trajectory.Strays;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.proto.StoredResult;

@Schema(description = "Some frames. Each column of positions has a value for each animal, frame after frame.")
public record Positions(
        int firstFrame,
        @Schema(description = "Of each frame, in seconds.") List<Double> time,

        @Schema(description = "0 where the position is missing, as in y and probability.")
        float[] x,

        float[] y,
        float[] probability,

        @Schema(description = "0 missing, 1 seen, 2 inferred, 3 placed by a person.")
        int[] source,

        @Schema(description = "-1 where the position is in no blob.")
        int[] fragment,

        @Schema(description = "Blobs that look like one animal and have no identity.")
        List<Stray> strays,

        @Schema(description = "In a result without identities, the unbroken path that each is part of. Otherwise 0.")
        int[] tracklet,

        @Schema(description = "In radians; 9 where it is not known.")
        float[] heading,

        @Schema(description = "The points of each midline.") int midlinePoints,

        @Schema(
                description =
                        "For each position, x and y of each point from it, nose first, in sixteenths of a pixel; -32768 for none.")
        short[] midlines) {
    private static final float NO_HEADING = 9;

    public record Stray(int frame, int fragment, float x, float y) {}

    static Positions of(StoredResult head, Tracklets tracklets, List<Stretch> stretches) {
        int first = stretches.get(0).firstFrame();
        int end = stretches.get(stretches.size() - 1).endFrame();
        int size = (end - first) * head.getAnimals();
        Positions positions = new Positions(
                first,
                head.getRecording().getFrameTimesList().subList(first, end),
                new float[size],
                new float[size],
                new float[size],
                new int[size],
                new int[size],
                new ArrayList<>(),
                new int[size],
                new float[size],
                head.getMidlinePoints(),
                new short[2 * size * head.getMidlinePoints()]);
        stretches.forEach(positions::fill);
        Arrays.setAll(positions.tracklet, at -> tracklets.of(positions.fragment[at]));
        return positions;
    }

    private void fill(Stretch stretch) {
        Trajectories some = stretch.trajectories();
        int offset = (stretch.firstFrame() - firstFrame) * some.animals();
        for (int index = 0; index < some.size(); index++) {
            int at = some.at(index / some.animals(), index % some.animals());
            x[offset + index] = rounded(some.x().get(at));
            y[offset + index] = rounded(some.y().get(at));
            probability[offset + index] = rounded(some.probability().get(at));
            source[offset + index] = some.source().get(at);
            fragment[offset + index] = some.fragment().get(at);
            heading[offset + index] = Float.isNaN(some.heading().get(at))
                    ? NO_HEADING
                    : rounded(some.heading().get(at));
        }
        int[] lines = some.byFrame(some.midlines().offsets(), new FrameRange(0, some.frames()));
        for (int value = 0; value < 2 * lines.length; value++) {
            midlines[2 * offset * midlinePoints + value] = Midlines.steps(lines[value / 2], value % 2);
        }
        Strays found = stretch.strays();
        IntStream.range(0, found.count())
                .mapToObj(at -> new Stray(
                        found.frame().get(at),
                        found.fragment().get(at),
                        rounded(found.x().get(at)),
                        rounded(found.y().get(at))))
                .forEach(strays::add);
    }

    /** To hundredths, and NaN to 0. */
    private static float rounded(float value) {
        return Math.round(100 * value) / 100f;
    }
}
