package org.shoal.simulator.scene;

import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import org.shoal.model.image.Mask;

/** The pixels in which one animal alone would darken the floor beyond the threshold, and can be seen. */
final class Silhouette {
    /** An animal with less of its body in sight counts neither for nor against a tracker. */
    private static final double MIN_VISIBLE_SHARE = 0.6;

    private final Sprite sprite;
    private final boolean[] inside;
    private int whole;
    private int visible;
    private long sumX;
    private long sumY;

    Silhouette(Sprite sprite, Dish dish, int threshold) {
        this.sprite = sprite;
        this.inside = new boolean[sprite.shade().length];
        int centre = (int) dish.centre();
        for (int at = 0; at < inside.length; at++) {
            if (sprite.shade()[at] > 0) {
                int x = sprite.left() + at % sprite.side();
                int y = sprite.top() + at / sprite.side();
                boolean hidden = dish.hides(x, y);
                int floor =
                        hidden ? dish.floor().at(centre, centre) : dish.floor().at(x, y);
                if (sprite.shade()[at] * floor > threshold) {
                    count(at, x, y, hidden);
                }
            }
        }
    }

    boolean isVisible() {
        return visible > 0;
    }

    boolean isPartial() {
        return visible < MIN_VISIBLE_SHARE * whole;
    }

    double x() {
        return (double) sumX / visible;
    }

    double y() {
        return (double) sumY / visible;
    }

    Mask mask() {
        ShortArrayList runs = new ShortArrayList();
        for (int row = 0; row < sprite.side(); row++) {
            int length = 0;
            for (int column = 0; column <= sprite.side(); column++) {
                if (has(column, row)) {
                    length++;
                } else if (length > 0) {
                    runs.add((short) (sprite.top() + row));
                    runs.add((short) (sprite.left() + column - length));
                    runs.add((short) length);
                    length = 0;
                }
            }
        }
        return Mask.of(runs.toShortArray());
    }

    /** Whether a pixel of one is on or next to a pixel of the other. */
    boolean touches(Silhouette other) {
        int dx = sprite.left() - other.sprite.left();
        int dy = sprite.top() - other.sprite.top();
        if (Math.max(Math.abs(dx), Math.abs(dy)) > Math.max(sprite.side(), other.sprite.side())) {
            return false;
        }
        for (int at = 0; at < inside.length; at++) {
            for (int near = 0; inside[at] && near < 9; near++) {
                if (other.has(at % sprite.side() + dx + near % 3 - 1, at / sprite.side() + dy + near / 3 - 1)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void count(int at, int x, int y, boolean hidden) {
        whole++;
        if (!hidden) {
            inside[at] = true;
            visible++;
            sumX += x;
            sumY += y;
        }
    }

    private boolean has(int column, int row) {
        int side = sprite.side();
        return column >= 0 && row >= 0 && column < side && row < side && inside[row * side + column];
    }
}
