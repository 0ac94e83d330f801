package org.shoal.segmenter.candidate;

import java.util.BitSet;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;

/** Paints over something that never leaves its place with what lies around it. Straight edges run on through it. */
public final class Inpainting {
    private static final int[][] AXES = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

    /** Ends that differ by less than this many levels agree. */
    private static final double AGREEMENT_LEVELS = 6;

    private final GreyImage plane;
    private final BitSet hole = new BitSet();

    private Inpainting(GreyImage plane) {
        this.plane = plane;
    }

    /** Fills a mask and a margin around it. Both are in pixels of which {@code shrink} make one of the picture's. */
    public static void fill(Picture picture, Mask mask, int margin, int shrink) {
        for (int index = 0; index < picture.planes().size(); index++) {
            Inpainting inpainting = new Inpainting(picture.planes().get(index));
            inpainting.cut(mask, margin, shrink * picture.step(index));
            inpainting.hole.stream().forEach(inpainting::paint);
        }
    }

    private void cut(Mask mask, int margin, int step) {
        for (int run = 0; run < mask.runCount(); run++) {
            int left = Math.max(0, mask.start(run) - margin) / step;
            int right = Math.min(plane.width(), (mask.end(run) - 1 + margin) / step + 1);
            int bottom = Math.min(plane.height(), (mask.row(run) + margin) / step + 1);
            for (int y = Math.max(0, mask.row(run) - margin) / step; y < bottom && left < right; y++) {
                hole.set(y * plane.width() + left, y * plane.width() + right);
            }
        }
    }

    /** Between the hole's ends along each axis, trusting the short axes whose ends agree. */
    private void paint(int at) {
        int x = at % plane.width();
        int y = at / plane.width();
        double sum = 0;
        double weights = 0;
        for (int[] axis : AXES) {
            int ahead = reach(x, y, axis[0], axis[1]);
            int behind = reach(x, y, -axis[0], -axis[1]);
            if (ahead > 0 || behind > 0) {
                int last = plane.atClamped(x + ahead * axis[0], y + ahead * axis[1]);
                int first = plane.atClamped(x - behind * axis[0], y - behind * axis[1]);
                boolean spans = ahead > 0 && behind > 0;
                double weight =
                        1 / (Math.pow(spans ? Math.abs(last - first) + AGREEMENT_LEVELS : 255, 2) * (ahead + behind));
                sum += weight
                        * (spans
                                ? (double) (last * behind + first * ahead) / (ahead + behind)
                                : ahead > 0 ? last : first);
                weights += weight;
            }
        }
        if (weights > 0) {
            plane.pixels()[at] = (byte) Math.round(sum / weights);
        }
    }

    /** The steps to the first pixel outside the hole; 0 if the picture ends before. */
    private int reach(int x, int y, int dx, int dy) {
        for (int steps = 1; ; steps++) {
            int column = x + steps * dx;
            int row = y + steps * dy;
            if (column < 0 || row < 0 || column >= plane.width() || row >= plane.height()) {
                return 0;
            }
            if (!hole.get(row * plane.width() + column)) {
                return steps;
            }
        }
    }
}
