package org.shoal.platform.stored;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.conditions.Condition;
import org.shoal.model.image.Shift;
import org.shoal.proto.SegmentedChunk;

class ConditionRecordsTest {
    @Test
    void consecutiveFramesOfOneConditionShareARecordAndAllComeBack() {
        Map<Integer, Condition> unsteady = new TreeMap<>();
        IntStream.range(10, 1000)
                .filter(frame -> frame != 300)
                .forEach(frame -> unsteady.put(frame, new Condition(0, new Shift(frame < 700 ? 1 : 2, 0), 0.5)));

        SegmentedChunk chunk = SegmentedChunk.newBuilder()
                .addAllConditions(ConditionRecords.stored(unsteady))
                .build();

        assertThat(chunk.getConditionsCount()).isEqualTo(3);
        assertThat(new TreeMap<>(
                        ConditionRecords.conditions(1200, List.of(chunk)).unsteady()))
                .isEqualTo(unsteady);
    }
}
