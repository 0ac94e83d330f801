package org.shoal.segmenter.blob;

import static org.shoal.segmenter.blob.PixelRule.HIGH_BITS;
import static org.shoal.segmenter.blob.PixelRule.LOW_BITS;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.image.GreyImage;
import org.shoal.settings.BackgroundSettings.Statistic;

/** The arena without its animals: a statistic of each pixel over sampled frames, truncated to 8 bits. */
public final class BackgroundModel {
    /** Pixels sorted together, eight to a long: few enough for all frames to stay in the cache. */
    private static final int STRIP_PIXELS = 1024;

    private static final int STRIPS_PER_TASK = 32;

    private BackgroundModel() {}

    /** Nothing is masked here, so a masked median is the plain one. */
    public static GreyImage of(List<GreyImage> frames, Statistic statistic) {
        return switch (statistic) {
            case MEAN -> mean(frames);
            case MIN -> quantiles(frames, 0).get(0);
            case MEDIAN, MASKED_MEDIAN -> quantiles(frames, 0.5).get(0);
            case MAX -> quantiles(frames, 1).get(0);
        };
    }

    /** For each share from 0 to 1, the value that this share of the frames stay below. A half gives the median. */
    public static List<GreyImage> quantiles(List<GreyImage> frames, double... shares) {
        GreyImage first = frames.get(0);
        List<GreyImage> images = Arrays.stream(shares)
                .mapToObj(share -> new GreyImage(first.width(), first.height()))
                .toList();
        int size = first.pixels().length;
        int task = STRIP_PIXELS * STRIPS_PER_TASK;
        IntStream.range(0, (size + task - 1) / task).parallel().forEach(index -> {
            long[][] strips = new long[frames.size()][STRIP_PIXELS / Long.BYTES];
            byte[] pixels = new byte[STRIP_PIXELS];
            LongBuffer words =
                    ByteBuffer.wrap(pixels).order(ByteOrder.nativeOrder()).asLongBuffer();
            for (int from = index * task; from < Math.min(size, (index + 1) * task); from += STRIP_PIXELS) {
                int length = Math.min(STRIP_PIXELS, size - from);
                for (int frame = 0; frame < strips.length; frame++) {
                    System.arraycopy(frames.get(frame).pixels(), from, pixels, 0, length);
                    words.get(0, strips[frame]);
                }
                sort(strips);
                for (int image = 0; image < shares.length; image++) {
                    words.put(0, quantile(strips, shares[image]));
                    System.arraycopy(pixels, 0, images.get(image).pixels(), from, length);
                }
            }
        });
        return images;
    }

    private static GreyImage mean(List<GreyImage> frames) {
        GreyImage mean = new GreyImage(frames.get(0).width(), frames.get(0).height());
        int[] sums = new int[mean.pixels().length];
        for (GreyImage frame : frames) {
            byte[] pixels = frame.pixels();
            for (int at = 0; at < sums.length; at++) {
                sums[at] += pixels[at] & 0xFF;
            }
        }
        for (int at = 0; at < sums.length; at++) {
            mean.pixels()[at] = (byte) (sums[at] / frames.size());
        }
        return mean;
    }

    private static long[] quantile(long[][] sorted, double share) {
        if (share != 0.5) {
            return sorted[(int) Math.round(share * (sorted.length - 1))];
        }
        long[] low = sorted[(sorted.length - 1) / 2];
        long[] high = sorted[sorted.length / 2];
        long[] halfway = new long[low.length];
        Arrays.setAll(halfway, i -> (low[i] & high[i]) + (((low[i] ^ high[i]) >>> 1) & LOW_BITS));
        return halfway;
    }

    /** Batcher's odd-even merge sort: its comparisons do not depend on the data, so all pixels make them at once. */
    private static void sort(long[][] strips) {
        int count = strips.length;
        for (int merged = 1; merged < count; merged *= 2) {
            for (int gap = merged; gap >= 1; gap /= 2) {
                for (int first = gap % merged; first + gap < count; first += 2 * gap) {
                    for (int low = first; low < first + gap && low + gap < count; low++) {
                        if (low / (2 * merged) == (low + gap) / (2 * merged)) {
                            order(strips[low], strips[low + gap]);
                        }
                    }
                }
            }
        }
    }

    /** Where two pixels' high bits differ, those say which is greater. Elsewhere, subtracting their low bits does. */
    private static void order(long[] low, long[] high) {
        for (int i = 0; i < low.length; i++) {
            long a = low[i];
            long b = high[i];
            long differing = a ^ b;
            long notLess = ((a & differing) | (~differing & ((a | HIGH_BITS) - (b & LOW_BITS)))) & HIGH_BITS;
            long swap = differing & (notLess | (notLess - (notLess >>> 7)));
            low[i] = a ^ swap;
            high[i] = b ^ swap;
        }
    }
}
