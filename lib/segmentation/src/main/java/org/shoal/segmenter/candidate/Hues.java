package org.shoal.segmenter.candidate;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.BackgroundModel;
import org.shoal.segmenter.blob.Sample;
import org.shoal.settings.BackgroundSettings.Statistic;

/** For animals that differ from the floor by their colour more than by their brightness. */
public final class Hues {
    /** A pixel has changed from this many grey levels on, or their worth in colour. */
    private static final int CHANGED = 20;

    /** Colour leads where it changes this many times as much as the grey. */
    private static final int LEAD = 2;

    /** That must hold for this share of what changes, which a dot of paint stays below, and for this many pixels. */
    private static final double SHARE = 0.25;

    private static final int FEWEST = 4;
    private static final int GLANCE = 7;
    private static final int GRID = 2;

    private Hues() {}

    /** Whether colour shows much that grey does not, going by a few samples. */
    static boolean matter(PixelStatistics scene) {
        List<Sample> few = Statistics.spread(scene.samples().size(), GLANCE)
                .mapToObj(scene.samples()::get)
                .toList();
        Picture usual = median(scene.median(), few);
        return usual.chroma().isPresent()
                && 2
                                * few.parallelStream()
                                        .filter(sample -> leads(sample.picture(), usual))
                                        .count()
                        > few.size();
    }

    /** The grey with the samples' median colour, if most of them have any. */
    public static Picture median(GreyImage grey, List<Sample> samples) {
        List<Chroma> colours = samples.stream()
                .flatMap(sample -> sample.picture().chroma().stream())
                .toList();
        if (2 * colours.size() <= samples.size()) {
            return new Picture(grey);
        }
        Function<Function<Chroma, GreyImage>, GreyImage> median =
                plane -> BackgroundModel.of(colours.stream().map(plane).toList(), Statistic.MEDIAN);
        return new Picture(
                grey,
                Optional.of(new Chroma(
                        median.apply(Chroma::blueness),
                        median.apply(Chroma::redness),
                        colours.get(0).step())));
    }

    /** Each pixel's distance from the arena, in which every animal is light on black. */
    static Picture distances(Picture frame, Picture arena) {
        GreyImage distances = new GreyImage(frame.width(), frame.height());
        for (int y = 0; y < frame.height(); y++) {
            for (int x = 0; x < frame.width(); x++) {
                distances.pixels()[y * frame.width() + x] = (byte) Math.min(255, frame.distance(arena, x, y));
            }
        }
        return new Picture(distances);
    }

    private static boolean leads(Picture frame, Picture usual) {
        int byColour = 0;
        int byGrey = 0;
        for (int y = 0; y < frame.height(); y += GRID) {
            for (int x = 0; x < frame.width(); x += GRID) {
                int grey = Math.abs(frame.at(0, x, y) - usual.at(0, x, y));
                double all = frame.distance(usual, x, y);
                byColour += all > CHANGED && all > LEAD * grey ? 1 : 0;
                byGrey += grey > CHANGED / 2 && all > CHANGED && all <= LEAD * grey ? 1 : 0;
            }
        }
        return byColour >= Math.max(FEWEST, SHARE * (byColour + byGrey));
    }
}
