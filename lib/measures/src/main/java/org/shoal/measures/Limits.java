package org.shoal.measures;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.shoal.model.FrameRange;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Acquisition;
import org.shoal.model.trajectory.VideoFacts;
import org.shoal.settings.Calibration;
import org.shoal.settings.MeasureSettings;

/** The {@link Note}s that hold for all animals of an arena. */
record Limits(FloorPaths paths, MeasureSettings settings) {
    /** A shape is often drawn a little over the edge. Beyond this share of the picture's size, it was drawn on another. */
    private static final double MAX_OVERHANG_SHARE = 0.05;

    Set<Note> of(Period period) {
        Acquisition acquisition = paths.clock().video().acquisition();
        FrameRange frames = period.frames();
        Calibration scale = settings.scale();
        Map<Note, Boolean> holds = Map.of(
                Note.ASSUMED_RATE, acquisition.rateAssumed(),
                Note.REPEATED_FRAMES, paths.hasRepeats(frames),
                Note.PAUSED, frames.contains(acquisition.afterPause().nextSetBit(frames.start() + 1)),
                Note.ZONE_OUTSIDE_PICTURE,
                        isOutside(settings.zones().stream()
                                .filter(zone -> !zone.hidden())
                                .flatMap(zone -> zone.shape().stream())),
                Note.CALIBRATION_OUTSIDE_PICTURE,
                        isOutside(Stream.concat(
                                scale.line().stream(), scale.points().stream().map(Calibration.ControlPoint::pixel))),
                Note.CALIBRATION_MISFIT, paths.map().misfits(),
                Note.CUT_SHORT, period.cutShort() && !Double.isNaN(period.start()),
                Note.NO_START, Double.isNaN(period.start()));
        Set<Note> notes = EnumSet.noneOf(Note.class);
        holds.keySet().stream().filter(holds::get).forEach(notes::add);
        return notes;
    }

    /** Another tracker's result may not say the picture's size. */
    private boolean isOutside(Stream<Point> points) {
        VideoFacts video = paths.clock().video();
        return video.width() > 0
                && points.anyMatch(point ->
                        Math.max(Math.abs(point.x() / video.width() - 0.5), Math.abs(point.y() / video.height() - 0.5))
                                > 0.5 + MAX_OVERHANG_SHARE);
    }
}
