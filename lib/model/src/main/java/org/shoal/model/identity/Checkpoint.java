package org.shoal.model.identity;

import java.util.Arrays;
import java.util.List;
import org.shoal.model.crop.ContrastCurve;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.Crops;

/**
 * A trained identity network, and what it knows of each animal.
 *
 * @param savedModel a TensorFlow {@code saved_model.pb} that maps crops to unit vectors
 * @param bodySize the typical {@link org.shoal.model.blob.Body#major} in the video, to allow for another magnification
 * @param weights the network's variables, to train on from
 * @param centres a unit vector for each identity
 * @param exemplars some crops of each identity, for another network to judge
 * @param trust how far the embedding can be believed, from 0 to 1
 * @param contrast by which the crops of its own video are levelled
 */
public record Checkpoint(
        byte[] savedModel,
        CropGeometry crop,
        double bodySize,
        int networkWidth,
        float[][] weights,
        float[][] centres,
        List<Crops> exemplars,
        double trust,
        ContrastCurve contrast) {
    public int animals() {
        return centres.length;
    }

    /** The geometry that shows the animals of another video as large as this network knows them. */
    public CropGeometry cropFor(double otherBodySize) {
        return new CropGeometry(crop.width(), crop.height(), crop.scale() * otherBodySize / bodySize, crop.colour());
    }

    /** The same checkpoint with identity {@code order[i]} as identity {@code i}. */
    public Checkpoint renumbered(int[] order) {
        return new Checkpoint(
                savedModel,
                crop,
                bodySize,
                networkWidth,
                weights,
                Arrays.stream(order).mapToObj(identity -> centres[identity]).toArray(float[][]::new),
                Arrays.stream(order).mapToObj(exemplars::get).toList(),
                trust,
                contrast);
    }
}
