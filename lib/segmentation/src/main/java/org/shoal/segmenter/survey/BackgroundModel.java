package org.shoal.segmenter.survey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.core.image.GreyImage;
import org.shoal.core.settings.BackgroundSettings.Statistic;

/** The arena without its animals: a statistic of each pixel over sampled frames, truncated to 8 bits. */
public final class BackgroundModel {
    /** Pixels taken together: enough for vector instructions, and few enough for all frames to stay in the cache. */
    private static final int STRIP = 512;

    private static final int STRIPS_PER_TASK = 64;

    private BackgroundModel() {}

    public static GreyImage of(List<GreyImage> frames, Statistic statistic) {
        GreyImage background =
                new GreyImage(frames.get(0).width(), frames.get(0).height());
        byte[] pixels = background.pixels();
        int task = STRIP * STRIPS_PER_TASK;
        IntStream.range(0, (pixels.length + task - 1) / task).parallel().forEach(index -> {
            int[][] strips = new int[frames.size()][STRIP];
            for (int from = index * task; from < Math.min(pixels.length, (index + 1) * task); from += STRIP) {
                int length = Math.min(STRIP, pixels.length - from);
                for (int frame = 0; frame < strips.length; frame++) {
                    widen(frames.get(frame).pixels(), from, length, strips[frame]);
                }
                int[] reduced = reduce(strips, statistic);
                for (int i = 0; i < length; i++) {
                    pixels[from + i] = (byte) reduced[i];
                }
            }
        });
        return background;
    }

    private static void widen(byte[] pixels, int from, int length, int[] strip) {
        for (int i = 0; i < length; i++) {
            strip[i] = pixels[from + i] & 0xFF;
        }
    }

    private static int[] reduce(int[][] strips, Statistic statistic) {
        int count = strips.length;
        return switch (statistic) {
            case MEAN -> mean(strips);
            case MIN -> {
                IntStream.range(1, count).forEach(other -> order(strips[0], strips[other]));
                yield strips[0];
            }
            case MAX -> {
                IntStream.range(1, count).forEach(other -> order(strips[other], strips[0]));
                yield strips[0];
            }
            case MEDIAN -> {
                sort(strips);
                yield mean(Arrays.copyOfRange(strips, (count - 1) / 2, count / 2 + 1));
            }
        };
    }

    private static int[] mean(int[][] strips) {
        int[] sums = strips[0];
        for (int strip = 1; strip < strips.length; strip++) {
            for (int i = 0; i < STRIP; i++) {
                sums[i] += strips[strip][i];
            }
        }
        for (int i = 0; i < STRIP; i++) {
            sums[i] = (int) ((sums[i] + 0.5f) / strips.length);
        }
        return sums;
    }

    /** Batcher's odd-even merge sort: its comparisons do not depend on the data, so all pixels make them at once. */
    private static void sort(int[][] strips) {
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

    private static void order(int[] low, int[] high) {
        for (int i = 0; i < low.length; i++) {
            int a = low[i];
            int b = high[i];
            int swap = (b - a) & ((b - a) >> 31);
            low[i] = a + swap;
            high[i] = b - swap;
        }
    }
}
