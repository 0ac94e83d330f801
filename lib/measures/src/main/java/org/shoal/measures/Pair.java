package org.shoal.measures;

import org.shoal.model.FrameRange;

/** Two animals of one arena, counted from 0, in some frames. {@code apart} is their mean distance, in the calibration's unit. */
public record Pair(int one, int other, double secondsTracked, double contactSeconds, double apart) {
    /** {@code contact} is in rectified pixels. */
    static Pair of(FloorPaths paths, int one, int other, double contact, FrameRange frames) {
        TrialClock clock = paths.clock();
        TimeMean apart = new TimeMean(clock.duration(frames));
        double touching = 0;
        for (int frame = frames.start(); frame < frames.end(); frame++) {
            double across = paths.x(frame, one) - paths.x(frame, other);
            double down = paths.y(frame, one) - paths.y(frame, other);
            double distance = Math.sqrt(across * across + down * down);
            if (Double.isFinite(distance) && clock.duration(frame) > 0) {
                apart.add(distance, clock.duration(frame));
                touching += distance <= contact ? clock.duration(frame) : 0;
            }
        }
        return new Pair(
                one,
                other,
                apart.seconds(),
                apart.isKnown() && !Double.isNaN(contact) ? touching : Double.NaN,
                apart.mean() / paths.map().pixelsPerUnit());
    }
}
