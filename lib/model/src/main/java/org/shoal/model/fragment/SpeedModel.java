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

    /** A longer video is judged by evenly spaced steps. */
    private static final int MAX_STEPS = 1_000_000;

    public static SpeedModel of(Fragments fragments) {
        DoubleArrayList steps = new DoubleArrayList();
        int stride = 1 + fragments.table().blobCount() / MAX_STEPS;
        fragments.ofKind(Kind.INDIVIDUAL).forEach(fragment -> {
            // All animals are sampled in the same frames, which keeps to few pages of the table.
            for (int frame = (fragments.start(fragment) / stride + 1) * stride;
                    frame < fragments.end(fragment);
                    frame += stride) {
                steps.add(fragments
                        .table()
                        .distance(fragments.blobAt(fragment, frame - 1), fragments.blobAt(fragment, frame)));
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
