package org.shoal.platform.stored;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.column.IntColumn;
import org.shoal.model.fragment.CrossingExamples;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.proto.CrossingLabels;
import org.shoal.proto.CrossingSurvey;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobRequest;

class CrossingRecordsTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 3, 1 << 20, (1 << 20) + 1, 2_500_000})
    void columnsOfAnyLengthAreStoredInPartsAndReadBack(int size, @TempDir Path folder) {
        Platform platform = new Platform(new FolderStore(folder, folder, folder), new Bus() {
            @Override
            public <E extends Message> void publish(Topic<E> topic, E event) {}
        });
        Job job = Job.create(
                platform,
                JobRequest.newBuilder().setJob(JobRef.newBuilder().setId("job")).build());
        IntColumn unsure = IntColumn.generate(size, index -> 3 * index);
        FloatColumn odds = new FloatColumn(IntColumn.generate(size, index -> Float.floatToIntBits(index - 2.5f)));

        String examplesKey = job.once(
                        Steps.CROSSINGS,
                        attempt -> CrossingSurvey.newBuilder()
                                .setExamplesKey(CrossingRecords.store(
                                        attempt, new CrossingExamples(new int[] {1}, new int[] {2}, unsure)))
                                .build())
                .getExamplesKey();
        String oddsKey = job.once(
                        Steps.CROSSING_LABELS,
                        attempt -> CrossingLabels.newBuilder()
                                .setOddsKey(CrossingRecords.store(attempt, odds))
                                .build())
                .getOddsKey();

        assertThat(Arrays.mismatch(
                        CrossingRecords.examples(job, examplesKey).unsure().toArray(), unsure.toArray()))
                .isNegative();
        assertThat(Arrays.mismatch(CrossingRecords.logOdds(job, oddsKey).toArray(), odds.toArray()))
                .isNegative();
        assertThat(platform.store().list(Bucket.WORK, "")).allMatch(object -> object.size() < 4_300_000);
    }
}
