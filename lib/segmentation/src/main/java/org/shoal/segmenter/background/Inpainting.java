package org.shoal.segmenter.background;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;

/** Paints over something that never leaves its place with what lies around it. Straight edges run on through it. */
public final class Inpainting {
    private static final int[][] AXES = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

    /** Ends that differ by less than this many levels agree. */
    private static final double AGREEMENT_LEVELS = 6;

    private final GreyImage plane;
    private final Box box;
    private final boolean[] hole;
    private final double[] sums;
    private final double[] weights;

    private Inpainting(GreyImage plane, Box box) {
        this.plane = plane;
        this.box = box;
        this.hole = new boolean[Math.max(0, box.width()) * Math.max(0, box.height())];
        this.sums = new double[hole.length];
        this.weights = new double[hole.length];
    }

    /** Fills a mask and a margin around it. Both are in pixels of which {@code shrink} make one of the picture's. */
    public static void fill(Picture picture, Mask mask, int margin, int shrink) {
        for (int index = 0; index < picture.planes().size(); index++) {
            GreyImage plane = picture.planes().get(index);
            int step = shrink * picture.step(index);
            UnaryOperator<Box> inPlane = pixels -> new Box(
                            (pixels.left() - margin) / step,
                            (pixels.top() - margin) / step,
                            (pixels.right() - 1 + margin) / step + 1,
                            (pixels.bottom() - 1 + margin) / step + 1)
                    .within(plane.width(), plane.height());
            Inpainting inpainting = new Inpainting(plane, inPlane.apply(Box.around(mask)));
            for (int run = 0; run < mask.runCount(); run++) {
                inpainting.cut(
                        inPlane.apply(new Box(mask.start(run), mask.row(run), mask.end(run), mask.row(run) + 1)));
            }
            inpainting.paint();
        }
    }

    private void cut(Box part) {
        for (int y = part.top(); y < part.bottom() && part.width() > 0; y++) {
            Arrays.fill(hole, index(part.left(), y), index(part.right(), y), true);
        }
    }

    private void paint() {
        for (int at = 0; at < hole.length; at++) {
            int x = box.left() + at % box.width();
            int y = box.top() + at / box.width();
            for (int[] axis : AXES) {
                if (hole[at] && !isHole(x - axis[0], y - axis[1])) {
                    interpolate(x, y, axis[0], axis[1]);
                }
            }
        }
        for (int at = 0; at < hole.length; at++) {
            if (weights[at] > 0) {
                plane.pixels()[(box.top() + at / box.width()) * plane.width() + box.left() + at % box.width()] =
                        (byte) Math.round(sums[at] / weights[at]);
            }
        }
    }

    /** Along one line through the hole, from its first pixel. A short line whose ends agree is trusted most. */
    private void interpolate(int x, int y, int dx, int dy) {
        int length = 0;
        while (isHole(x + length * dx, y + length * dy)) {
            length++;
        }
        int first = greyAt(x - dx, y - dy);
        int last = greyAt(x + length * dx, y + length * dy);
        boolean spans = first >= 0 && last >= 0;
        double weight = 1 / (Math.pow(spans ? Math.abs(last - first) + AGREEMENT_LEVELS : 255, 2) * (length + 1));
        for (int step = 0; step < length && Math.max(first, last) >= 0; step++) {
            int at = index(x + step * dx, y + step * dy);
            sums[at] += weight * (spans ? first + (last - first) * (step + 1.0) / (length + 1) : Math.max(first, last));
            weights[at] += weight;
        }
    }

    /** Negative outside the picture. */
    private int greyAt(int x, int y) {
        return x < 0 || y < 0 || x >= plane.width() || y >= plane.height() ? -1 : plane.at(x, y);
    }

    private boolean isHole(int x, int y) {
        return box.contains(x, y) && hole[index(x, y)];
    }

    private int index(int x, int y) {
        return (y - box.top()) * box.width() + x - box.left();
    }
}
