package org.shoal.model.trajectory;

import java.awt.Color;
import java.util.HexFormat;

/** The colour of each identity, the same in the report, in videos and on the page. */
public final class Palette {
    /** Steps of the golden angle keep any run of hues far apart. */
    private static final double HUE_STEP = 0.381966;

    private static final float[] BRIGHTNESS = {0.95f, 0.75f, 0.85f};
    private static final float SATURATION = 0.9f;

    /** Yellows and greens are darkened to this, so that white text on them can be read. */
    private static final float MAX_LUMA = 0.56f;

    private Palette() {}

    /** Red, green and blue of an animal counted from 0. */
    public static int rgb(int animal) {
        float hue = (float) ((0.6 + HUE_STEP * animal) % 1);
        Color full = Color.getHSBColor(hue, SATURATION, 1);
        float luma = (0.3f * full.getRed() + 0.59f * full.getGreen() + 0.11f * full.getBlue()) / 255;
        float brightness = BRIGHTNESS[animal % BRIGHTNESS.length] * Math.min(1, MAX_LUMA / luma);
        return Color.HSBtoRGB(hue, SATURATION, brightness) & 0xFFFFFF;
    }

    /** The same as CSS writes it. */
    public static String hex(int animal) {
        return "#" + HexFormat.of().toHexDigits(rgb(animal)).substring(2);
    }
}
