package org.shoal.segmenter.midline;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.posture.Line;
import org.shoal.model.posture.Spine;
import org.shoal.video.Luma;

/** Traces the spines of blobs. Not thread-safe. */
public final class SpineTracer {
    private static final int LEAST_AREA = 8;

    /** The sides of a body are looked at this share of the way from its middle to its outline. */
    private static final float FLANK_RADIUS_SHARE = 0.6f;

    /** In grey levels. The tones of a fainter body, such as one that shows by its colour, are measured against this. */
    private static final float LEAST_CONTRAST = 10;

    private final DistanceTransform depths = new DistanceTransform();
    private final MedialAxis trunks = new MedialAxis(depths);

    /** Empty for a speck, a ring or a branched shape. */
    public Optional<Spine> trace(Mask mask, Luma frame, @Nullable GreyImage background) {
        if (mask.area() < LEAST_AREA || Math.min(frame.width(), frame.height()) < 2) {
            return Optional.empty();
        }
        depths.measure(mask);
        return trunks.trace().map(line -> spine(line, new Shading(frame, background)));
    }

    private Spine spine(Line traced, Shading shading) {
        Line trunk = traced.spaced(Spine.POINTS);
        int last = Spine.POINTS - 1;
        float radius = (float) depths.values[depths.deepest] / DistanceTransform.STRAIGHT_STEP;
        float[] girths = new float[Spine.POINTS];
        float[] tones = new float[Spine.POINTS];
        float[] sides = new float[Spine.POINTS];
        float around = 0;
        float inside = 0;
        for (int point = 0; point <= last; point++) {
            int before = Math.max(0, point - 1);
            int after = Math.min(last, point + 1);
            float span = Math.max(1e-3f, trunk.distance(before, after));
            float cos = (trunk.x(after) - trunk.x(before)) / span;
            float sin = (trunk.y(after) - trunk.y(before)) / span;
            float x = depths.left + trunk.x(point);
            float y = depths.top + trunk.y(point);
            girths[point] = depths.at(trunk.x(point), trunk.y(point));
            tones[point] = shading.at(x, y);
            float side = FLANK_RADIUS_SHARE * Math.max(girths[point], radius / 2);
            sides[point] =
                    (shading.at(x - side * sin, y + side * cos) + shading.at(x + side * sin, y - side * cos)) / 2;
            if (point == last / 4 || point == last - last / 4) {
                float out = 1.3f * girths[point] + 3;
                around += (shading.at(x - out * sin, y + out * cos) + shading.at(x + out * sin, y - out * cos)) / 4;
                inside += tones[point] / 2;
            }
        }
        float body = Math.copySign(Math.max(LEAST_CONTRAST, Math.abs(inside - around)), inside - around);
        float[] looks = new float[Spine.LOOKS];
        for (int point = 0; point < Spine.POINTS / 2; point++) {
            looks[3 * point] = (girths[point] - girths[last - point]) / radius;
            looks[3 * point + 1] = (tones[point] - tones[last - point]) / body;
            looks[3 * point + 2] = (sides[point] - sides[last - point]) / body;
        }
        TailTracing wisps = new TailTracing(shading, radius, body);
        return new Spine(
                moved(trunk, -depths.centreX, -depths.centreY),
                radius,
                looks,
                wisp(wisps, trunk, 0, 2),
                wisp(wisps, trunk, last, last - 2));
    }

    private Spine.Wisp wisp(TailTracing wisps, Line trunk, int end, int inward) {
        float span = Math.max(1e-3f, trunk.distance(inward, end));
        Spine.Wisp wisp = wisps.follow(
                depths.left + trunk.x(end),
                depths.top + trunk.y(end),
                (trunk.x(end) - trunk.x(inward)) / span,
                (trunk.y(end) - trunk.y(inward)) / span);
        return new Spine.Wisp(
                moved(wisp.line(), -depths.left - depths.centreX, -depths.top - depths.centreY), wisp.breadth());
    }

    private static Line moved(Line line, float across, float down) {
        return line.mapped(1, 1, across, down);
    }
}
