package org.shoal.simulator.sketch;

import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;

/**
 * A tadpole-shaped animal for a {@link Sketch}, with a pattern of its own.
 *
 * @param path where it is in each frame; empty while it hides
 * @param pattern figures with the same number look exactly alike
 * @param length in pixels
 */
public record Figure(IntFunction<Optional<Place>> path, int pattern, double length) {
    public static final double LENGTH_PIXELS = 30;

    /** A centroid, and the direction of the head in radians. */
    public record Place(double x, double y, double heading) {}

    /** Swims in a straight line, head first, by a step in every frame. */
    public static Figure swimming(int pattern, double x, double y, double stepX, double stepY) {
        return new Figure(
                frame -> Optional.of(new Place(x + frame * stepX, y + frame * stepY, Math.atan2(stepY, stepX))),
                pattern,
                LENGTH_PIXELS);
    }

    /** Wanders at random inside a square, for some frames. */
    public static Figure wandering(int pattern, int side, int frames, long seed) {
        Random random = new Random(seed * 7919 + pattern);
        random.nextLong();
        double margin = LENGTH_PIXELS;
        Place[] places = new Place[frames];
        Place place = new Place(
                random.nextDouble(margin, side - margin),
                random.nextDouble(margin, side - margin),
                random.nextDouble(2 * Math.PI));
        for (int frame = 0; frame < frames; frame++) {
            places[frame] = place;
            double inwards = Math.IEEEremainder(
                    Math.atan2(side / 2.0 - place.y, side / 2.0 - place.x) - place.heading, 2 * Math.PI);
            boolean nearWall = Math.max(Math.abs(place.x - side / 2.0), Math.abs(place.y - side / 2.0))
                    > side / 2.0 - 1.3 * margin;
            double heading = place.heading + (nearWall ? 0.2 * Math.signum(inwards) : 0.1 * random.nextGaussian());
            place = new Place(place.x + 2 * Math.cos(heading), place.y + 2 * Math.sin(heading), heading);
        }
        return new Figure(frame -> Optional.of(places[frame]), pattern, LENGTH_PIXELS);
    }

    /** The same figure, out of sight from frame {@code start} up to {@code end}. */
    public Figure hidden(int start, int end) {
        return new Figure(
                frame -> frame >= start && frame < end ? Optional.empty() : path.apply(frame), pattern, length);
    }

    public Figure resized(double newLength) {
        return new Figure(path, pattern, newLength);
    }

    /** The share of the light that the figure takes from a pixel. */
    double opacity(Place place, int x, int y) {
        double along = ((x - place.x) * Math.cos(place.heading) + (y - place.y) * Math.sin(place.heading)) / length;
        double across = ((y - place.y) * Math.cos(place.heading) - (x - place.x) * Math.sin(place.heading)) / length;
        // A wedge three times as wide at the head as at the tail; its centroid lies a twelfth ahead of its middle.
        double fromMiddle = along + 1.0 / 12;
        double edge = length * Math.min(0.5 - Math.abs(fromMiddle), 0.1 + 0.1 * fromMiddle - Math.abs(across));
        return Math.max(0, Math.min(1, edge + 0.5))
                * (0.55 + 0.12 * Math.sin((7 + 3 * (pattern % 5)) * along + 2.4 * pattern));
    }
}
