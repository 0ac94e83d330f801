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
}
