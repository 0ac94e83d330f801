package org.shoal.segmenter.candidate;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.background.PixelStatistics;
import org.shoal.segmenter.blob.BackgroundModel;
import org.shoal.segmenter.blob.Sample;
import org.shoal.settings.BackgroundSettings.Statistic;

/** For animals that differ from the floor by their colour more than by their brightness. */
public final class ColourDistance {
    /** A pixel has changed from this many grey levels on, or their worth in colour. */
    private static final int MIN_CHANGE_LEVELS = 20;

    /** Colour leads where it changes this many times as much as the grey. */
    private static final int MIN_COLOUR_RATIO = 2;

    /** That must hold for this share of what changes, which a dot of paint stays below. */
    private static final double MIN_COLOURED_SHARE = 0.25;

    private static final int MIN_COLOURED_PIXELS = 4;
    private static final int CHECKED_SAMPLES = 7;
    private static final int GRID_PIXELS = 2;

    private ColourDistance() {}

    /** Whether colour shows much that grey does not, going by a few samples. */
    static boolean matters(PixelStatistics scene) {
        List<Sample> few = Statistics.spread(scene.samples().size(), CHECKED_SAMPLES)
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

    private static boolean leads(Picture frame, Picture usual) {
        int byColour = 0;
        int byGrey = 0;
        for (int y = 0; y < frame.height(); y += GRID_PIXELS) {
            for (int x = 0; x < frame.width(); x += GRID_PIXELS) {
                int grey = Math.abs(frame.at(0, x, y) - usual.at(0, x, y));
                double all = frame.distance(usual, x, y);
                byColour += all > MIN_CHANGE_LEVELS && all > MIN_COLOUR_RATIO * grey ? 1 : 0;
                byGrey += grey > MIN_CHANGE_LEVELS / 2 && all > MIN_CHANGE_LEVELS && all <= MIN_COLOUR_RATIO * grey
                        ? 1
                        : 0;
            }
        }
        return byColour >= Math.max(MIN_COLOURED_PIXELS, MIN_COLOURED_SHARE * (byColour + byGrey));
    }
}
