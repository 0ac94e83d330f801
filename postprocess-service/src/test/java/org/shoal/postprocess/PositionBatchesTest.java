package org.shoal.postprocess;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.trajectory.Strays;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.proto.PositionBatch;
import org.shoal.proto.StoredRecording;
import org.shoal.proto.StoredResult;

class PositionBatchesTest {
    private static final int FIRST_FRAME = 5;

    @ParameterizedTest
    @CsvSource({"1, 1", "262145, 1", "2622, 100", "17, 16384", "3, 100000", "40000, 0"})
    void batchesOfAnyShapeAreSmallAndHoldEachPositionOnceInOrder(int frames, int animals) {
        int positions = frames * animals;

        StoredResult head = StoredResult.newBuilder()
                .setAnimals(animals)
                .setMidlinePoints(2)
                .setRecording(
                        StoredRecording.newBuilder().addAllFrameTimes(Collections.nCopies(FIRST_FRAME + frames, 0.5)))
                .build();
        Trajectories some = Trajectories.empty(frames, animals, 2);
        for (int at = 0; at < positions; at++) {
            float number = some.frameOf(at) * animals + some.animalOf(at);
            for (FloatColumn column : List.of(some.x(), some.y(), some.probability(), some.heading())) {
                column.set(at, number);
            }
        }
        Stretch block = new Stretch(FIRST_FRAME, some, Strays.NONE);
        List<PositionBatch> batches = new ArrayList<>();

        new PositionBatches(head, block).forEach(batches::add);

        assertThat(batches).allSatisfy(batch -> {
            assertThat(batch.getSerializedSize()).isLessThan(350_000);
            assertThat(batch.getHeadingList()).isEqualTo(batch.getXList());
            assertThat(batch.getTailYCount()).isEqualTo(batch.getXCount());
            assertThat(batch.getXCount()).isEqualTo(batch.getFrameCount() * batch.getAnimalCount());
            assertThat(batch.getXList().stream().limit(1))
                    .allMatch(x -> x == (batch.getFirstFrame() - FIRST_FRAME) * animals + batch.getFirstAnimal());
        });
        assertThat(batches.stream()
                        .filter(batch -> batch.getFirstAnimal() == 0)
                        .mapToInt(PositionBatch::getTimeCount)
                        .sum())
                .isEqualTo(frames);
        assertThat(batches.stream()
                        .flatMap(batch -> batch.getYList().stream())
                        .mapToInt(Float::intValue)
                        .toArray())
                .isEqualTo(IntStream.range(0, positions).toArray());
    }
}
