package org.shoal.postprocess.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shoal.model.image.Shift;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.postprocess.tracks.SegmentedFrames;

/**
 * A result as its witnesses look at it.
 *
 * @param seenIn for each identity some of the frames, from all over, in which it is seen alone
 * @param usualAreas each identity's median area when it is seen alone; NaN if it never is
 * @param whole whether these are all of the video's, and not one arena's among others
 */
record Tracks(
        Trajectories all,
        SegmentedFrames frames,
        double bodyLength,
        int[][] seenIn,
        double[] usualAreas,
        IntFunction<String> label,
        boolean whole) {
    private static final int SAMPLED_FRAMES = 1000;

    static Tracks of(Tracking tracking, SegmentedFrames frames, IntFunction<String> label, boolean whole) {
        Trajectories all = tracking.trajectories();
        int[][] seenIn = IntStream.range(0, all.animals())
                .mapToObj(animal -> seen(all, animal))
                .toArray(int[][]::new);
        double[] areas = IntStream.range(0, all.animals())
                .mapToDouble(animal -> Statistics.median(Arrays.stream(seenIn[animal])
                        .mapToDouble(frame -> all.area()[all.at(frame, animal)])
                        .toArray()))
                .toArray();
        return new Tracks(all, frames, tracking.bodyLength(), seenIn, areas, label, whole);
    }

    /** The number of animals, as the start of a sentence. */
    String count() {
        return (whole ? "number_of_animals is " : "It is taken to hold ") + all.animals();
    }

    int[] seen(int animal) {
        return seenIn[animal];
    }

    private static int[] seen(Trajectories all, int animal) {
        return Statistics.spread(
                IntStream.range(0, all.frames())
                        .filter(frame -> all.source()[all.at(frame, animal)] == Trajectories.SEEN)
                        .toArray(),
                SAMPLED_FRAMES);
    }

    boolean has(int frame, int animal) {
        return frame >= 0 && frame < all.frames() && all.source()[all.at(frame, animal)] != Trajectories.MISSING;
    }

    /** In the arena's own coordinates, which a knock does not move. */
    Point place(int frame, int animal) {
        Shift shift = frames.conditions().at(frame).shift();
        int at = all.at(frame, animal);
        return new Point(all.x()[at] - shift.x() * frames.scaleX(), all.y()[at] - shift.y() * frames.scaleY());
    }

    /** An identity's blob as a share of its usual area; NaN in a crossing. */
    double size(int frame, int animal) {
        return all.area()[all.at(frame, animal)] / usualAreas[animal];
    }

    /** "Animal 2", or "Animals 2, 5 and 3 more". */
    String name(List<Integer> animals) {
        int named = Math.min(animals.size(), 6);
        return (animals.size() == 1 ? "Animal " : "Animals ")
                + animals.stream().limit(named).map(label::apply).collect(Collectors.joining(", "))
                + (animals.size() > named ? " and " + (animals.size() - named) + " more" : "");
    }
}
