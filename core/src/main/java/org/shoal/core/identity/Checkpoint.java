package org.shoal.core.identity;

import org.shoal.core.crop.CropGeometry;

/**
 * A trained identity network, and where each animal lies in its embedding.
 *
 * @param savedModel a TensorFlow {@code saved_model.pb} that maps crops to unit vectors
 * @param weights the network's variables, to train on from
 * @param centres a unit vector for each identity
 * @param trust how far the embedding can be believed, from 0 to 1
 */
public record Checkpoint(
        byte[] savedModel, CropGeometry crop, int networkWidth, float[][] weights, float[][] centres, double trust) {}
