package org.shoal.segmenter.background;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;

/**
 * The background model that leaves the animals out: each pixel's median over the samples in which no detection covers
 * it. Where an animal never leaves, the pixel comes from an earlier model. So a stretch of time can start from the
 * model of the stretch before, and an animal that sleeps through it does not become background.
 */
public final class MaskedMedian {
    /** A detection also hides this share of the root of its area around it, where its blur and its shadow lie. */
    private static final double MARGIN_SHARE = 0.15;

    /** A pixel that is covered in a smaller share of the samples keeps the plain median, which the animals hardly move. */
    private static final double MIN_COVERED_SHARE = 0.25;

    /** A median of fewer free samples is less sure than the earlier model. */
    private static final int MIN_FREE_SAMPLES = 5;

    private MaskedMedian() {}

    /**
     * @param detections those of each sample
     * @param median the plain median of the samples
     * @param earlier what the detections were made against. It gives the pixels that are hardly ever free
     */
    public static Picture of(List<Picture> samples, List<List<Mask>> detections, Picture median, Picture earlier) {
        int width = median.width();
        List<BitSet> covered = detections.stream()
                .map(masks -> covered(masks, width, median.height()))
                .toList();
        short[] counts = new short[width * median.height()];
        covered.forEach(pixels -> pixels.stream().forEach(at -> counts[at]++));
        Picture model = median.copy();
        List<GreyImage> planes = model.planes();
        int[] free = new int[samples.size()];
        for (int at = 0; at < counts.length; at++) {
            if (counts[at] < MIN_COVERED_SHARE * samples.size()) {
                continue;
            }
            int x = at % width;
            int y = at / width;
            for (int channel = 0; channel < planes.size(); channel++) {
                int before = earlier.at(channel, x, y);
                int animal = 0;
                for (int sample = 0; sample < free.length; sample++) {
                    animal += covered.get(sample).get(at) ? samples.get(sample).at(channel, x, y) : 0;
                }
                animal /= counts[at];
                int count = 0;
                for (int sample = 0; sample < free.length; sample++) {
                    int value = samples.get(sample).at(channel, x, y);
                    /* Where a sample looks more like the animal than like the floor, the detection has failed. */
                    if (!covered.get(sample).get(at) && Math.abs(value - before) <= Math.abs(value - animal)) {
                        free[count++] = value;
                    }
                }
                Arrays.sort(free, 0, count);
                set(
                        planes.get(channel),
                        model.step(channel),
                        x,
                        y,
                        count < MIN_FREE_SAMPLES ? before : free[count / 2]);
            }
        }
        return model;
    }

    /** Copies what some detections hide from a picture into a model. */
    public static void copy(List<Mask> detections, Picture from, Picture model) {
        List<GreyImage> planes = model.planes();
        covered(detections, model.width(), model.height()).stream().forEach(at -> {
            int x = at % model.width();
            int y = at / model.width();
            for (int channel = 0; channel < planes.size(); channel++) {
                set(planes.get(channel), model.step(channel), x, y, from.at(channel, x, y));
            }
        });
    }

    private static void set(GreyImage plane, int step, int x, int y, int value) {
        plane.pixels()[Math.min(plane.height() - 1, y / step) * plane.width() + Math.min(plane.width() - 1, x / step)] =
                (byte) value;
    }

    private static BitSet covered(List<Mask> masks, int width, int height) {
        BitSet covered = new BitSet();
        for (Mask mask : masks) {
            int margin = 1 + (int) (MARGIN_SHARE * Math.sqrt(mask.area()));
            for (int run = 0; run < mask.runCount(); run++) {
                Box box = new Box(mask.start(run), mask.row(run), mask.end(run), mask.row(run) + 1)
                        .grown(margin)
                        .within(width, height);
                for (int y = box.top(); y < box.bottom(); y++) {
                    covered.set(y * width + box.left(), y * width + box.right());
                }
            }
        }
        return covered;
    }
}
