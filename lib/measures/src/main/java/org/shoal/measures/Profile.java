package org.shoal.measures;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.shoal.model.FrameRange;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.VideoFacts;

/**
 * One animal's speed over its trial, and where in its arena it spent its time. The arena is the box around its wall, or else the picture.
 *
 * @param times in seconds from the trial's start
 * @param speeds the mean around each of those; NaN where it is not known
 * @param occupancy the share of its time in each cell of a grid over the arena, row by row
 * @param aspect the arena's width over its height
 * @param rings the wall and the zones, with the arena running from 0 to 1
 */
public record Profile(
        double[] times, double[] speeds, double[] occupancy, double aspect, List<MeasureOverview.Ring> rings) {

    public static final int GRID_CELLS = 32;

    /** In the order of the identities. */
    public static List<Profile> of(Measures measures) {
        Map<Integer, Profile> profiles = new TreeMap<>();
        List<Floorplan> plans = measures.plans();
        for (int arena = 0; arena < plans.size(); arena++) {
            Floorplan plan = plans.get(arena);
            Period trial = measures.parts(Division.TRIAL).get(arena).period();
            Rectangle2D box = plan.usableWall().map(Border::box).orElseGet(() -> picture(measures.trial()));
            int[] slices = IntStream.range(0, measures.slices().size())
                    .filter(slice -> middle(measures, slice) >= trial.start() && middle(measures, slice) <= trial.end())
                    .toArray();
            double[] times = Arrays.stream(slices)
                    .mapToDouble(slice -> middle(measures, slice) - trial.start())
                    .toArray();
            List<MeasureOverview.Ring> rings = MeasureOverview.rings(plan, measures.settings()).stream()
                    .map(ring -> new MeasureOverview.Ring(
                            ring.zone(),
                            ring.corners().stream()
                                    .map(corner -> within(box, corner.x(), corner.y()))
                                    .toList()))
                    .toList();
            for (int animal : plan.arena().animals()) {
                profiles.put(
                        animal,
                        new Profile(
                                times,
                                Arrays.stream(slices)
                                        .mapToDouble(slice -> measures.speeds(animal)[slice])
                                        .toArray(),
                                occupancy(measures.trial(), animal, trial.frames(), box),
                                box.getWidth() / box.getHeight(),
                                rings));
            }
        }
        return List.copyOf(profiles.values());
    }

    private static double middle(Measures measures, int slice) {
        return (measures.slices().get(slice).start()
                        + measures.slices().get(slice).end())
                / 2;
    }

    /** Another tracker's result may not say the picture's size, and its positions then show it. */
    private static Rectangle2D picture(TrialPaths trial) {
        VideoFacts video = trial.clock().video();
        Rectangle2D box = new Rectangle2D.Double(-0.5, -0.5, Math.max(1, video.width()), Math.max(1, video.height()));
        if (video.width() == 0) {
            IntStream.range(0, trial.x().size())
                    .filter(trial::has)
                    .forEach(at -> box.add(trial.x().get(at), trial.y().get(at)));
        }
        return box;
    }

    /** An animal that leans over the wall counts for the nearest cell. */
    private static double[] occupancy(TrialPaths trial, int animal, FrameRange frames, Rectangle2D box) {
        double[] seconds = new double[GRID_CELLS * GRID_CELLS];
        trial.x().bits().forEachWritten(trial.at(frames.start(), animal), trial.at(frames.end(), animal), at -> {
            if (trial.has(at)) {
                Point place = within(box, trial.x().get(at), trial.y().get(at));
                seconds[cell(place.y()) * GRID_CELLS + cell(place.x())] +=
                        trial.clock().duration(at - trial.at(0, animal));
            }
        });
        double all = Arrays.stream(seconds).sum();
        return Arrays.stream(seconds).map(own -> all > 0 ? own / all : 0).toArray();
    }

    private static int cell(double share) {
        return (int) Math.max(0, Math.min(GRID_CELLS - 1, share * GRID_CELLS));
    }

    private static Point within(Rectangle2D box, double x, double y) {
        return new Point((x - box.getX()) / box.getWidth(), (y - box.getY()) / box.getHeight());
    }
}
