package org.shoal.model.image;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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

    /** Each pixel's {@link #distance} from another picture, up to 255. */
    public GreyImage distances(Picture other) {
        GreyImage distances = new GreyImage(width(), height());
        byte[] levels = distances.pixels();
        byte[] mine = grey.pixels();
        byte[] theirs = other.grey.pixels();
        for (int at = 0; at < levels.length; at++) {
            levels[at] = (byte) Math.abs((mine[at] & 0xFF) - (theirs[at] & 0xFF));
        }
        if (chroma.isPresent() || other.chroma.isPresent()) {
            int step = Stream.concat(chroma.stream(), other.chroma.stream())
                    .mapToInt(Chroma::step)
                    .min()
                    .orElse(1);
            int[] squares = new int[width() / step + 1];
            for (int y = 0; y < height(); y++) {
                for (int x = 0; x < width() && y % step == 0; x += step) {
                    int blue = Chroma.GREY_LEVELS * (at(1, x, y) - other.at(1, x, y));
                    int red = Chroma.GREY_LEVELS * (at(2, x, y) - other.at(2, x, y));
                    squares[x / step] = blue * blue + red * red;
                }
                for (int x = 0, at = y * width(); x < width(); x++, at++) {
                    int level = levels[at] & 0xFF;
                    levels[at] = (byte) Math.min(255, Math.sqrt(level * level + squares[x / step]));
                }
            }
        }
        return distances;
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
