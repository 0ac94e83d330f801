package org.shoal.model.image;

import java.util.List;
import java.util.Optional;

/** A grey image and, if it has any, its colour. Beyond its edge, the edge is repeated. */
public record Picture(GreyImage grey, Optional<Chroma> chroma) {
    /** A picture in colour has this many channels: grey, blueness and redness. */
    public static final int CHANNELS = 3;

    public Picture(GreyImage grey) {
        this(grey, Optional.empty());
    }

    public int width() {
        return grey.width();
    }

    public int height() {
        return grey.height();
    }

    public int at(int channel, int x, int y) {
        if (channel == 0) {
            return grey.atClamped(x, y);
        }
        if (chroma.isEmpty()) {
            return Chroma.NEUTRAL;
        }
        return channel == 1 ? chroma.get().blue(x, y) : chroma.get().red(x, y);
    }

    /** As 0xRRGGBB. */
    public int rgb(int x, int y) {
        int level = grey.atClamped(x, y);
        return chroma.isEmpty() ? 0x010101 * level : chroma.get().rgb(x, y, level);
    }

    /** How far a pixel lies from the same one of another picture, in grey levels, with colour counted in. */
    public double distance(Picture other, int x, int y) {
        int lighter = at(0, x, y) - other.at(0, x, y);
        int bluer = Chroma.GREY_LEVELS * (at(1, x, y) - other.at(1, x, y));
        int redder = Chroma.GREY_LEVELS * (at(2, x, y) - other.at(2, x, y));
        return Math.sqrt(lighter * lighter + bluer * bluer + redder * redder);
    }

    /** The grey, and then the colour's two planes if there are any. */
    public List<GreyImage> planes() {
        return chroma.map(colour -> List.of(grey, colour.blueness(), colour.redness()))
                .orElse(List.of(grey));
    }

    /** The pixels, across, that one of a plane stands for. */
    public int step(int plane) {
        return plane == 0 ? 1 : chroma.orElseThrow().step();
    }

    /** A copy that can be painted on. */
    public Picture copy() {
        return new Picture(
                grey.copy(),
                chroma.map(colour ->
                        new Chroma(colour.blueness().copy(), colour.redness().copy(), colour.step())));
    }
}
