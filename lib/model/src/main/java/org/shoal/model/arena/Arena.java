package org.shoal.model.arena;

import java.util.List;
import java.util.OptionalInt;
import org.shoal.model.region.Box;
import org.shoal.model.region.Region.Point;

/**
 * A region that animals do not leave: a well, a tube or a tank.
 *
 * @param outline in full-size pixels, where the first frames have it
 * @param animals how many it holds, if that is known
 */
public record Arena(String name, List<Point> outline, OptionalInt animals) {
    /** The one arena of a video that has no walls. */
    public static Arena whole(int width, int height) {
        return new Arena(
                Plate.name(0, 0),
                List.of(
                        new Point(0, 0),
                        new Point(width - 1, 0),
                        new Point(width - 1, height - 1),
                        new Point(0, height - 1)),
                OptionalInt.empty());
    }

    public Arena holding(int count) {
        return new Arena(name, outline, OptionalInt.of(count));
    }

    public Box box() {
        return Outline.box(outline);
    }
}
