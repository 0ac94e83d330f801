package org.shoal.postprocess.bodies;

import org.shoal.model.crop.Bilinear;
import org.shoal.model.crop.Contrast;
import org.shoal.model.crop.CropGeometry;

/**
 * An image at the coarse resolution at which bodies are fitted.
 *
 * @param left where the centre of the first cell lies, in pixels; {@code top} likewise
 * @param step pixels to a cell
 */
record Grid(double left, double top, int step, int width, int height, float[] values) {
    /** The size of a blob's contrast, with a border of nothing so that a body that sticks out is noticed. A {@code sign} other than 0 keeps only the pixels whose grey has it. */
    static Grid of(Contrast blob, int sign, int step, int border) {
        int width = (blob.width() + step - 1) / step + 2 * border;
        int height = (blob.height() + step - 1) / step + 2 * border;
        float[] values = new float[width * height];
        for (int y = 0; y < blob.height(); y++) {
            for (int x = 0; x < blob.width(); x++) {
                values[(y / step + border) * width + x / step + border] +=
                        sign * blob.channels()[0][y * blob.width() + x] < 0
                                ? 0
                                : blob.size(y * blob.width() + x) / (step * step);
            }
        }
        double shift = (step - 1) / 2.0 - border * step;
        return new Grid(blob.left() + shift, blob.top() + shift, step, width, height, values);
    }

    /** A portrait around the origin, with a border of nothing. */
    static Grid of(float[] portrait, CropGeometry crop, int step) {
        int width = (int) Math.ceil(crop.width() * crop.scale() / step) + 2;
        int height = (int) Math.ceil(crop.height() * crop.scale() / step) + 2;
        Grid grid = new Grid(
                (1 - width) * step / 2.0, (1 - height) * step / 2.0, step, width, height, new float[width * height]);
        for (int y = 0; y < height * step; y++) {
            for (int x = 0; x < width * step; x++) {
                float along = (float) ((x + (1 - width * step) / 2.0) / crop.scale() + (crop.width() - 1) / 2.0);
                float across = (float) ((y + (1 - height * step) / 2.0) / crop.scale() + (crop.height() - 1) / 2.0);
                grid.values[y / step * width + x / step] +=
                        Bilinear.at(portrait, 0, crop.width(), crop.height(), along, across) / (step * step);
            }
        }
        return grid;
    }

    float peak() {
        float peak = 1e-3f;
        for (float value : values) {
            peak = Math.max(peak, value);
        }
        return peak;
    }

    /** The centre and long axis of the values, taken as masses. */
    Pose centre() {
        double mass = 1e-9;
        double sumX = 0;
        double sumY = 0;
        double sumXy = 0;
        double sumDifference = 0;
        for (int i = 0; i < values.length; i++) {
            int x = i % width;
            int y = i / width;
            mass += values[i];
            sumX += values[i] * x;
            sumY += values[i] * y;
            sumXy += values[i] * x * y;
            sumDifference += values[i] * (x * x - y * y);
        }
        double x = sumX / mass;
        double y = sumY / mass;
        double angle = Math.atan2(2 * (sumXy / mass - x * y), sumDifference / mass - x * x + y * y) / 2;
        return new Pose(left + x * step, top + y * step, angle, 0);
    }
}
