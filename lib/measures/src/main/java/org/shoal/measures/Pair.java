package org.shoal.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shoal.model.FrameRange;

/** Two animals of one arena, counted from 0, in some frames. {@code apart} is their mean distance, in the calibration's unit. */
public record Pair(int one, int other, double secondsTracked, double contactSeconds, double apart) {
    /** Every pair of some animals, in their order. {@code contact} is in rectified pixels. */
    static List<Pair> all(FloorPaths paths, int[] animals, double contact, FrameRange frames) {
        TrialClock clock = paths.clock();
        double seconds = clock.duration(frames);
        TimeMean[] apart = new TimeMean[animals.length * (animals.length - 1) / 2];
        Arrays.setAll(apart, pair -> new TimeMean(seconds));
        double[] touching = new double[apart.length];
        double[] x = new double[animals.length];
        double[] y = new double[animals.length];
        for (int frame = frames.start(); frame < frames.end() && apart.length > 0; frame++) {
            double duration = clock.duration(frame);
            if (duration > 0) {
                for (int member = 0; member < animals.length; member++) {
                    x[member] = paths.x(frame, animals[member]);
                    y[member] = paths.y(frame, animals[member]);
                }
                add(x, y, duration, contact, apart, touching);
            }
        }
        List<Pair> pairs = new ArrayList<>();
        for (int one = 0; one < animals.length; one++) {
            for (int other = one + 1; other < animals.length; other++) {
                TimeMean own = apart[pairs.size()];
                pairs.add(new Pair(
                        animals[one],
                        animals[other],
                        own.seconds(),
                        own.isKnown() && !Double.isNaN(contact) ? touching[pairs.size()] : Double.NaN,
                        own.mean() / paths.map().pixelsPerUnit()));
            }
        }
        return pairs;
    }

    /** Adds one frame to the sums of every pair. */
    private static void add(
            double[] x, double[] y, double duration, double contact, TimeMean[] apart, double[] touching) {
        for (int one = 0, pair = 0; one < x.length; one++) {
            for (int other = one + 1; other < x.length; other++, pair++) {
                double across = x[one] - x[other];
                double down = y[one] - y[other];
                double distance = Math.sqrt(across * across + down * down);
                if (Double.isFinite(distance)) {
                    apart[pair].add(distance, duration);
                    touching[pair] += distance <= contact ? duration : 0;
                }
            }
        }
    }
}
