package org.shoal.postprocess.output;

import java.awt.Color;

/** The colour of each identity, the same in the report and in videos. */
public final class Palette {
    /** Steps of the golden angle keep any run of hues far apart. */
    private static final double HUE_STEP = 0.381966;

    private static final float[] BRIGHTNESS = {0.9f, 0.7f, 0.8f};

    private Palette() {}

    /** Red, green and blue of an animal counted from 0. */
    public static int rgb(int animal) {
        float hue = (float) ((0.6 + HUE_STEP * animal) % 1);
        return Color.HSBtoRGB(hue, 0.85f, BRIGHTNESS[animal % BRIGHTNESS.length]) & 0xFFFFFF;
    }
}
