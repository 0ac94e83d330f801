package org.shoal.core.crop;

/**
 * Crops of one size, one after another, each row after row.
 *
 * @param values {@link Contrast} in steps of 1 / {@link #FULL}
 */
public record Crops(CropGeometry geometry, int count, byte[] values) {
    public static final float FULL = 127;

    /** Brings a body's contrast to about 1, where networks learn best. */
    private static final float INPUT_SCALE = 2 / FULL;

    /** Writes one crop as a network's input, at {@code offset}. */
    public void input(int crop, float[] target, int offset) {
        int pixels = geometry.pixels();
        for (int i = 0; i < pixels; i++) {
            target[offset + i] = values[crop * pixels + i] * INPUT_SCALE;
        }
    }

    /** The crops from {@code from} up to {@code to} as a network's input. */
    public float[] inputs(int from, int to) {
        float[] inputs = new float[(to - from) * geometry.pixels()];
        for (int crop = from; crop < to; crop++) {
            input(crop, inputs, (crop - from) * geometry.pixels());
        }
        return inputs;
    }

    /** A copy with only the given crops, in their order. */
    public Crops select(int[] crops) {
        int pixels = geometry.pixels();
        byte[] selected = new byte[crops.length * pixels];
        for (int i = 0; i < crops.length; i++) {
            System.arraycopy(values, crops[i] * pixels, selected, i * pixels, pixels);
        }
        return new Crops(geometry, crops.length, selected);
    }

    /** The same crops, resampled about their centres to another geometry of the same video. */
    public Crops reframed(CropGeometry other) {
        byte[] reframed = new byte[count * other.pixels()];
        float[] image = new float[geometry.pixels()];
        float zoom = (float) (other.scale() / geometry.scale());
        for (int crop = 0; crop < count; crop++) {
            input(crop, image, 0);
            for (int pixel = 0; pixel < other.pixels(); pixel++) {
                float x = (pixel % other.width() - (other.width() - 1) / 2f) * zoom + (geometry.width() - 1) / 2f;
                float y = (pixel / other.width() - (other.height() - 1) / 2f) * zoom + (geometry.height() - 1) / 2f;
                reframed[crop * other.pixels() + pixel] = (byte)
                        Math.round(Bilinear.at(image, 0, geometry.width(), geometry.height(), x, y) / INPUT_SCALE);
            }
        }
        return new Crops(other, count, reframed);
    }
}
