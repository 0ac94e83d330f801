package org.shoal.segmenter.candidate;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.segmenter.background.PixelStatistics;
import org.shoal.settings.BackgroundSettings.Polarity;

/**
 * One guess at the arena without its animals, for candidates to stand out from.
 *
 * @param darker for each scene, what dark animals are looked for against
 * @param lighter the same for light animals
 * @param byColour whether candidates are taken by their distance in colour, so that all are light on a floor of 0
 */
record BackgroundProposal(Source source, List<Picture> darker, List<Picture> lighter, boolean byColour) {
    /** An extreme holds the floor, and not noise, where it lies this many times the faintest contrast from the median. */
    private static final double MIN_EXTREME_CONTRASTS = 1.5;

    static BackgroundProposal of(Source source, List<Picture> pictures, boolean byColour) {
        return new BackgroundProposal(source, pictures, pictures, byColour);
    }

    /** Each pixel's lightest grey for dark animals, and its darkest for light ones. An animal that leaves its place for a few samples is not in it. */
    static BackgroundProposal extremes(List<PixelStatistics> scenes, double faintest) {
        double least = MIN_EXTREME_CONTRASTS * faintest;
        return new BackgroundProposal(
                Source.EXTREMES,
                scenes.stream()
                        .map(scene -> beyondNoise(scene.highest(), scene.median(), least))
                        .toList(),
                scenes.stream()
                        .map(scene -> beyondNoise(scene.lowest(), scene.median(), least))
                        .toList(),
                false);
    }

    List<Picture> against(Polarity polarity) {
        return polarity == Polarity.DARKER ? darker : lighter;
    }

    /** The same, with the regions painted over that may be animals which never leave their place. */
    BackgroundProposal inpainted(Source name, List<RegionProposals> regions) {
        Function<Polarity, List<Picture>> painted = polarity -> IntStream.range(0, regions.size())
                .mapToObj(scene -> regions.get(scene)
                        .inpainted(against(polarity).get(scene), polarity, name == Source.INPAINTED_MEDIAN))
                .toList();
        List<List<Picture>> both = Stream.of(Polarity.DARKER, Polarity.LIGHTER)
                .parallel()
                .map(painted)
                .toList();
        return new BackgroundProposal(name, both.get(0), both.get(1), byColour);
    }

    private static Picture beyondNoise(GreyImage extreme, GreyImage median, double least) {
        GreyImage background = median.copy();
        byte[] pixels = background.pixels();
        byte[] far = extreme.pixels();
        for (int at = 0; at < pixels.length; at++) {
            pixels[at] = Math.abs((far[at] & 0xFF) - (pixels[at] & 0xFF)) > least ? far[at] : pixels[at];
        }
        return new Picture(background);
    }
}
