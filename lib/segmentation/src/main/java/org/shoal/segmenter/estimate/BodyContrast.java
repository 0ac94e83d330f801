package org.shoal.segmenter.estimate;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.shoal.core.blob.Mask;
import org.shoal.core.image.GreyImage;
import org.shoal.core.math.Statistics;
import org.shoal.core.settings.BackgroundSettings.Polarity;
import org.shoal.core.settings.Bounds;
import org.shoal.segmenter.detect.Blob;
import org.shoal.segmenter.detect.View;

/**
 * How the animals stand out from the empty arena.
 *
 * @param depth the grey levels between the arena and the boldest part of a typical animal
 * @param floor the arena's grey where the animals are
 */
record BodyContrast(Polarity polarity, int depth, int floor) {
    /** Codecs alone change a still picture by nearly this many levels. */
    static final int FAINTEST = 10;

    /** A frame's peak is the difference that this many pixels reach: fewer than an animal has, more than a hot pixel. */
    static final int PEAK_PIXELS = 6;

    /** A first threshold, as a share of the peak; it only has to find the animals, not outline them. */
    private static final double FIRST_CUT = 0.4;

    private static final double BOLDEST = 0.9;

    /** An upper quartile, so that frames with the animals hidden do not count. */
    private static final double FRAMES_PERCENTILE = 70;

    /** Noise peaks at about five deviations in a frame. */
    private static final double ABOVE_NOISE = 6;

    /** Empty if nothing stands out from the arena's picture by more than the noise. */
    static Optional<BodyContrast> measure(
            Frames frames, GreyImage arena, Polarity polarity, double noise, int animals) {
        View view = frames.view();
        double[] peaks = frames.images().parallelStream()
                .mapToDouble(image -> peak(image, arena, polarity, view))
                .toArray();
        double peak = Statistics.percentile(peaks, FRAMES_PERCENTILE);
        if (peak <= Math.max(FAINTEST, ABOVE_NOISE * noise)) {
            return Optional.empty();
        }
        double cut = Math.max(FIRST_CUT * peak, (ABOVE_NOISE - 1) * noise);
        List<List<Blob>> found = frames.blobs(arena, polarity, new Bounds(cut, 255));
        Histogram depths = new Histogram();
        Histogram floors = new Histogram();
        for (int frame = 0; frame < found.size(); frame++) {
            GreyImage image = frames.images().get(frame);
            found.get(frame).stream()
                    .sorted(Comparator.comparingDouble(Blob::area).reversed())
                    .limit(animals == 0 ? Integer.MAX_VALUE : animals)
                    .forEach(blob ->
                            depths.add(boldest(blob.mask(), image, arena, polarity, floors), (long) blob.area()));
        }
        int depth = depths.quantile(0.5);
        return depth > FAINTEST
                ? Optional.of(new BodyContrast(polarity, depth, floors.quantile(0.5)))
                : Optional.empty();
    }

    private static int peak(GreyImage image, GreyImage arena, Polarity polarity, View view) {
        Histogram differences = new Histogram();
        byte[] pixels = image.pixels();
        byte[] empty = arena.pixels();
        boolean[] inside = view.region().inside();
        for (int at = 0; at < pixels.length; at++) {
            int difference = (pixels[at] & 0xFF) - (empty[at] & 0xFF);
            if (Math.abs(difference) > FAINTEST && inside[at]) {
                differences.add(towards(polarity, difference));
            }
        }
        return differences.fromTop(PEAK_PIXELS);
    }

    private static int boldest(Mask mask, GreyImage image, GreyImage arena, Polarity polarity, Histogram floors) {
        Histogram differences = new Histogram();
        for (int run = 0; run < mask.runCount(); run++) {
            for (int x = mask.start(run); x < mask.end(run); x++) {
                int floor = arena.at(x, mask.row(run));
                differences.add(towards(polarity, image.at(x, mask.row(run)) - floor));
                floors.add(floor);
            }
        }
        return differences.quantile(BOLDEST);
    }

    private static int towards(Polarity polarity, int difference) {
        return switch (polarity) {
            case ANY -> Math.abs(difference);
            case DARKER -> -difference;
            case LIGHTER -> difference;
        };
    }
}
