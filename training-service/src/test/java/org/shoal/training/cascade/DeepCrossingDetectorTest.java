package org.shoal.training.cascade;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.column.IntColumn;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.identity.Timeline;
import org.shoal.settings.NetworkSettings;
import org.shoal.settings.Settings;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;

class DeepCrossingDetectorTest {
    private static final Sketch SKETCH = new Sketch(
            150,
            200,
            IntStream.range(0, 6)
                    .mapToObj(i -> Figure.wandering(i, 150, 200, 1))
                    .toList());
    private static final int SEEN = SKETCH.firstBlob(6);
    private static final int[] LATER = IntStream.range(SEEN, SKETCH.blobCount()).toArray();
    private static final String TINY = "cascade_crossing_layers = ['pool 2', 'conv 4 3x3', 'pool 2', 'dense 16']\n";

    @Test
    void labelsBlobsThatItWasNotTrainedOn() {
        DeepCrossingDetector.Labels labels = label(settings(TINY));

        float[] logOdds = labels.logOdds().orElseThrow().toArray();
        assertThat(Arrays.stream(LATER).filter(DeepCrossingDetectorTest::isCrossing))
                .hasSizeGreaterThan(20);
        assertThat(IntStream.range(0, LATER.length).filter(i -> logOdds[i] > 0 != isCrossing(LATER[i])))
                .hasSizeLessThan(LATER.length / 20);
        assertThat(labels.warnings()).isEmpty();
    }

    @Test
    void warnsAtTheEpochLimitAndUsesWhatItHas() {
        DeepCrossingDetector.Labels labels = label(settings(TINY + "cascade_crossing_max_epochs = 1"));

        assertThat(labels.logOdds()).isPresent();
        assertThat(labels.warnings()).singleElement().asString().contains("cascade_crossing_max_epochs");
    }

    @Test
    void warnsAndLeavesItToTheAreaIfItDiverges() {
        DeepCrossingDetector.Labels labels = label(Fixtures.diverging());

        assertThat(labels.logOdds()).isEmpty();
        assertThat(labels.warnings()).singleElement().asString().contains("area alone");
    }

    @Test
    void itsImagesHoldTheLargestSureCrossingIn40Pixels() {
        // A figure of 60 pixels, centred between two columns, and one of 30.
        Sketch two = new Sketch(
                120,
                1,
                List.of(
                        Figure.swimming(0, 60.5, 20, 1, 0),
                        Figure.swimming(0, 60.5, 60, 1, 0).resized(60)));

        assertThat(detector(two, settings("")).geometry(new int[] {0, 1})).isEqualTo(new CropGeometry(40, 40, 1.5));
    }

    private static DeepCrossingDetector.Labels label(NetworkSettings settings) {
        int[] singles =
                IntStream.range(0, SEEN).filter(blob -> !isCrossing(blob)).toArray();
        int[] crossings = IntStream.range(0, SEEN)
                .filter(DeepCrossingDetectorTest::isCrossing)
                .toArray();
        return detector(SKETCH, settings)
                .label(singles, crossings, IntColumn.of(LATER), Optional.empty(), snapshot -> {}, Progress.NONE);
    }

    private static DeepCrossingDetector detector(Sketch sketch, NetworkSettings settings) {
        return new DeepCrossingDetector(sketch, new BlobTable(sketch), settings, 0);
    }

    private static NetworkSettings settings(String toml) {
        return Settings.parse(toml).cascade().crossing();
    }

    private static boolean isCrossing(int blob) {
        return SKETCH.figure(blob) == Timeline.NONE;
    }
}
