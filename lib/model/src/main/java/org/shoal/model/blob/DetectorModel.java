package org.shoal.model.blob;

/**
 * A network that finds the animals of one rig.
 *
 * @param shrink the segmented pixels, across, that one of the network's stands for
 * @param colour whether it is shown colour
 * @param floor the usual grey around the animals
 * @param depth the grey levels by which the faintest kind of animal differs from that
 * @param noise the grey levels that noise alone stays below
 * @param smallest the area of the smallest kind of animal, in segmented pixels; {@code largest} likewise
 * @param savedModel a TensorFlow {@code saved_model.pb}; empty until it is trained
 */
public record DetectorModel(
        int shrink,
        boolean colour,
        double floor,
        double depth,
        double noise,
        double smallest,
        double largest,
        byte[] savedModel) {

    public DetectorModel trained(byte[] network) {
        return new DetectorModel(shrink, colour, floor, depth, noise, smallest, largest, network);
    }
}
