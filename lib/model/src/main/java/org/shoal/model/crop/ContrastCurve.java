package org.shoal.model.crop;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.shoal.model.math.Statistics;

/**
 * How the contrast of all animals together changes through a video, as when a night light flattens the picture. Thresholds follow it and crops are divided by it,
 * so an animal looks the same in every light, and one that is darker than the others stays so.
 *
 * @param frames the first of each stretch, rising; none if the contrast is steady
 * @param gains what the contrast of each stretch is multiplied by
 */
public record ContrastCurve(int[] frames, float[] gains) {
    public static final ContrastCurve STEADY = new ContrastCurve(new int[0], new float[0]);

    /** A stretch has this many crops, so that its mean depends little on their poses. */
    private static final int STRETCH_CROPS = 96;

    /** The variance between stretches must be this share of that within them. Otherwise it may come from which animals are in view. */
    private static final double MIN_VARIANCE_RATIO = 0.5;

    /** A standard deviation of the contrast's logarithm that does no harm. */
    private static final double HARMLESS_DEVIATION = 0.04;

    /** From crops in order of time, and the frame of each. */
    public static ContrastCurve of(Crops crops, IntUnaryOperator frameOfCrop) {
        int stretches = crops.count() / STRETCH_CROPS;
        if (stretches < 2) {
            return STEADY;
        }
        List<DescriptiveStatistics> levels = IntStream.range(0, stretches)
                .mapToObj(stretch -> new DescriptiveStatistics(
                        IntStream.range(stretch * STRETCH_CROPS, (stretch + 1) * STRETCH_CROPS)
                                .mapToDouble(crop -> Math.log(contrast(crops, crop)))
                                .toArray()))
                .toList();
        DescriptiveStatistics means = new DescriptiveStatistics(
                levels.stream().mapToDouble(DescriptiveStatistics::getMean).toArray());
        double within = levels.stream()
                .mapToDouble(DescriptiveStatistics::getVariance)
                .average()
                .orElseThrow();
        if (means.getVariance() < MIN_VARIANCE_RATIO * within || means.getStandardDeviation() < HARMLESS_DEVIATION) {
            return STEADY;
        }
        float[] gains = new float[stretches];
        for (int stretch = 0; stretch < stretches; stretch++) {
            gains[stretch] = (float) Math.exp(means.getMean() - means.getElement(stretch));
        }
        return new ContrastCurve(
                IntStream.range(0, stretches)
                        .map(stretch -> frameOfCrop.applyAsInt(stretch * STRETCH_CROPS))
                        .toArray(),
                gains);
    }

    public boolean isSteady() {
        return frames.length == 0;
    }

    public float gainAt(int frame) {
        return isSteady() ? 1 : gains[Math.max(0, Statistics.countBelow(frames, frame + 1) - 1)];
    }

    /** The crops as they would look in the video's mean light. */
    public Crops levelled(Crops crops, IntUnaryOperator frameOfCrop) {
        if (isSteady()) {
            return crops;
        }
        int size = crops.geometry().values();
        byte[] values = new byte[crops.values().length];
        for (int crop = 0; crop < crops.count(); crop++) {
            float gain = gainAt(frameOfCrop.applyAsInt(crop));
            for (int at = crop * size; at < (crop + 1) * size; at++) {
                values[at] = (byte)
                        Math.max(-Byte.MAX_VALUE, Math.min(Byte.MAX_VALUE, Math.round(gain * crops.values()[at])));
            }
        }
        return new Crops(crops.geometry(), crops.count(), values);
    }

    /** The mean over the pixels, each weighted by its own contrast, so that the body's size does not count. */
    private static double contrast(Crops crops, int crop) {
        // An empty crop has the least contrast that can be stored.
        double sum = 1 / Crops.FULL_CONTRAST;
        double squares = sum * sum;
        for (int pixel = 0; pixel < crops.geometry().pixels(); pixel++) {
            float size = crops.size(crop, pixel);
            sum += size;
            squares += size * size;
        }
        return squares / sum;
    }
}
