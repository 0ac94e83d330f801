package org.shoal.segmenter.blob;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Bounds;
import org.shoal.settings.RangeThresholds;
import org.shoal.settings.SegmentationSettings;
import org.shoal.video.Luma;

/**
 * Which pixels may be an animal's.
 *
 * @param intensity their grey levels; with a background, the difference from it that they must exceed
 * @param relative raises that difference to this share of the background's grey; if negative, of its distance from white
 */
public record Threshold(Polarity polarity, Bounds intensity, double relative) {
    /** The share of the animals' contrast at which to cut: lower keeps thin tails, and higher keeps neighbours apart. */
    public static final double USUAL_CUT = 0.36;

    /** An estimated threshold never goes below this many deviations of the noise. */
    public static final double MIN_NOISE_DEVIATIONS = 4;

    /** A large blob's peak is taken on a grid of at least this many points. */
    private static final double PEAK_POINTS = 64;

    /** That of one frame. The settings must have one. */
    public static Threshold of(SegmentationSettings settings, int frame) {
        Bounds intensity = settings.intensity().orElseThrow();
        for (RangeThresholds range : settings.ranges()) {
            intensity = range.frames().contains(frame) ? range.intensity().orElse(intensity) : intensity;
        }
        return new Threshold(
                settings.background().polarity().orElse(Polarity.ANY),
                intensity,
                settings.refinements().relativeThreshold().orElse(0.0));
    }

    /** The same for differences from the background that are multiplied by a gain. */
    public Threshold afterGain(double gain) {
        return new Threshold(polarity, new Bounds(intensity.low() / gain, intensity.high() / gain), relative / gain);
    }

    /** idtracker.ai takes the first number, but the second in older files, whose first is 0. */
    public double leastDifference(int background) {
        double absolute = intensity.low() > 0 ? intensity.low() : intensity.high();
        return Math.max(absolute, relative * (relative > 0 ? background : background - 255));
    }

    /** How far a grey lies from the background, in the direction of the animals. */
    public int difference(int grey, int background) {
        return switch (polarity) {
            case ANY -> Math.abs(grey - background);
            case DARKER -> background - grey;
            case LIGHTER -> grey - background;
        };
    }

    /** How many times the threshold a blob's boldest sixteenth differs from the background. */
    public double peak(Mask mask, Luma frame, GreyImage background) {
        FloatArrayList factors = new FloatArrayList();
        int step = (int) Math.max(1, Math.sqrt(mask.area() / PEAK_POINTS));
        for (int run = 0; run < mask.runCount(); run += step) {
            int y = mask.row(run);
            for (int x = mask.start(run); x < mask.end(run); x += step) {
                int behind = background.at(x, y);
                factors.add((float) (difference(frame.grey(x, y), behind) / Math.max(1, leastDifference(behind))));
            }
        }
        float[] sorted = factors.toFloatArray();
        Arrays.sort(sorted);
        return sorted[sorted.length - 1 - sorted.length / 16];
    }
}
