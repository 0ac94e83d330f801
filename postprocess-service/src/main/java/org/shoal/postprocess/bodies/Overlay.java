package org.shoal.postprocess.bodies;

import java.util.Arrays;

/**
 * Draws posed bodies over a blob and measures the mismatch, with its derivatives for Gauss-Newton.
 *
 * <p>Bodies combine like filters, {@code S (1 - (1 - a/S)(1 - b/S))}, where S is the blob's greatest contrast. So
 * translucent animals darken each other, and opaque ones merely cover. Each pose has four parameters: x and y in
 * cells, angle and bend. Not thread-safe.
 */
final class Overlay {
    static final int PARAMETERS = 4;

    /** Far from its portrait's peak, a cell's mismatch is about this share of it; wider lets priors count for more. */
    private static final float MISMATCH_PEAK_SHARE = 0.25f;

    private final Grid blob;
    private final Grid[] bodies;
    private final float saturation;
    private final float weight;

    /** The mean square distance of the body's pixels along its axis, and the radius at a bend of 1, in cells. */
    private final float meanSquare;

    private final float radius;

    /** For each cell, the share of the light that the bodies leave. */
    private final float[] clear;

    /** For each body and cell: its own share, then its four derivatives. */
    private final float[][] drawn;

    /** For each body, the cells that it covers, and their number. */
    private final int[][] covered;

    private final int[] coveredCount;

    Overlay(Grid blob, Grid[] bodies, double major) {
        this.blob = blob;
        this.bodies = bodies;
        float peak = (float) Arrays.stream(bodies).mapToDouble(Grid::peak).max().orElseThrow();
        saturation = 1.05f * Math.max(peak, blob.peak());
        weight = 1 / (MISMATCH_PEAK_SHARE * MISMATCH_PEAK_SHARE * peak * peak);
        meanSquare = (float) (major * major / (blob.step() * blob.step()));
        radius = (float) (2 * major / blob.step());
        clear = new float[blob.values().length];
        drawn = new float[bodies.length][clear.length * (PARAMETERS + 1)];
        covered = new int[bodies.length][clear.length];
        coveredCount = new int[bodies.length];
    }

    int size() {
        return bodies.length;
    }

    int step() {
        return blob.step();
    }

    /** Draws the bodies and returns the mismatch, in nats. */
    double draw(Pose[] poses) {
        Arrays.fill(clear, 1);
        for (int body = 0; body < bodies.length; body++) {
            draw(body, poses[body]);
        }
        float[] seen = blob.values();
        float sum = 0;
        for (int cell = 0; cell < seen.length; cell++) {
            float miss = seen[cell] - saturation * (1 - clear[cell]);
            sum += miss * miss;
        }
        return weight * sum / 2;
    }

    /** Adds the normal equations of the last drawing. */
    void linearise(double[][] normal, double[] gradient) {
        for (int body = 0; body < bodies.length; body++) {
            for (int i = 0; i < coveredCount[body]; i++) {
                int cell = covered[body][i];
                int at = cell * (PARAMETERS + 1);
                float[] mine = drawn[body];
                float others = clear[cell] / (1 - mine[at]);
                float miss = blob.values()[cell] - saturation * (1 - clear[cell]);
                for (int p = 0; p < PARAMETERS; p++) {
                    gradient[body * PARAMETERS + p] += weight * others * mine[at + 1 + p] * miss;
                }
                for (int other = 0; other <= body; other++) {
                    float[] theirs = drawn[other];
                    if (theirs[at] > 0) {
                        accumulate(normal, body, other, at, weight * others * clear[cell] / (1 - theirs[at]));
                    }
                }
            }
        }
    }

    /** What the last drawing leaves unexplained once a body is taken out of it, or all from that one on. */
    Grid unexplained(int body, boolean andLater) {
        float[] rest = new float[clear.length];
        for (int cell = 0; cell < rest.length; cell++) {
            float light = 1;
            for (int other = 0; other < (andLater ? body : bodies.length); other++) {
                light *= other == body ? 1 : 1 - drawn[other][cell * (PARAMETERS + 1)];
            }
            float miss = Math.max(0, blob.values()[cell] - saturation * (1 - light));
            rest[cell] = miss * miss;
        }
        return new Grid(blob.left(), blob.top(), blob.step(), blob.width(), blob.height(), rest);
    }

    private void accumulate(double[][] normal, int body, int other, int at, float factor) {
        for (int p = 0; p < PARAMETERS; p++) {
            double[] row = normal[body * PARAMETERS + p];
            float slope = factor * drawn[body][at + 1 + p];
            for (int q = 0; q < PARAMETERS; q++) {
                row[other * PARAMETERS + q] += slope * drawn[other][at + 1 + q];
            }
        }
    }

    private void draw(int body, Pose pose) {
        for (int i = 0; i < coveredCount[body]; i++) {
            drawn[body][covered[body][i] * (PARAMETERS + 1)] = 0;
        }
        coveredCount[body] = 0;
        Grid image = bodies[body];
        float centreX = (float) ((pose.x() - blob.left()) / blob.step());
        float centreY = (float) ((pose.y() - blob.top()) / blob.step());
        float cos = (float) Math.cos(pose.angle());
        float sin = (float) Math.sin(pose.angle());
        float curve = (float) pose.bend() / radius;
        float halfLength = image.width() / 2f;
        float halfBreadth = image.height() / 2f + Math.abs(curve) * halfLength * halfLength / 2;
        float reachX = Math.abs(cos) * halfLength + Math.abs(sin) * halfBreadth;
        float reachY = Math.abs(sin) * halfLength + Math.abs(cos) * halfBreadth;
        int right = Math.min(blob.width() - 1, (int) (centreX + reachX));
        int bottom = Math.min(blob.height() - 1, (int) (centreY + reachY));
        for (int y = Math.max(0, (int) (centreY - reachY)); y <= bottom; y++) {
            for (int x = Math.max(0, (int) (centreX - reachX)); x <= right; x++) {
                float along = (x - centreX) * cos + (y - centreY) * sin;
                float across = (y - centreY) * cos - (x - centreX) * sin;
                drawCell(body, y * blob.width() + x, along, across, curve, cos, sin);
            }
        }
    }

    private void drawCell(int body, int cell, float along, float across, float curve, float cos, float sin) {
        Grid image = bodies[body];
        int width = image.width();
        float arch = along * along - meanSquare;
        float u = along + (width - 1) / 2f;
        float v = across - curve * arch + (image.height() - 1) / 2f;
        if (!(v >= 0 && v < image.height() - 1 && u >= 0 && u < width - 1)) {
            return;
        }
        float[] values = image.values();
        int i = (int) v * width + (int) u;
        float du = u - (int) u;
        float dv = v - (int) v;
        float upperSlope = values[i + 1] - values[i];
        float lowerSlope = values[i + width + 1] - values[i + width];
        float upper = values[i] + du * upperSlope;
        float slopeAcross = values[i + width] + du * lowerSlope - upper;
        float share = (upper + dv * slopeAcross) / saturation;
        if (share < 0.004f) {
            return;
        }
        float slopeAlong = upperSlope + dv * (lowerSlope - upperSlope) - 2 * curve * along * slopeAcross;
        float[] target = drawn[body];
        int at = cell * (PARAMETERS + 1);
        target[at] = share;
        target[at + 1] = slopeAcross * sin - slopeAlong * cos;
        target[at + 2] = -slopeAlong * sin - slopeAcross * cos;
        target[at + 3] = slopeAlong * across - slopeAcross * along;
        target[at + 4] = -slopeAcross * arch / radius;
        clear[cell] *= 1 - share;
        covered[body][coveredCount[body]++] = cell;
    }
}
