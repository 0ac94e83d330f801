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
 * @param fewFragments whether training saw so few fragments that the network may know each by heart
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
        boolean fewFragments,
        ContrastCurve contrast) {
    /** Even clear clusters may have been learnt by heart, so no more trust than this is held against the paths. */
    public static final double MAX_TRUST = 0.999;

    /** Among few fragments, each makes much of its own identity's centre, and so looks more like it than it should. */
    private static final double FEW_FRAGMENTS_WEIGHT = 0.5;

    /** What the evidence of appearance is multiplied by when it is weighed against the paths. */
    public double appearanceWeight() {
        return fewFragments ? FEW_FRAGMENTS_WEIGHT * trust : trust;
    }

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
                fewFragments,
                contrast);
    }
}
