package org.shoal.simulator.scene;

import java.util.Arrays;
import org.shoal.model.posture.Line;

/**
 * One animal as the camera sees it, in a square of the frame.
 *
 * @param cover for each pixel, the share that the body covers
 * @param shade for each pixel, the share of the light that the body takes
 */
record Sprite(int left, int top, int side, float[] cover, float[] shade) {
    /** Where an animal's place is, as a share of the way from snout to tail. */
    private static final double PIVOT_SHARE = 0.4;

    private static final int SPINE_POINTS = 24;

    /** Drawn with a lens whose blur has this standard deviation, in pixels, beyond that of a sharp one. */
    static Sprite of(Animal animal, double x, double y, double heading, double blur) {
        double length = animal.length();
        double width = animal.width();
        int reach = (int) (0.65 * length + width / 2 + 2.5 * blur);
        int side = 2 * reach + 1;
        Sprite sprite =
                new Sprite((int) x - reach, (int) y - reach, side, new float[side * side], new float[side * side]);
        double[] spine = new double[SPINE_POINTS];
        Arrays.setAll(spine, step -> animal.spine(step / (spine.length - 1.0)));
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                double dx = sprite.left + column - x;
                double dy = sprite.top + row - y;
                double along = PIVOT_SHARE - (cos * dx + sin * dy) / length;
                if (along > 0 && along < 1) {
                    double across = cos * dy - sin * dx - Species.along(spine, along);
                    double inside = Species.along(animal.species.outline(), along) * width / 2 - Math.abs(across);
                    if (inside > -1) {
                        double cover = ramp(inside) * ramp(Math.min(along, 1 - along) * length - 1);
                        sprite.cover[row * side + column] = (float) cover;
                        sprite.shade[row * side + column] =
                                (float) (cover * animal.darkness(along, 0.5 + across / width));
                    }
                }
            }
        }
        if (blur > 0) {
            sprite.smear(blur, 1, side);
            sprite.smear(blur, side, 1);
        }
        return sprite;
    }

    /** The spine that {@link #of} draws, from snout to tail. The body's edge lies a pixel within its length at either end. */
    static Line midline(Animal animal, double x, double y) {
        float[] xy = new float[2 * SPINE_POINTS];
        for (int point = 0; point < SPINE_POINTS; point++) {
            double along = (1 + (animal.length() - 2) * point / (SPINE_POINTS - 1)) / animal.length();
            double ahead = (PIVOT_SHARE - along) * animal.length();
            double aside = animal.spine(along);
            xy[2 * point] = (float) (x + ahead * Math.cos(animal.heading) - aside * Math.sin(animal.heading));
            xy[2 * point + 1] = (float) (y + ahead * Math.sin(animal.heading) + aside * Math.cos(animal.heading));
        }
        return new Line(xy);
    }

    /** A smooth edge, two pixels wide. */
    private static double ramp(double inside) {
        double t = Math.max(0, Math.min(1, 0.5 + inside / 2));
        return t * t * (3 - 2 * t);
    }

    /** Blurs the shade along one axis, whose pixels are {@code step} apart. */
    private void smear(double deviation, int step, int lineStep) {
        int reach = (int) (2.5 * deviation);
        float[] kernel = new float[2 * reach + 1];
        for (int tap = 0; tap < kernel.length; tap++) {
            double z = (tap - reach) / deviation;
            kernel[tap] = (float) (Math.exp(-z * z / 2) / (deviation * Math.sqrt(2 * Math.PI)));
        }
        float[] sharp = shade.clone();
        Arrays.fill(shade, 0);
        for (int line = 0; line < side; line++) {
            for (int from = 0; from < side; from++) {
                float value = sharp[line * lineStep + from * step];
                for (int to = Math.max(0, from - reach); value != 0 && to <= Math.min(side - 1, from + reach); to++) {
                    shade[line * lineStep + to * step] += value * kernel[to - from + reach];
                }
            }
        }
    }
}
