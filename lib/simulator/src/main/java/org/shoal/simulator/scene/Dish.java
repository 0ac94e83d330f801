package org.shoal.simulator.scene;

import java.util.SplittableRandom;
import org.shoal.model.image.GreyImage;

/** A round dish on a table, lit from below and a little unevenly. */
final class Dish {
    /** The pixels between the dish's wall and the edge of the frame. */
    static final int RIM_PIXELS = 36;

    private static final int ROOF_GREY = 150;

    private final int side;
    private final boolean roofed;
    private final GreyImage floor;

    /** With a floor that is given, and no roof. */
    Dish(GreyImage floor) {
        this.side = floor.width();
        this.roofed = false;
        this.floor = floor;
    }

    Dish(Scene scene, SplittableRandom random) {
        side = scene.side();
        roofed = scene.kind() == SceneKind.SHELTER;
        floor = new GreyImage(side, side);
        double slope = random.nextDouble(-10, 10);
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                double out = Math.hypot(x - centre(), y - centre()) / radius();
                double wall = (out - 1) * radius() / 2;
                double grey = 208 - 16 * out * out + slope * (y - centre()) / radius() - 14 / (1 + wall * wall);
                floor.pixels()[y * side + x] = (byte) (hides(x, y) ? ROOF_GREY : (int) Math.round(grey));
            }
        }
    }

    /** On both axes. */
    double centre() {
        return (side - 1) / 2.0;
    }

    double radius() {
        return side / 2.0 - RIM_PIXELS;
    }

    GreyImage floor() {
        return floor;
    }

    /** Whether a pixel is out of sight. A roof covers a fifth of the dish, on its left. */
    boolean hides(int x, int y) {
        return x < 0 || y < 0 || x >= side || y >= side || (roofed && x < centre() - radius() / 2);
    }

    void confine(Animal animal) {
        double limit = radius() - animal.species.width();
        double share = Math.min(1, limit / Math.hypot(animal.x - centre(), animal.y - centre()));
        animal.x = centre() + share * (animal.x - centre());
        animal.y = centre() + share * (animal.y - centre());
    }
}
