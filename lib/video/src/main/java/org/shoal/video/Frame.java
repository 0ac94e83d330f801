package org.shoal.video;

import java.util.Optional;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;

/** A decoded frame: its brightness without a copy, and its colour if it has any and that was asked for. */
public record Frame(Luma luma, Optional<Chroma> chroma) {
    public Frame(Luma luma) {
        this(luma, Optional.empty());
    }

    public static Frame of(Picture picture) {
        return new Frame(Luma.of(picture.grey()), picture.chroma());
    }

    /** A copy on the heap, which outlives the decoder's buffer. */
    public Frame kept() {
        return new Frame(luma.kept(), chroma);
    }

    public Picture toPicture() {
        return shrunk(1);
    }

    /** As {@link Luma#shrunk}. */
    public Picture shrunk(int side) {
        GreyImage grey = luma.shrunk(side);
        return new Picture(grey, chroma.map(colour -> colour.shrunk(side, grey.width(), grey.height())));
    }
}
