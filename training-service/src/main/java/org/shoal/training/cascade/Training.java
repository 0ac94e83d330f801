package org.shoal.training.cascade;

import java.util.List;

/**
 * How one training went.
 *
 * @param images in the training and validation sets together, before they are turned
 */
public record Training(int images, List<Epoch> epochs, StopReason stop) {
    public Epoch last() {
        return epochs.get(epochs.size() - 1);
    }
}
