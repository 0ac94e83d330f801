package org.shoal.model.arena;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.shoal.model.region.Box;
import org.shoal.model.region.Region.Point;

class PlateTest {
    @RepeatedTest(30)
    void aTurnedGridKeepsItsNamesInAnyOrderAndWithAWellMissing(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        int rows = 2 + random.nextInt(15);
        int columns = 3 + random.nextInt(22);
        double turn = Math.toRadians(random.nextDouble(-12, 12));
        List<Point> corners = List.of(
                place(0, 0, turn),
                place(0, columns - 1, turn),
                place(rows - 1, columns - 1, turn),
                place(rows - 1, 0, turn));
        List<Arena> grid = new ArenaGrid(rows, columns, ArenaGrid.Shape.values()[random.nextInt(2)], corners).arenas();
        List<List<Point>> outlines = new ArrayList<>(grid.stream()
                .map(arena -> Outline.moved(arena.outline(), random.nextDouble(-2, 2), random.nextDouble(-2, 2)))
                .toList());
        Collections.shuffle(outlines, random);

        List<Arena> found = Plate.of(outlines.subList(1, outlines.size()))
                .filled(new Box(0, 0, 2000, 2000))
                .arenas();

        assertThat(found)
                .extracting(Arena::name)
                .isEqualTo(grid.stream().map(Arena::name).toList());
        ArenaMap map = ArenaMap.of(found, 2000, 2000);
        for (int well = 0; well < grid.size(); well++) {
            Point middle = place(well / columns, well % columns, turn);
            assertThat(map.at(middle.x(), middle.y())).isEqualTo(well);
        }
    }

    @Test
    void wellsAreNamedAsOnAPlate() {
        assertThat(List.of(Plate.name(0, 0), Plate.name(7, 11), Plate.name(25, 1), Plate.name(31, 47)))
                .containsExactly("A1", "H12", "Z2", "AF48");
    }

    @RepeatedTest(30)
    void eachArenaGetsTheAnimalsThatItMostlyShows(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        int[] held = random.ints(12, 0, 3).toArray();
        int[][] counts = Arrays.stream(held)
                .mapToObj(count -> IntStream.range(0, 200)
                        .map(frame -> Math.max(0, count + (random.nextInt(10) == 0 ? random.nextInt(3) - 1 : 0)))
                        .toArray())
                .toArray(int[][]::new);
        double[] worth = new double[held.length];
        Arrays.fill(worth, 1);

        List<Arena> allotted = Allotment.of(
                Collections.nCopies(held.length, Arena.whole(9, 9)),
                Arrays.stream(held).sum(),
                counts,
                worth);

        assertThat(allotted.stream()
                        .mapToInt(arena -> arena.animals().orElseThrow())
                        .toArray())
                .isEqualTo(held);
    }

    private static Point place(int row, int column, double turn) {
        return new Point(
                400 + 50 * (column * Math.cos(turn) - row * Math.sin(turn)),
                400 + 50 * (column * Math.sin(turn) + row * Math.cos(turn)));
    }
}
