package org.shoal.segmenter.arena;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.ArenaMap;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.View;

class ArenaFinderTest {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 320;
    private static final int PITCH = 160;
    private static final int FRAMES = 40;

    /** Each says whether a point, counted from a chamber's middle, is on its floor. */
    enum Chamber {
        ROUND((x, y) -> Math.hypot(x, y) < 65),
        OBLONG((x, y) -> Math.abs(x) < 70 && Math.abs(y) < 35),
        TRIANGULAR((x, y) -> y < 55 && Math.abs(x) < (y + 65) * 0.55),
        DUMBBELL((x, y) -> Math.hypot(Math.abs(x) - 45, y) < 28 || (Math.abs(x) < 45 && Math.abs(y) < 9)),
        CROSS((x, y) -> Math.max(Math.abs(x), Math.abs(y)) < 70 && Math.min(Math.abs(x), Math.abs(y)) < 12);

        private final BlobFinder.PixelTest floor;

        Chamber(BlobFinder.PixelTest floor) {
            this.floor = floor;
        }

        boolean holds(int x, int y) {
            return floor.passes(x % PITCH - PITCH / 2, y % PITCH - PITCH / 2);
        }
    }

    @ParameterizedTest
    @EnumSource
    void sixChambersOfAnyShapeAreFoundInReadingOrder(Chamber chamber) {
        List<List<Mask>> animals = animals(
                6,
                (animal, x, y) -> chamber.holds(x - 3, y - 2)
                        && chamber.holds(x + 3, y + 2)
                        && chamber.holds(x - 3, y + 2)
                        && chamber.holds(x + 3, y - 2)
                        && y / PITCH * 3 + x / PITCH == animal);

        List<Arena> arenas = find((x, y) -> chamber.holds(x, y) ? 200 : 90, animals);

        assertThat(arenas).extracting(Arena::name).containsExactly("A1", "A2", "A3", "B1", "B2", "B3");
        assertEachInItsOwn(arenas, animals, 1);
    }

    @Test
    void outlinesAreWidenedToHoldAnimalsOnAClearWall() {
        List<List<Mask>> animals =
                animals(6, (animal, x, y) -> fromMiddle(x, y) < 64 && y / PITCH * 3 + x / PITCH == animal);

        List<Arena> arenas = find((x, y) -> Math.abs(fromMiddle(x, y) - 52) < 2 ? 150 : 200, animals);

        assertThat(arenas).hasSize(6);
        assertEachInItsOwn(arenas, animals, 0.95);
    }

    @Test
    void animalsThatCrossAPatternShareOneArena() {
        assertThat(find((x, y) -> Chamber.ROUND.holds(x, y) ? 200 : 90, animals(6, (animal, x, y) -> true)))
                .isEmpty();
    }

    @Test
    void lanesWithRoughFloorsAreArenasOnlyIfWallsPartThem() {
        Random random = new Random(1);
        int[] rough = random.ints(WIDTH * HEIGHT, 120, 220).toArray();
        IntBinaryOperator floor = (x, y) -> rough[y / 4 * WIDTH + x / 4];
        List<List<Mask>> animals = animals(8, (animal, x, y) -> Math.abs(y - 40 * animal - 20) < 4);

        List<Arena> lanes = find((x, y) -> (y + 3) % 40 < 6 ? 30 : floor.applyAsInt(x, y), animals);

        assertThat(lanes).hasSize(8);
        assertEachInItsOwn(lanes, animals, 1);
        assertThat(find(floor, animals)).isEmpty();
    }

    private interface Range {
        boolean holds(int animal, int x, int y);
    }

    private static double fromMiddle(int x, int y) {
        return Math.hypot(x % PITCH - PITCH / 2.0, y % PITCH - PITCH / 2.0);
    }

    private static void assertEachInItsOwn(List<Arena> arenas, List<List<Mask>> animals, double inside) {
        ArenaMap map = ArenaMap.of(arenas, WIDTH, HEIGHT);
        List<Moments> places =
                animals.stream().flatMap(List::stream).map(Moments::of).toList();
        for (int at = 0; at < places.size(); at++) {
            assertThat(map.at(places.get(at).x(), places.get(at).y())).isEqualTo(at % arenas.size());
        }
        assertThat((double) places.stream()
                        .filter(place -> map.isInside(place.x(), place.y()))
                        .count())
                .isGreaterThanOrEqualTo(inside * places.size());
    }

    private static List<List<Mask>> animals(int count, Range range) {
        Random random = new Random(3);
        IntFunction<Mask> place =
                animal -> Stream.generate(() -> new int[] {random.nextInt(4, WIDTH - 4), random.nextInt(4, HEIGHT - 4)})
                        .filter(at -> range.holds(animal, at[0], at[1]))
                        .map(at -> new Box(at[0] - 3, at[1] - 2, at[0] + 4, at[1] + 3).mask())
                        .findFirst()
                        .orElseThrow();
        return Stream.generate(() -> IntStream.range(0, count).mapToObj(place).toList())
                .limit(FRAMES)
                .toList();
    }

    private static List<Arena> find(IntBinaryOperator grey, List<List<Mask>> animals) {
        GreyImage empty = new GreyImage(WIDTH, HEIGHT);
        new Box(0, 0, WIDTH, HEIGHT)
                .mask()
                .forEachPixel((x, y) -> empty.pixels()[y * WIDTH + x] = (byte) grey.applyAsInt(x, y));
        return ArenaFinder.find(
                () -> new Picture(empty), View.of(List.of(), WIDTH, HEIGHT, WIDTH, HEIGHT), animals, WIDTH, HEIGHT);
    }
}
