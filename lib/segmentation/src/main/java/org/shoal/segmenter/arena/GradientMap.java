package org.shoal.segmenter.arena;

import java.util.ArrayList;
import java.util.List;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.region.RegionMask;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.settings.ArenaSettings;
import org.shoal.settings.Bounds;
import org.shoal.video.Luma;

/**
 * How much the empty picture changes around each place, on a grid of cells: walls are ridges, and floors are flat.
 *
 * @param heights in grey levels, with colour counted in; the highest outside the region
 * @param tones each cell's mean in each channel, in grey levels
 * @param cell in segmented pixels
 */
record GradientMap(GreyImage heights, List<float[]> tones, int cell) {
    /** A cell is this share of the root of a body's area, which smooths bedding and keeps thin walls. */
    private static final double CELL_BODY_SIDES = 0.35;

    private static final double MAX_CELLS = 400_000;

    static GradientMap of(Picture picture, RegionMask region, double bodyArea) {
        int cell = (int) Math.max(
                Math.round(CELL_BODY_SIDES * Math.sqrt(bodyArea)),
                Math.ceil(Math.sqrt(picture.width() * (picture.height() / MAX_CELLS))));
        int width = Math.max(1, picture.width() / cell);
        int height = Math.max(1, picture.height() / cell);
        float[] squares = new float[width * height];
        List<float[]> tones = new ArrayList<>();
        for (int channel = 0; channel < picture.planes().size(); channel++) {
            float[] means = means(picture.planes().get(channel), picture.step(channel), cell, width, height);
            for (int at = 0; channel > 0 && at < means.length; at++) {
                means[at] *= Chroma.GREY_LEVELS;
            }
            tones.add(means);
            for (int at = 0; at < squares.length; at++) {
                float range = range(means, at % width, at / width, width);
                squares[at] += range * range;
            }
        }
        GreyImage heights = new GreyImage(width, height);
        for (int at = 0; at < squares.length; at++) {
            boolean inside = region.contains(
                    Math.min(region.width() - 1, at % width * cell + cell / 2),
                    Math.min(region.height() - 1, at / width * cell + cell / 2));
            heights.pixels()[at] = (byte) (inside ? Math.min(255, Math.sqrt(squares[at])) : 255);
        }
        return new GradientMap(heights, tones, cell);
    }

    double tone(int channel, double x, double y) {
        int column = (int) Math.max(0, Math.min(heights.width() - 1, Math.round(x)));
        int row = (int) Math.max(0, Math.min(heights.height() - 1, Math.round(y)));
        return tones.get(channel)[row * heights.width() + column];
    }

    /** The flat patches that ridges of this height enclose, with their holes filled. Their areas are in cells. */
    List<Mask> basins(int ridge, Bounds area) {
        Luma plane = Luma.of(heights);
        PixelRule flat = PixelRule.between(
                RegionMask.of(List.of(), heights.width(), heights.height(), heights.width(), heights.height()),
                0,
                ridge - 1);
        return new BlobFinder(2)
                .find(plane, flat, area, ArenaSettings.MAX_ARENAS).stream()
                        .map(Blob::mask)
                        .toList();
    }

    private static float[] means(GreyImage plane, int step, int cell, int width, int height) {
        float[] means = new float[width * height];
        int stride = Math.max(1, cell / 4);
        int points = (cell + stride - 1) / stride;
        for (int at = 0; at < means.length; at++) {
            int sum = 0;
            for (int y = at / width * cell, row = 0; row < points; row++, y += stride) {
                for (int x = at % width * cell, column = 0; column < points; column++, x += stride) {
                    sum += plane.atClamped(x / step, y / step);
                }
            }
            means[at] = (float) sum / (points * points);
        }
        return means;
    }

    /** Over a cell and its neighbours, so that a thin line makes one closed ridge. */
    private static float range(float[] means, int x, int y, int width) {
        float least = means[y * width + x];
        float most = least;
        for (int row = Math.max(0, y - 1); row <= Math.min(means.length / width - 1, y + 1); row++) {
            for (int at = row * width + Math.max(0, x - 1); at <= row * width + Math.min(width - 1, x + 1); at++) {
                least = means[at] < least ? means[at] : least;
                most = means[at] > most ? means[at] : most;
            }
        }
        return most - least;
    }
}
