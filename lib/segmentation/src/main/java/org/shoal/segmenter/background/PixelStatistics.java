package org.shoal.segmenter.background;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shoal.model.image.GreyImage;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.BackgroundModel;
import org.shoal.segmenter.blob.Histogram;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.BackgroundSettings.Statistic;

/** How each pixel varies over the levelled samples of one scene. */
public record PixelStatistics(
        List<Sample> samples, GreyImage lowest, GreyImage low, GreyImage median, GreyImage high, GreyImage highest) {
    /** {@code low} and {@code high} leave out this share of the samples, which puts them a deviation from the median. */
    private static final double TAIL_SHARE = 0.16;

    /** {@code lowest} and {@code highest} leave out this share, in which a hand or a flash may show. */
    private static final double OUTLIER_SHARE = 0.04;

    private static final int NOISE_POINTS = 4000;

    public static PixelStatistics of(List<Sample> samples) {
        List<GreyImage> ranks = BackgroundModel.quantiles(
                samples.stream().map(Sample::image).toList(),
                OUTLIER_SHARE,
                TAIL_SHARE,
                0.5,
                1 - TAIL_SHARE,
                1 - OUTLIER_SHARE);
        return new PixelStatistics(samples, ranks.get(0), ranks.get(1), ranks.get(2), ranks.get(3), ranks.get(4));
    }

    public GreyImage background(Statistic statistic) {
        return statistic == Statistic.MEDIAN
                ? median
                : BackgroundModel.of(samples.stream().map(Sample::image).toList(), statistic);
    }

    /** The grey levels by which noise alone takes a background away from the median. */
    public int bias(GreyImage background, View view) {
        return distance(background, view);
    }

    /** Each sample's robust standard deviation around the median. */
    public DoubleStream noise(View view) {
        return samples.stream().mapToDouble(sample -> Statistics.MAD_TO_DEVIATION * distance(sample.image(), view));
    }

    /**
     * The grey beyond which a pixel stands out from a background: by {@code least} levels, and by {@code times} its own
     * unrest. That is measured on the side away from the animals, where their visits do not add to it.
     */
    public GreyImage limit(GreyImage background, Polarity polarity, double least, double times) {
        int sign = polarity == Polarity.DARKER ? -1 : 1;
        byte[] away = (polarity == Polarity.DARKER ? high : low).pixels();
        byte[] behind = background.pixels();
        int[] margins = IntStream.rangeClosed(-255, 255)
                .map(unrest -> sign * (int) Math.max(least, times * unrest))
                .toArray();
        byte[] limit = new byte[behind.length];
        for (int at = 0; at < limit.length; at++) {
            int grey = behind[at] & 0xFF;
            limit[at] = (byte) Math.max(0, Math.min(255, grey + margins[255 + sign * (grey - (away[at] & 0xFF))]));
        }
        return new GreyImage(background.width(), background.height(), limit);
    }

    /** The median distance of a picture from the median, on a grid over the region. */
    private int distance(GreyImage image, View view) {
        int step = (int) Math.sqrt((double) view.regionArea() / NOISE_POINTS) | 1;
        Histogram distances = new Histogram();
        for (int y = 0; y < view.height(); y += step) {
            for (int x = 0; x < view.width(); x += step) {
                if (view.region().contains(x, y)) {
                    distances.add(Math.abs(image.at(x, y) - median.at(x, y)));
                }
            }
        }
        return distances.median();
    }
}
