package org.shoal.cli.evaluate;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.shoal.model.Progress;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Shift;
import org.shoal.model.region.Region.Point;
import org.shoal.segmenter.FrameSegmenter;
import org.shoal.segmenter.SegmentedFrame;
import org.shoal.segmenter.background.SampledScenes;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.candidate.Hints;
import org.shoal.segmenter.candidate.Source;
import org.shoal.segmenter.plan.FrameSample;
import org.shoal.segmenter.plan.Plan;
import org.shoal.segmenter.plan.PlanSettings;
import org.shoal.segmenter.plan.Planner;
import org.shoal.settings.SegmentationSettings;
import org.shoal.settings.Settings;
import org.shoal.video.Frame;

/**
 * One plan, judged on the labelled frames of its case.
 *
 * @param found the share of the labelled animals that have a blob
 * @param spare the blobs beyond the number of animals, in the mean frame
 */
record PlanningRun(Plan plan, double found, double spare, double seconds) {
    /** Empty if the planner finds no animal. */
    static Optional<PlanningRun> of(String name, PlanningCase frames, Settings given, Set<Source> without) {
        long start = System.nanoTime();
        SegmentationSettings settings = given.segmentation();
        View view = View.of(List.of(), frames.width(), frames.height(), frames.width(), frames.height());
        SampledScenes scenes =
                new SampledScenes(frames::samples, Optional.empty(), view, SampledScenes.Preparation.of(settings));
        Planner planner = new Planner(
                new FrameSample(name, scenes, frames::heldBack, List::of),
                new Hints(given.animals(), List.of(), without),
                Optional.empty(),
                given.seed(),
                Progress.NONE);
        return planner.plan(settings).map(plan -> {
            double seconds = (System.nanoTime() - start) / 1e9;
            Settings complete = Settings.parse(PlanSettings.of(plan, settings, view, planner.levels()));
            FrameSegmenter segmenter =
                    planner.segmenter(complete.segmentation(), view).frames(given.animals());
            long found = 0;
            long labels = 0;
            double spare = 0;
            for (Sample frame : frames.labelled()) {
                SegmentedFrame segmented = segmenter.segment(frame.frame(), Frame.of(frame.picture()));
                List<Mask> blobs = segmented.flooded()
                        ? List.of()
                        : segmented.blobs().stream().map(Blob::mask).toList();
                Shift shift = segmented.condition().shift();
                List<Point> animals = frames.truth().stream()
                        .filter(one -> one.frame() == frame.frame() && !one.partial())
                        .map(one -> new Point(one.x() - shift.x(), one.y() - shift.y()))
                        .toList();
                labels += animals.size();
                found += animals.stream()
                        .filter(animal ->
                                blobs.stream().anyMatch(blob -> holds(blob, animal, animals, frames.radius())))
                        .count();
                spare += Math.max(0, blobs.size() - given.animals());
            }
            return new PlanningRun(
                    plan,
                    (double) found / Math.max(1, labels),
                    spare / frames.labelled().size(),
                    seconds);
        });
    }

    /** A blob holds an animal if its centre is near it, or if it is near this one and another, which later stages part. */
    private static boolean holds(Mask blob, Point animal, List<Point> all, double radius) {
        Moments centre = Moments.of(blob);
        Predicate<Point> touches = point -> blob.distance(point.x(), point.y()) <= radius / 3;
        return Math.hypot(centre.x() - animal.x(), centre.y() - animal.y()) <= radius
                || (touches.test(animal) && all.stream().filter(touches).count() > 1);
    }
}
