package org.shoal.postprocess.bodies;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Headings;
import org.shoal.model.identity.Timeline;
import org.shoal.model.motion.MotionModel;
import org.shoal.postprocess.gaps.GapSearch;
import org.shoal.postprocess.gaps.Occupancy;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;

/** Figures with their true poses in every frame, whose names a test can then mix up. */
final class TruePaths {
    static final int FRAMES = 90;

    /** The first meets the second around frame 25, and the third around frame 65. */
    static final List<Figure> THREE = List.of(
            Figure.swimming(0, 30, 160, 2, 0), Figure.swimming(1, 80, 110, 0, 2), Figure.swimming(2, 160, 30, 0, 2));

    final Fragments fragments;
    final int[] identities;
    final Continuity continuity;

    private final List<Figure> figures;
    private final Occupancy occupancy;
    private final Poses poses;

    TruePaths(List<Figure> figures) {
        this.figures = figures;
        Sketch sketch = new Sketch(320, FRAMES, figures);
        fragments = sketch.fragments();
        identities = sketch.identities(fragments);
        occupancy = new Occupancy(Timeline.of(fragments, figures.size(), identities.clone()));
        MotionModel motion = new MotionModel(fragments, sketch.body());
        GapSearch.route(occupancy, motion);
        poses = Poses.seen(occupancy, new Headings(fragments));
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int animal = 0; animal < figures.size(); animal++) {
                poses.set(occupancy.cell(frame, animal), truth(frame, animal));
            }
        }
        continuity = new Continuity(occupancy, poses, motion, true);
    }

    /** From one frame up to but not including another. */
    void exchange(int from, int to, int animal, int other) {
        IntStream.range(from, to).forEach(frame -> continuity.exchange(frame, animal, other));
    }

    /** For each frame, the figure whose pose an animal has. */
    int[] figuresOf(int animal) {
        return IntStream.range(0, FRAMES)
                .map(frame -> IntStream.range(0, figures.size())
                        .boxed()
                        .min(Comparator.comparingDouble(figure -> miss(frame, animal, figure)))
                        .orElseThrow())
                .toArray();
    }

    /** The fragment of the blob that an animal is in. */
    int fragment(int frame, int animal) {
        return fragments.of(occupancy.blob(frame, animal));
    }

    /** The heading tells figures apart in the frame where they are at one place. */
    private double miss(int frame, int animal, int figure) {
        Pose pose = poses.get(occupancy.cell(frame, animal));
        Pose truth = truth(frame, figure);
        return pose.distance(truth) + Math.abs(Pose.turn(pose.angle(), truth.angle()));
    }

    private Pose truth(int frame, int figure) {
        Figure.Place place = figures.get(figure).path().apply(frame).orElseThrow();
        return new Pose(place.x(), place.y(), place.heading(), 0);
    }
}
