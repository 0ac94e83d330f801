package org.shoal.network.graph;

import java.util.ArrayList;
import java.util.List;
import org.shoal.model.crop.CropGeometry;

/** A network's layers, and the size of the images that it takes. */
public record Architecture(int width, int height, int channels, List<Layer> layers) {
    /** The width and height of a network that takes images of any size. */
    public static final int ANY_SIZE = -1;

    /** For grey images. */
    public Architecture(int width, int height, List<Layer> layers) {
        this(width, height, 1, layers);
    }

    /** Three strided convolutions that double their channels from {@code channels}, and a hidden dense layer. */
    public static Architecture compact(CropGeometry crop, int channels, Layer... head) {
        List<Layer> layers = new ArrayList<>(List.of(
                new Layer.Centre(),
                new Layer.Convolution(channels, 3, 2),
                new Layer.Convolution(2 * channels, 3, 2),
                new Layer.Convolution(4 * channels, 3, 2),
                new Layer.Centre(),
                new Layer.Dense(8 * channels, true)));
        layers.addAll(List.of(head));
        return new Architecture(crop.width(), crop.height(), crop.channels(), List.copyOf(layers));
    }
}
