package org.shoal.model.fragment;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import org.shoal.model.blob.Body;
import org.shoal.model.math.Statistics;

/**
 * How fast these animals can move: the paper's stereotypical speed.
 *
 * @param topSpeed the 99th percentile of the steps within individual fragments, in pixels a frame
 */
public record SpeedModel(double topSpeed) {
    /** In body lengths: a centroid shifts by this much when part of a body hides. */
    private static final double SLACK_BODY_LENGTHS = 0.5;

    public static SpeedModel of(Fragments fragments) {
        DoubleArrayList steps = new DoubleArrayList();
        fragments.ofKind(Kind.INDIVIDUAL).forEach(fragment -> {
            int[] blobs = fragments.blobs(fragment);
            for (int i = 1; i < blobs.length; i++) {
                steps.add(fragments.table().distance(blobs[i - 1], blobs[i]));
            }
        });
        return new SpeedModel(
                steps.isEmpty() ? Double.POSITIVE_INFINITY : Statistics.percentile(steps.toDoubleArray(), 99));
    }

    /** Whether an animal could cover the distance in that many frames: up to twice the top speed is realistic. */
    public boolean allows(double distance, int frames) {
        return distance <= 2 * topSpeed * frames;
    }

    /** The same between the centroids of blobs that may each show only part of the body. */
    public boolean allows(Body body, double distance, int frames) {
        return allows(distance - SLACK_BODY_LENGTHS * body.length(), frames);
    }
}
