package org.shoal.segmenter.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.core.image.GreyImage;
import org.shoal.core.math.Statistics;
import org.shoal.core.settings.BackgroundSettings.Polarity;
import org.shoal.segmenter.detect.View;

/** What the arena looks like around a pixel, judged from one picture, so also where an animal never leaves. */
final class Scenery {
    /** The picture is cut into about this many blocks a side: each is far larger than an animal. */
    private static final int BLOCKS = 6;

    /** Each block's median is taken on about this many points a side. */
    private static final int POINTS = 40;

    /** Animals are of both kinds if the rarer has this share of the other's evidence. */
    private static final double MIXED = 0.4;

    /** Changes below this share of the largest are noise, ripples or shadows. */
    private static final double WEAK = 0.4;

    /** A frame in which this share of the region changes, and far more than in the others, shows a flash or a hand. */
    private static final double DISTURBED = 0.03;

    private Scenery() {}

    /** Each pixel as the median of its block, within the region. */
    static GreyImage flattened(GreyImage picture, View view) {
        int side = Math.max(1, Math.max(picture.width(), picture.height()) / BLOCKS);
        int step = Math.max(1, side / POINTS);
        GreyImage flat = new GreyImage(picture.width(), picture.height());
        for (int top = 0; top < picture.height(); top += side) {
            int bottom = Math.min(picture.height(), top + side);
            for (int left = 0; left < picture.width(); left += side) {
                int right = Math.min(picture.width(), left + side);
                Histogram greys = new Histogram();
                for (int y = Math.max(0, bottom - side); y < bottom; y += step) {
                    for (int x = Math.max(0, right - side); x < right; x += step) {
                        greys.add(picture.at(x, y), view.region().contains(x, y) ? 1 : 0);
                    }
                }
                byte median = (byte) greys.quantile(0.5);
                for (int y = top; y < bottom; y++) {
                    Arrays.fill(flat.pixels(), y * picture.width() + left, y * picture.width() + right, median);
                }
            }
        }
        return flat;
    }

    /**
     * Whether animals are darker or lighter than the arena. Where one has passed, a pixel has had two greys. The
     * animal's is the rarer in time, and the less like the surroundings. Either test alone can err, at a resting place
     * or by a wall, so only pixels at which they agree count.
     */
    static Polarity polarity(List<GreyImage> frames, GreyImage median, View view) {
        byte[] usual = median.pixels();
        byte[] around = flattened(median, view).pixels();
        boolean[] inside = view.region().inside();
        List<long[]> changes = frames.parallelStream()
                .map(frame -> {
                    long[] differences = new long[511];
                    byte[] pixels = frame.pixels();
                    for (int at = 0; at < pixels.length; at++) {
                        int grey = pixels[at] & 0xFF;
                        int base = usual[at] & 0xFF;
                        if (Math.abs(grey - base) > BodyContrast.FAINTEST && inside[at]) {
                            int near = around[at] & 0xFF;
                            differences[255 + grey - base] += Math.abs(grey - near) > Math.abs(base - near) ? 1 : 0;
                        }
                    }
                    return differences;
                })
                .toList();
        double usualChange = Statistics.median(changes.stream()
                .mapToDouble(frame -> Arrays.stream(frame).sum())
                .toArray());
        long[] counts = changes.stream()
                .filter(frame -> Arrays.stream(frame).sum() <= Math.max(DISTURBED * view.regionArea(), 3 * usualChange))
                .reduce((a, b) ->
                        IntStream.range(0, a.length).mapToLong(i -> a[i] + b[i]).toArray())
                .orElseThrow();
        Histogram sizes = new Histogram();
        IntStream.range(0, counts.length).forEach(i -> sizes.add(Math.abs(i - 255), counts[i]));
        int least = (int) (WEAK * sizes.fromTop((long) BodyContrast.PEAK_PIXELS * frames.size()));
        double darker = 0;
        double lighter = 0;
        for (int size = least; size <= 255; size++) {
            darker += (double) size * size * counts[255 - size];
            lighter += (double) size * size * counts[255 + size];
        }
        if (Math.min(darker, lighter) > MIXED * Math.max(darker, lighter)) {
            return Polarity.ANY;
        }
        return darker >= lighter ? Polarity.DARKER : Polarity.LIGHTER;
    }
}
