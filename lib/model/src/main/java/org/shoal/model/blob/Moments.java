package org.shoal.model.blob;

import org.shoal.model.image.Mask;

/**
 * A mask's size, place and direction. Coordinates are pixels, from the centre of the top-left one.
 *
 * @param area the number of pixels
 * @param angle of the long axis, in radians from the x axis towards the y axis, within a quarter turn of 0
 * @param major the standard deviation of the pixels along the long axis
 * @param minor the same across it
 */
public record Moments(int area, double x, double y, double angle, double major, double minor) {
    /** The variance of a coordinate within one pixel. */
    private static final double PIXEL_VARIANCE = 1.0 / 12;

    public static Moments of(Mask mask) {
        int originX = mask.start(0);
        int originY = mask.top();
        double n = 0;
        double sumX = 0;
        double sumY = 0;
        double sumXx = 0;
        double sumXy = 0;
        double sumYy = 0;
        for (int run = 0; run < mask.runCount(); run++) {
            double length = mask.end(run) - mask.start(run);
            double middle = mask.start(run) - originX + (length - 1) / 2;
            double row = mask.row(run) - originY;
            n += length;
            sumX += length * middle;
            sumY += length * row;
            sumXx += length * (middle * middle + (length * length - 1) * PIXEL_VARIANCE);
            sumXy += length * middle * row;
            sumYy += length * row * row;
        }
        double x = sumX / n;
        double y = sumY / n;
        double xx = sumXx / n - x * x + PIXEL_VARIANCE;
        double yy = sumYy / n - y * y + PIXEL_VARIANCE;
        double xy = sumXy / n - x * y;
        double mean = (xx + yy) / 2;
        double spread = Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
        return new Moments(
                (int) n,
                originX + x,
                originY + y,
                Math.atan2(2 * xy, xx - yy) / 2,
                Math.sqrt(mean + spread),
                Math.sqrt(Math.max(0, mean - spread)));
    }

    /** The third moment of this mask along {@link #angle}, in units of {@link #major}: positive if its thin end points that way. */
    public double skew(Mask mask) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double sum = 0;
        for (int run = 0; run < mask.runCount(); run++) {
            double length = mask.end(run) - mask.start(run);
            double along = (mask.start(run) + (length - 1) / 2 - x) * cos + (mask.row(run) - y) * sin;
            sum += length * along * (along * along + 3 * cos * cos * (length * length - 1) * PIXEL_VARIANCE);
        }
        return sum / (area * major * major * major);
    }
}
