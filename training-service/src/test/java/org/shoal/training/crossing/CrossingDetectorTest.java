package org.shoal.training.crossing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.column.IntColumn;
import org.shoal.model.identity.Timeline;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;

class CrossingDetectorTest {
    private static final Sketch SKETCH = new Sketch(
            180,
            400,
            IntStream.range(0, 6)
                    .mapToObj(i -> Figure.wandering(i, 180, 400, 1))
                    .toList());
    private static final int SEEN = SKETCH.firstBlob(12);

    private final CrossingDetector detector = new CrossingDetector(SKETCH, new BlobTable(SKETCH), SKETCH.body(), 0);
    private final int[] later = IntStream.range(SEEN, SKETCH.blobCount()).toArray();

    @Test
    void labelsBlobsThatItWasNotTrainedOn() {
        int[] singles =
                IntStream.range(0, SEEN).filter(blob -> !isCrossing(blob)).toArray();
        int[] crossings = IntStream.range(0, SEEN)
                .filter(CrossingDetectorTest::isCrossing)
                .toArray();

        float[] logOdds = detector.label(singles, crossings, IntColumn.of(later), Progress.NONE)
                .orElseThrow()
                .logOdds()
                .toArray();

        assertThat(Arrays.stream(later).filter(CrossingDetectorTest::isCrossing))
                .hasSizeGreaterThan(20);
        assertThat(IntStream.range(0, later.length).filter(i -> logOdds[i] > 0 != isCrossing(later[i])))
                .hasSizeLessThan(later.length / 50);
    }

    @Test
    void givesWayToTheAreaRuleIfItCannotLearn() {
        int[] examples = IntStream.range(0, 200).toArray();

        assertThat(detector.label(examples, examples, IntColumn.of(later), Progress.NONE))
                .isEmpty();
    }

    private static boolean isCrossing(int blob) {
        return SKETCH.figure(blob) == Timeline.NONE;
    }
}
