package org.shoal.network.graph;

import java.util.ArrayList;
import java.util.List;

/** A network's layers, and the size of the grey images that it takes. */
public record Architecture(int width, int height, List<Layer> layers) {
    /** Three strided convolutions that double their channels from {@code channels}, and a hidden dense layer. */
    public static Architecture compact(int width, int height, int channels, Layer... head) {
        List<Layer> layers = new ArrayList<>(List.of(
                new Layer.Centre(),
                new Layer.Convolution(channels, 3, 2),
                new Layer.Convolution(2 * channels, 3, 2),
                new Layer.Convolution(4 * channels, 3, 2),
                new Layer.Centre(),
                new Layer.Dense(8 * channels, true)));
        layers.addAll(List.of(head));
        return new Architecture(width, height, List.copyOf(layers));
    }
}
