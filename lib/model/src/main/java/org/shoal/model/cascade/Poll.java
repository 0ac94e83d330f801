package org.shoal.model.cascade;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.shoal.model.Progress;
import org.shoal.model.crop.Crops;
import org.shoal.model.crop.DiagonalCropper;
import org.shoal.model.fragment.Fragments;

/**
 * Shows the identification network every image of some fragments (the paper's "Single image identification").
 *
 * @param network gives the last layer's activations for each image
 */
public record Poll(Fragments fragments, int animals, DiagonalCropper cropper, Function<Crops, float[][]> network) {
    /** Few enough for the paper's network to report progress every few seconds on a CPU. */
    private static final int IMAGES_AT_ONCE = 4096;

    /** The votes of each of the given fragments. */
    public Map<Integer, Votes> votes(int[] asked, Progress progress) {
        int[] blobs = Arrays.stream(asked)
                .flatMap(fragment -> Arrays.stream(fragments.blobs(fragment)))
                .sorted()
                .toArray();
        int[] identities = new int[blobs.length];
        float[] softmax = new float[blobs.length];
        for (int from = 0; from < blobs.length; from += IMAGES_AT_ONCE) {
            int to = Math.min(blobs.length, from + IMAGES_AT_ONCE);
            float[][] activations = network.apply(cropper.cut(Arrays.copyOfRange(blobs, from, to)));
            for (int image = from; image < to; image++) {
                double[] logs = LogSpace.normalised(activations[image - from]);
                identities[image] = LogSpace.argMax(logs);
                softmax[image] = (float) Math.exp(logs[identities[image]]);
            }
            progress.report("Identifying fragments", to, blobs.length);
        }
        Map<Integer, Votes> votes = new HashMap<>();
        for (int fragment : asked) {
            int[] images = Arrays.stream(fragments.blobs(fragment))
                    .map(blob -> Arrays.binarySearch(blobs, blob))
                    .toArray();
            votes.put(
                    fragment,
                    Votes.of(
                            animals,
                            Arrays.stream(images)
                                    .map(image -> identities[image])
                                    .toArray(),
                            Arrays.stream(images)
                                    .mapToDouble(image -> softmax[image])
                                    .toArray()));
        }
        return votes;
    }
}
