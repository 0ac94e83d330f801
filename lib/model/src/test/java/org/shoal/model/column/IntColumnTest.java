package org.shoal.model.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntColumnTest {
    private static final int PAGE = IntColumn.PAGE_VALUES;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void behavesAsAnArrayWhateverIsEvicted(int seed) {
        Random random = new Random(seed);
        PageCache cache = new PageCache(1 + random.nextInt(5), folder);
        int size = 1 + random.nextInt(seed % 2 == 0 ? 2 * PAGE : 70 * PAGE);
        int[][] arrays = new int[2][size];
        Arrays.fill(arrays[1], seed % 3);
        IntColumn[] columns = {new IntColumn(cache, size, 0), new IntColumn(cache, size, seed % 3)};
        for (int step = 0; step < 2000; step++) {
            int one = random.nextInt(2);
            int at = random.nextInt(size);
            int count = random.nextInt(Math.min(3 * PAGE, size - at) + 1);
            switch (random.nextInt(5)) {
                case 0 -> {
                    arrays[one][at] = random.nextInt(3);
                    columns[one].set(at, arrays[one][at]);
                }
                case 1 -> {
                    int[] values = random.ints(count, 0, 1 + random.nextInt(3)).toArray();
                    System.arraycopy(values, 0, arrays[one], at, count);
                    columns[one].write(at, values);
                }
                case 2 -> {
                    int from = random.nextInt(size - count + 1);
                    System.arraycopy(arrays[1 - one], from, arrays[one], at, count);
                    columns[one].copy(columns[1 - one], from, at, count);
                }
                case 3 -> assertThat(columns[one].get(at)).isEqualTo(arrays[one][at]);
                default ->
                    assertThat(columns[one].read(at, count)).isEqualTo(Arrays.copyOfRange(arrays[one], at, at + count));
            }
        }
        assertThat(columns[0].toArray()).isEqualTo(arrays[0]);
        assertThat(columns[1].copy().toArray()).isEqualTo(arrays[1]);
    }

    @Test
    void losesNoWriteToAPageThatAnotherThreadEvicts() throws InterruptedException {
        IntColumn column = new IntColumn(new PageCache(2, folder), 8L * PAGE, 0);
        int threads = 4;
        int rounds = 20;
        List<Thread> writers = IntStream.range(0, threads)
                .mapToObj(first -> new Thread(() -> {
                    for (int round = 0; round < rounds; round++) {
                        for (int at = first; at < column.size(); at += threads) {
                            column.set(at, column.get(at) + 1);
                        }
                    }
                }))
                .toList();
        writers.forEach(Thread::start);
        for (Thread writer : writers) {
            writer.join();
        }
        assertThat(column.toArray()).containsOnly(rounds);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, PAGE - 1, PAGE, PAGE + 1, 40 * PAGE + 7})
    void isBuiltFromItsElementsAndCanThenBeChanged(int size) {
        int[] values = IntStream.range(0, size)
                .map(at -> at / PAGE % 3 == 1 ? at / PAGE : at)
                .toArray();
        IntColumn.Builder builder = new IntColumn.Builder(new PageCache(2, folder));
        Arrays.stream(values).forEach(builder);
        IntColumn column = builder.build();
        for (int at = 0; at < size; at += PAGE - 1) {
            values[at] = -1;
            column.set(at, -1);
        }
        assertThat(column.toArray()).isEqualTo(values);
    }

    @Test
    void isBuiltFromRunsOfOneValue() {
        IntColumn.Builder builder = new IntColumn.Builder();
        int[] runs = {0, 1, 15, 1, 16, PAGE - 33, PAGE, 3 * PAGE + 1, 2};
        IntStream.range(0, runs.length).forEach(run -> builder.repeat(run, runs[run]));

        assertThat(builder.build().toArray())
                .isEqualTo(IntStream.range(0, runs.length)
                        .flatMap(run -> IntStream.generate(() -> run).limit(runs[run]))
                        .toArray());
    }

    @Test
    void takesNoRoomForWhatKeepsItsInitialValue() {
        PageCache cache = new PageCache(1, folder);
        IntColumn column = new IntColumn(cache, 100L * PAGE, -1);
        IntStream.range(0, column.size()).forEach(at -> column.set(at, at == 5 * PAGE ? 7 : -1));
        IntStream.Builder written = IntStream.builder();
        column.forEachWritten(3, column.size(), written);

        assertThat(cache.scratch().slotsTaken()).isZero();
        assertThat(written.build().toArray())
                .isEqualTo(IntStream.range(5 * PAGE, 6 * PAGE).toArray());
        assertThat(column.isBlank(1, 5 * PAGE - 1)).isTrue();
        assertThat(column.isBlank(1, 5 * PAGE)).isFalse();
    }

    @Test
    void leavesNoFileInTheFolderAndWorksOnAfterAnInterrupt() {
        PageCache cache = new PageCache(1, folder);
        IntColumn column = new IntColumn(cache, 3L * PAGE, 0);
        Thread.currentThread().interrupt();
        column.write(0, IntStream.range(0, 3 * PAGE).toArray());

        assertThat(Thread.interrupted()).isTrue();
        assertThat(cache.scratch().slotsTaken()).isOne();
        assertThat(column.get(1)).isOne();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void losesNothingIfAPageCannotBeStored() throws IOException {
        IntColumn column = new IntColumn(new PageCache(1, folder.resolve("later")), 2L * PAGE, 0);
        column.set(0, 1);

        assertThatThrownBy(() -> column.set(PAGE, 2)).isInstanceOf(UncheckedIOException.class);
        Files.createDirectory(folder.resolve("later"));
        column.set(PAGE, 2);
        assertThat(List.of(column.get(0), column.get(PAGE))).containsExactly(1, 2);
    }

    @Test
    void refusesAnIndexOutsideIt() {
        IntColumn column = new IntColumn(5, 0);
        assertThatThrownBy(() -> column.get(5)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> column.set(-1, 0)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void partitionsAndSearches() {
        List<IntColumn> parts = IntColumn.of(2, 0, 2, 2, 0).partition(3, index -> 10 * index);

        assertThat(parts.stream().map(IntColumn::toArray))
                .containsExactly(new int[] {10, 40}, new int[0], new int[] {0, 20, 30});
        assertThat(IntStream.of(0, 1, 20, 31).map(parts.get(2)::countBelow)).containsExactly(0, 1, 1, 3);
    }
}
