package org.shoal.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.trajectory.Trajectories;

/** jHDF is the independent reader here; the tests tagged {@code python} add the HDF5 library. */
class Hdf5WriterTest {
    @TempDir
    Path folder;

    @Test
    void everyKindOfValueReadsBack() throws IOException {
        Path file = folder.resolve("a.h5");
        Map<String, Object> attributes =
                Map.of("count", -7L, "rate", 29.97, "año", "魚", "labels", new String[] {"Año", "", "b, c"});
        Map<String, Object> arrays = Map.of(
                "hembras ñ", new long[] {1, 1L << 40},
                "mean", new double[] {0.5, Double.NaN},
                "corners", new double[][] {{1, 2}, {3, 4}, {5, 6}});
        Trajectories two = Trajectories.empty(2, 1);
        two.source().write(0, new int[] {Trajectories.SEEN, Trajectories.PLACED});
        try (Hdf5Writer hdf = new Hdf5Writer(file)) {
            hdf.sources("bytes", block(two, two.x()));
            hdf.dataset("block", block(two, FloatColumn.of(1, 2), FloatColumn.of(3, 4)), 2, 1, 2);
            hdf.group("arrays", arrays);
            attributes.forEach(hdf::attribute);
        }

        try (HdfFile hdf = new HdfFile(file)) {
            assertThat(hdf.getDatasetByPath("bytes").getData()).isEqualTo(new byte[][] {{1}, {3}});
            assertThat(hdf.getDatasetByPath("block").getData()).isEqualTo(new double[][][] {{{1, 3}}, {{2, 4}}});
            arrays.forEach((name, value) ->
                    assertThat(hdf.getDatasetByPath("arrays/" + name).getData()).isEqualTo(value));
            attributes.forEach((name, value) ->
                    assertThat(hdf.getAttribute(name).getData()).isEqualTo(value));
        }
    }

    @Test
    void groupsAndDatasetsMayBeEmptyOrHaveAMemberForEachAnimal() throws IOException {
        Path file = folder.resolve("a.h5");
        try (Hdf5Writer hdf = new Hdf5Writer(file)) {
            hdf.sources("nothing", block(Trajectories.empty(5, 0), FloatColumn.of()));
            hdf.group("none", Map.of());
            hdf.group("many", IntStream.range(0, 1000).boxed().collect(Collectors.toMap(i -> "well " + i, i ->
                    new long[] {i})));
        }

        try (HdfFile hdf = new HdfFile(file)) {
            assertThat(hdf.getDatasetByPath("nothing").getDimensions()).containsExactly(5, 0);
            assertThat(((Group) hdf.getChild("none")).getChildren()).isEmpty();
            assertThat(hdf.getDatasetByPath("many/well 999").getData()).isEqualTo(new long[] {999});
        }
    }

    @Test
    void anAttributeThatDoesNotFitIsRefused() throws IOException {
        try (Hdf5Writer hdf = new Hdf5Writer(folder.resolve("a.h5"))) {
            assertThatThrownBy(() -> hdf.attribute("labels", "x".repeat(70_000)))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("labels", "64 KB");
        }
    }

    private static Block block(Trajectories all, FloatColumn... columns) {
        return Block.of(all, new Passes(all.frames(), 1, Progress.NONE), columns);
    }
}
