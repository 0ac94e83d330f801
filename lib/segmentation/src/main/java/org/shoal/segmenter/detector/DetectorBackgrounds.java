package org.shoal.segmenter.detector;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.BackgroundModel;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.settings.BackgroundSettings.Statistic;
import org.shoal.video.Frame;

/** The arena of each scene without its animals, at the network's size. */
final class DetectorBackgrounds {
    /** A pixel's colour comes from this many samples: those whose grey is nearest to the arena's. */
    private static final int NEAREST_SAMPLES = 5;

    private static final int MEDIAN_SAMPLES = 25;

    private DetectorBackgrounds() {}

    static List<Picture> of(PseudoLabels labels, DetectorModel model) {
        return IntStream.range(0, labels.backgrounds().size())
                .mapToObj(scene -> {
                    Picture arena = labels.backgrounds().get(scene);
                    List<Picture> frames = labels.sightings().stream()
                            .filter(sighting -> sighting.scene() == scene)
                            .map(sighting -> sighting.sample().picture())
                            .filter(picture -> picture.chroma().isPresent())
                            .toList();
                    boolean lacksColour = model.colour() && arena.chroma().isEmpty() && !frames.isEmpty();
                    return Frame.of(lacksColour ? coloured(arena.grey(), frames) : arena)
                            .shrunk(model.shrink())
                            .copy();
                })
                .toList();
    }

    /** The median colour, but where the median holds an animal that the arena's grey does not. */
    private static Picture coloured(GreyImage grey, List<Picture> all) {
        List<Picture> frames =
                Statistics.spread(all.size(), MEDIAN_SAMPLES).mapToObj(all::get).toList();
        Function<Integer, GreyImage> median = plane -> BackgroundModel.of(
                frames.stream().map(frame -> frame.planes().get(plane)).toList(), Statistic.MEDIAN);
        GreyImage usual = median.apply(0);
        int step = frames.get(0).step(1);
        Picture floor = new Picture(grey, Optional.of(new Chroma(median.apply(1), median.apply(2), step)));
        for (int y = 0; y < grey.height(); y += step) {
            for (int x = 0; x < grey.width(); x += step) {
                if (Math.abs(usual.at(x, y) - grey.at(x, y)) > 2 * NEAREST_SAMPLES) {
                    recolour(floor, x, y, all);
                }
            }
        }
        return floor;
    }

    private static void recolour(Picture floor, int x, int y, List<Picture> frames) {
        List<Picture> nearest = frames.stream()
                .sorted(Comparator.comparingInt(frame -> Math.abs(frame.at(0, x, y) - floor.at(0, x, y))))
                .limit(NEAREST_SAMPLES)
                .toList();
        for (int channel = 1; channel < Picture.CHANNELS; channel++) {
            int index = channel;
            GreyImage plane = floor.planes().get(channel);
            plane.pixels()[y / floor.step(channel) * plane.width() + x / floor.step(channel)] = (byte)
                    (nearest.stream().mapToInt(frame -> frame.at(index, x, y)).sum() / nearest.size());
        }
    }
}
