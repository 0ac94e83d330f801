package org.shoal.segmenter.candidate;

import java.util.List;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;

/**
 * An epoch's arena without its animals: what seeds stand out from.
 *
 * @param residents the bodies, with their limbs, that never leave their place and have been painted over
 */
public record EmptyArena(Picture picture, List<Mask> residents) {
    public EmptyArena(Picture picture) {
        this(picture, List.of());
    }
}
