package org.shoal.formats;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.shoal.model.trajectory.Trajectories;

/** Each animal's area in pixels, over the frames that show it alone. NaN for an animal that none does. */
public record Areas(double[] mean, double[] median, double[] deviation) {
    public static Areas of(Trajectories trajectories) {
        int animals = trajectories.animals();
        Areas areas = new Areas(new double[animals], new double[animals], new double[animals]);
        for (int animal = 0; animal < animals; animal++) {
            float[] values = trajectories.area().read(trajectories.at(0, animal), trajectories.frames());
            int count = 0;
            double sum = 0;
            double squares = 0;
            for (int frame = 0; frame < trajectories.frames(); frame++) {
                float area = values[frame];
                if (!Float.isNaN(area)) {
                    values[count++] = area;
                    sum += area;
                    squares += (double) area * area;
                }
            }
            Arrays.sort(values, 0, count);
            double mean = sum / count;
            areas.mean[animal] = mean;
            areas.median[animal] = count == 0 ? Double.NaN : (values[(count - 1) / 2] + values[count / 2]) / 2.0;
            areas.deviation[animal] = Math.sqrt(Math.max(0, squares / count - mean * mean));
        }
        return areas;
    }

    /** Under idtracker.ai's names. */
    Map<String, double[]> byName() {
        Map<String, double[]> named = new LinkedHashMap<>();
        named.put("mean", mean);
        named.put("median", median);
        named.put("std", deviation);
        return named;
    }
}
