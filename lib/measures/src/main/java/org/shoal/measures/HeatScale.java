package org.shoal.measures;

/** The colours of occupancy maps. They go by the square root of the time, or one resting animal would leave all else white. */
public final class HeatScale {

    /** From no time at all to the most. */
    private static final int[] RAMP_RGB = {0xFFFFFF, 0xFDE7A8, 0xF59E4C, 0xC8372D, 0x4A0C3B};

    private HeatScale() {}

    /** Red, green and blue of a time, as a share of the longest. */
    public static int rgb(double share) {
        double place = Math.sqrt(share) * (RAMP_RGB.length - 1);
        int below = Math.min(RAMP_RGB.length - 2, (int) place);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = RAMP_RGB[below] >> shift & 0xFF;
            rgb |= (int) (from + (place - below) * ((RAMP_RGB[below + 1] >> shift & 0xFF) - from)) << shift;
        }
        return rgb;
    }
}
