package org.shoal.simulator.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** What looks like an animal to a threshold, and is none: things on the floor, flakes, and mirror images. */
final class Clutter {
    private static final int PEBBLE_COUNT = 4;
    private static final int FLAKE_COUNT = 5;

    /** The distance from the wall, in pixels, within which it mirrors an animal. */
    private static final double MIRROR_ZONE = 24;

    private final Dish dish;
    private final List<Speck> specks = new ArrayList<>();

    /** A dark ellipse that is there from one frame until another. */
    private record Speck(double x, double y, double dx, double dy, double radius, double stretch, int from, int to) {}

    Clutter(Scene scene, Dish dish, SplittableRandom random) {
        this.dish = dish;
        for (int pebble = 0; pebble < PEBBLE_COUNT; pebble++) {
            add(0, 0, scene.frames(), random);
        }
        // One object is moved halfway through, so that no background model can hold it.
        add(0, 0, scene.frames() * 2 / 5, random);
        add(0, scene.frames() * 2 / 5, scene.frames(), random);
        for (int flake = 0; flake < FLAKE_COUNT; flake++) {
            for (int from = random.nextInt(150); from < scene.frames(); from += random.nextInt(150, 400)) {
                add(0.6, from, from + random.nextInt(10, 90), random);
            }
        }
    }

    List<Sprite> sprites(int frame, List<Animal> animals) {
        List<Sprite> sprites = new ArrayList<>();
        specks.stream()
                .filter(speck -> frame >= speck.from && frame < speck.to)
                .forEach(speck -> sprites.add(draw(speck, frame - speck.from)));
        for (Animal animal : animals) {
            double angle = Math.atan2(animal.y - dish.centre(), animal.x - dish.centre());
            double gap = dish.radius() - Math.hypot(animal.x - dish.centre(), animal.y - dish.centre());
            if (gap < MIRROR_ZONE) {
                Sprite image = Sprite.of(
                        animal,
                        animal.x + 2 * gap * Math.cos(angle),
                        animal.y + 2 * gap * Math.sin(angle),
                        2 * angle + Math.PI - animal.heading,
                        0);
                float strength = (float) Math.min(0.5, 1.5 * (1 - gap / MIRROR_ZONE));
                for (int at = 0; at < image.shade().length; at++) {
                    image.shade()[at] *= strength;
                }
                sprites.add(image);
            }
        }
        return sprites;
    }

    private void add(double speed, int from, int to, SplittableRandom random) {
        double spread = 0.65 * dish.radius();
        specks.add(new Speck(
                dish.centre() + random.nextDouble(-spread, spread),
                dish.centre() + random.nextDouble(-spread, spread),
                speed * random.nextGaussian(),
                speed * random.nextGaussian(),
                random.nextDouble(4, 7),
                random.nextDouble(1, 1.8),
                from,
                to));
    }

    private static Sprite draw(Speck speck, int age) {
        double x = speck.x + age * speck.dx;
        double y = speck.y + age * speck.dy;
        int reach = (int) (speck.radius * speck.stretch) + 3;
        int side = 2 * reach + 1;
        Sprite sprite =
                new Sprite((int) x - reach, (int) y - reach, side, new float[side * side], new float[side * side]);
        for (int at = 0; at < side * side; at++) {
            double out = Math.hypot((sprite.left() + at % side - x) / speck.stretch, sprite.top() + at / side - y);
            sprite.shade()[at] = (float) (0.45 * Math.max(0, Math.min(1, speck.radius - out)));
        }
        return sprite;
    }
}
