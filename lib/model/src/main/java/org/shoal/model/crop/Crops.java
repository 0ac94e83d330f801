package org.shoal.model.crop;

/**
 * Crops of one size, one after another, each row after row, with a pixel's channels side by side.
 *
 * @param values {@link Contrast} in steps of 1 / {@link #FULL_CONTRAST}
 */
public record Crops(CropGeometry geometry, int count, byte[] values) {
    public static final float FULL_CONTRAST = 127;

    /** Brings a body's contrast to about 1, where networks learn best. */
    private static final float INPUT_SCALE = 2 / FULL_CONTRAST;

    /** Writes one crop as a network's input, at {@code offset}. */
    public void input(int crop, float[] target, int offset) {
        int size = geometry.values();
        for (int i = 0; i < size; i++) {
            target[offset + i] = values[crop * size + i] * INPUT_SCALE;
        }
    }

    /** One channel of that. */
    public void input(int crop, int channel, float[] target) {
        int first = crop * geometry.values() + channel;
        int channels = geometry.channels();
        for (int pixel = 0; pixel < target.length; pixel++) {
            target[pixel] = values[first + pixel * channels] * INPUT_SCALE;
        }
    }

    /** The crops from {@code from} up to {@code to} as a network's input. */
    public float[] inputs(int from, int to) {
        float[] inputs = new float[(to - from) * geometry.values()];
        for (int crop = from; crop < to; crop++) {
            input(crop, inputs, (crop - from) * geometry.values());
        }
        return inputs;
    }

    /** A copy with only the given crops, in their order. */
    public Crops select(int[] crops) {
        int size = geometry.values();
        byte[] selected = new byte[crops.length * size];
        for (int i = 0; i < crops.length; i++) {
            System.arraycopy(values, crops[i] * size, selected, i * size, size);
        }
        return new Crops(geometry, crops.length, selected);
    }

    /** The same crops, resampled about their centres to another geometry of the same video. */
    public Crops reframed(CropGeometry other) {
        byte[] reframed = new byte[count * other.values()];
        float[] image = new float[geometry.pixels()];
        float zoom = (float) (other.scale() / geometry.scale());
        for (int crop = 0; crop < count; crop++) {
            for (int channel = 0; channel < Math.min(geometry.channels(), other.channels()); channel++) {
                input(crop, channel, image);
                for (int pixel = 0; pixel < other.pixels(); pixel++) {
                    float x = (pixel % other.width() - (other.width() - 1) / 2f) * zoom + (geometry.width() - 1) / 2f;
                    float y = (pixel / other.width() - (other.height() - 1) / 2f) * zoom + (geometry.height() - 1) / 2f;
                    reframed[crop * other.values() + pixel * other.channels() + channel] = (byte)
                            Math.round(Bilinear.at(image, 0, geometry.width(), geometry.height(), x, y) / INPUT_SCALE);
                }
            }
        }
        return new Crops(other, count, reframed);
    }

    /** A pixel's contrast in grey, from -1 for white to 1 for black. */
    public float grey(int crop, int pixel) {
        return values[crop * geometry.values() + pixel * geometry.channels()] / FULL_CONTRAST;
    }

    /** How much a pixel of a crop stands out, from 0 to 1, in whatever direction. */
    public float size(int crop, int pixel) {
        int largest = 0;
        for (int channel = 0; channel < geometry.channels(); channel++) {
            largest = Math.max(
                    largest, Math.abs(values[crop * geometry.values() + pixel * geometry.channels() + channel]));
        }
        return largest / FULL_CONTRAST;
    }
}
