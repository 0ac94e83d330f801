package org.shoal.simulator.scene;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.shoal.model.image.GreyImage;
import org.shoal.model.region.Box;

/** Where a scene's animals live: in one dish, in four tanks, or in the wells of a plate that is turned a little. */
record Rack(Dish dish, List<Home> homes) {
    static final int TANK_COUNT = 4;

    /** Of a plate's wells, this many are empty, and as many hold an animal that never moves. */
    static final int ODD_WELLS = 3;

    private static final double TURN_RADIANS = Math.toRadians(3);
    private static final int WELL_PIXELS = 44;
    private static final int WALL_PIXELS = 6;
    private static final double LARVA_SCALE = 0.45;

    /** A herd, and where the corner of its own dish lies in the frame. */
    record Home(Herd herd, double left, double top, boolean alive) {}

    static Rack of(Scene scene, SplittableRandom dishes, SplittableRandom herds) {
        if (scene.kind() != SceneKind.PLATE && scene.kind() != SceneKind.TANKS) {
            Dish dish = new Dish(scene, dishes);
            return new Rack(dish, List.of(new Home(new Herd(scene, dish, herds), 0, 0, true)));
        }
        boolean plate = scene.kind() == SceneKind.PLATE;
        int arenas = plate ? scene.animals() : TANK_COUNT;
        int columns = plate ? columns(arenas) : 2;
        double radius = plate ? WELL_PIXELS : scene.side() / 4.0 - 2 * WALL_PIXELS;
        GreyImage floor = new GreyImage(scene.side(), scene.side());
        Arrays.fill(floor.pixels(), (byte) 170);
        int[] odd = IntArrays.shuffle(IntStream.range(0, arenas).toArray(), new Random(dishes.nextLong()));
        List<Home> homes = new ArrayList<>();
        for (int arena = 0; arena < arenas; arena++) {
            int row = arena / columns;
            double along = (arena % columns - (columns - 1) / 2.0) * 2 * (radius + WALL_PIXELS);
            double below = (row - (Math.ceil((double) arenas / columns) - 1) / 2) * 2 * (radius + WALL_PIXELS);
            double turn = plate ? TURN_RADIANS : 0;
            double x = scene.side() / 2.0 + along * Math.cos(turn) - below * Math.sin(turn);
            double y = scene.side() / 2.0 + along * Math.sin(turn) + below * Math.cos(turn);
            paint(floor, x, y, radius);
            int rank = plate ? IntArrayList.wrap(odd).indexOf(arena) : Integer.MAX_VALUE;
            if (rank >= ODD_WELLS) {
                Dish own = new Dish(
                        new GreyImage(2 * (int) (radius + Dish.RIM_PIXELS), 2 * (int) (radius + Dish.RIM_PIXELS)));
                Scene group = new Scene(
                        SceneKind.FISH, plate ? 1 : scene.animals() / TANK_COUNT, 1, 0, scene.distinctness(), 0);
                Herd herd = new Herd(group, own, herds.split());
                herd.animals().forEach(animal -> animal.magnification = plate ? LARVA_SCALE : 1);
                homes.add(new Home(herd, x - own.centre(), y - own.centre(), rank >= 2 * ODD_WELLS));
            }
        }
        return new Rack(new Dish(floor), homes);
    }

    void step(int frame) {
        homes.stream().filter(home -> home.alive || frame == 0).forEach(home -> home.herd.step(frame));
    }

    /** Of the frame that holds a plate of this many wells. */
    static int side(int wells) {
        return (int) (2 * (WELL_PIXELS + WALL_PIXELS) * columns(wells) * 1.06) / 16 * 16 + 16;
    }

    /** As 12 of 96. */
    private static int columns(int wells) {
        return (int) Math.ceil(Math.sqrt(1.5 * wells));
    }

    private static void paint(GreyImage floor, double x, double y, double radius) {
        new Box((int) x, (int) y, (int) x, (int) y)
                .grown((int) radius + WALL_PIXELS)
                .within(floor.width(), floor.height())
                .mask()
                .forEachPixel((column, row) -> {
                    double out = Math.hypot(column - x, row - y) - radius - 2;
                    if (out < WALL_PIXELS - 2) {
                        floor.pixels()[row * floor.width() + column] =
                                (byte) ((out < 0 ? 205 : 170) - 50 / (1 + out * out / 2));
                    }
                });
    }
}
