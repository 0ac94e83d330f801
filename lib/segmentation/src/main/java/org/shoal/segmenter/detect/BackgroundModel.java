package org.shoal.segmenter.detect;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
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
        return reduced(frames, 1, strips -> new int[][] {reduce(strips, statistic)})
                .get(0);
    }

    /** For each share from 0 to 1, the value that this share of the frames stay below. A half gives the median. */
    public static List<GreyImage> quantiles(List<GreyImage> frames, double... shares) {
        return reduced(frames, shares.length, strips -> {
            sort(strips);
            int[][] ranked = new int[shares.length][];
            Arrays.setAll(
                    ranked,
                    i -> shares[i] == 0.5 ? middle(strips) : strips[(int) Math.round(shares[i] * (strips.length - 1))]);
            return ranked;
        });
    }

    private static List<GreyImage> reduced(List<GreyImage> frames, int count, UnaryOperator<int[][]> reduction) {
        GreyImage first = frames.get(0);
        List<GreyImage> images = IntStream.range(0, count)
                .mapToObj(i -> new GreyImage(first.width(), first.height()))
                .toList();
        int size = first.pixels().length;
        int task = STRIP * STRIPS_PER_TASK;
        IntStream.range(0, (size + task - 1) / task).parallel().forEach(index -> {
            int[][] strips = new int[frames.size()][STRIP];
            for (int from = index * task; from < Math.min(size, (index + 1) * task); from += STRIP) {
                int length = Math.min(STRIP, size - from);
                for (int frame = 0; frame < strips.length; frame++) {
                    widen(frames.get(frame).pixels(), from, length, strips[frame]);
                }
                int[][] reduced = reduction.apply(strips);
                for (int image = 0; image < count; image++) {
                    narrow(reduced[image], images.get(image).pixels(), from, length);
                }
            }
        });
        return images;
    }

    private static void narrow(int[] strip, byte[] pixels, int from, int length) {
        for (int i = 0; i < length; i++) {
            pixels[from + i] = (byte) strip[i];
        }
    }

    private static int[] middle(int[][] sorted) {
        return mean(new int[][] {sorted[(sorted.length - 1) / 2].clone(), sorted[sorted.length / 2]});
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
                yield middle(strips);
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
