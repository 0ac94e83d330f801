package org.shoal.segmenter.blob;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TrimmingTest {
    private static final int SIDE = 40;

    @Property(tries = 100, seed = "1")
    void keepsExactlyThePixelsNearASquareThatFits(@ForAll long seed, @ForAll @IntRange(min = 2, max = 9) int width) {
        Random random = new Random(seed);
        boolean[][] set = new boolean[SIDE][SIDE];
        for (int bar = 0; bar < 10; bar++) {
            int left = random.nextInt(SIDE);
            int right = Math.min(SIDE, left + 1 + random.nextInt(16));
            int top = random.nextInt(SIDE);
            IntStream.range(top, Math.min(SIDE, top + 1 + random.nextInt(16)))
                    .forEach(y -> Arrays.fill(set[y], left, right, true));
        }
        Runs runs = new Runs();
        for (int y = 0; y < SIDE; y++) {
            for (int x = 0, start = 0; x <= SIDE; x++) {
                if (x == SIDE || !set[y][x]) {
                    if (x > start) {
                        runs.add(y, start, x);
                    }
                    start = x + 1;
                }
            }
        }

        Trimming.trim(runs, width);

        boolean[][] kept = new boolean[SIDE][SIDE];
        IntStream.range(0, runs.count())
                .forEach(run -> Arrays.fill(kept[runs.row(run)], runs.start(run), runs.end(run), true));
        assertThat(kept).isDeepEqualTo(byDefinition(set, width));
    }

    private static boolean[][] byDefinition(boolean[][] set, int width) {
        int edge = 1 + width / 4;
        boolean[][] kept = new boolean[SIDE][SIDE];
        for (int corner = 0; corner < SIDE * SIDE; corner++) {
            int left = corner % SIDE;
            int top = corner / SIDE;
            if (Math.max(left, top) + width <= SIDE
                    && IntStream.range(0, width * width).allMatch(i -> set[top + i / width][left + i % width])) {
                for (int y = Math.max(0, top - edge); y < Math.min(SIDE, top + width + edge); y++) {
                    for (int x = Math.max(0, left - edge); x < Math.min(SIDE, left + width + edge); x++) {
                        kept[y][x] = set[y][x];
                    }
                }
            }
        }
        return kept;
    }
}
