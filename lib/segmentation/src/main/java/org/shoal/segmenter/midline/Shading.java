package org.shoal.segmenter.midline;

import org.jspecify.annotations.Nullable;
import org.shoal.model.image.GreyImage;
import org.shoal.video.Luma;

/** How much darker than its background a frame is; without a background, how dark. */
record Shading(Luma luma, @Nullable GreyImage background) {
    /** Between pixels it is interpolated, and beyond the frame it is that of the edge. */
    float at(float x, float y) {
        float within = Math.max(0, Math.min(luma.width() - 1.001f, x));
        float below = Math.max(0, Math.min(luma.height() - 1.001f, y));
        int column = (int) within;
        int row = (int) below;
        float across = within - column;
        float upper = (1 - across) * at(column, row) + across * at(column + 1, row);
        float lower = (1 - across) * at(column, row + 1) + across * at(column + 1, row + 1);
        return upper + (below - row) * (lower - upper);
    }

    private int at(int x, int y) {
        return (background == null ? 0 : background.at(x, y)) - luma.grey(x, y);
    }
}
