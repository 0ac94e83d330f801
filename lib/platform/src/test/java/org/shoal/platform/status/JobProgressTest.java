package org.shoal.platform.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.shoal.proto.Activity;
import org.shoal.settings.Settings;

class JobProgressTest {
    private static final int CHUNKS = 1000;
    private static final int CHUNK_FRAMES = 500;
    private static final int FRAMES = CHUNKS * CHUNK_FRAMES;

    @Provide
    Arbitrary<List<Activity>> reports() {
        return Combinators.combine(
                        Arbitraries.of(
                                "plan", "chunk-0", "chunk-1", "crossings", "fragments", "model", "result", "new"),
                        Arbitraries.of("a", "b", "c", "d", "e", "f"),
                        Arbitraries.integers().between(0, 12),
                        Arbitraries.integers().between(0, 10))
                .as(JobProgressTest::activity)
                .list()
                .ofMaxSize(40);
    }

    @Property(tries = 1000, seed = "1")
    void theFigureNeverFallsAndStaysUnderOneInAnyOrderAndOverRestarts(@ForAll("reports") List<Activity> reports) {
        JobProgress progress = progress(0, 0);
        double shown = 0;
        for (int at = 0; at < reports.size(); at++) {
            progress = at % 7 == 0 ? progress(0, shown) : progress;
            JobProgress.Reading reading = progress.advance(reports.get(at), Instant.ofEpochSecond(at));

            assertThat(reading.overall()).isBetween(shown, 0.991);
            assertThat(reading.secondsLeft().orElse(0)).isBetween(0.0, 1e9);
            shown = reading.overall();
        }
    }

    @Example
    void chunksThatRunSideBySideAddUpAndRepeatsCountOnce() {
        JobProgress progress = progress(0, 0);
        progress.advance(activity("chunk-0", "Segmenting", 1, 10), Instant.EPOCH);
        progress.advance(activity("chunk-1", "Segmenting", 2, 10), Instant.EPOCH);
        progress.advance(activity("chunk-0", "Segmenting", 3, 10), Instant.EPOCH);

        assertThat(progress.advance(activity("chunk-0", "Segmenting", 1, 10), Instant.EPOCH)
                        .activity())
                .isEqualTo(0.5);
    }

    @Example
    void aResumedJobGoesOnFromItsFinishedChunks() {
        JobProgress.Reading undisturbed = segment(progress(0, 0), 0, 601, 7);
        JobProgress.Reading resumed = segment(progress(600, 0), 600, 601, 7);

        assertThat(resumed.overall()).isEqualTo(undisturbed.overall());
    }

    @Example
    void theTimeLeftFollowsTheMeasuredPaceOfThisRunAlone() {
        double later = workload(0).secondsAfter(Phase.SEGMENTATION);

        for (int secondsPerChunk : List.of(2, 20)) {
            assertThat(segment(progress(600, 0), 600, 700, secondsPerChunk)
                            .secondsLeft()
                            .orElseThrow())
                    .isCloseTo(300 * secondsPerChunk + later, withinPercentage(5));
        }
    }

    @Example
    void eachOfManyActivitiesInARowMovesTheFigure() {
        JobProgress progress = progress(CHUNKS, 0);

        assertThat(IntStream.range(0, 12)
                        .mapToObj(at -> progress.advance(
                                        activity("result", "Part " + at / 2, 1 + at % 2, 3), Instant.EPOCH)
                                .overall()))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Example
    void noTimeLeftIsGivenWhilePlanningOrWaiting() {
        JobProgress progress = progress(0, 0);

        assertThat(progress.advance(activity("plan", "Indexing", 1, 2), Instant.EPOCH)
                        .secondsLeft())
                .isEmpty();
        assertThat(progress.advance(activity("model", "Waiting for a GPU", 0, 0), Instant.EPOCH)
                        .secondsLeft())
                .isEmpty();
    }

    private static JobProgress.Reading segment(JobProgress progress, int from, int to, int secondsPerChunk) {
        return IntStream.range(from, to)
                .mapToObj(chunk -> progress.advance(
                        activity("chunk-" + chunk, "Segmenting", CHUNK_FRAMES, FRAMES),
                        Instant.ofEpochSecond((long) chunk * secondsPerChunk)))
                .toList()
                .get(to - from - 1);
    }

    private static JobProgress progress(int finishedChunks, double shown) {
        return new JobProgress(() -> Optional.of(workload(finishedChunks)), shown);
    }

    private static Workload workload(int finishedChunks) {
        Map<String, Long> finished = IntStream.range(0, finishedChunks)
                .boxed()
                .collect(Collectors.toMap(chunk -> "chunk-" + chunk, chunk -> (long) CHUNK_FRAMES));
        return new Workload(FRAMES, 2, Settings.parse("number_of_animals = 48"), finished);
    }

    private static Activity activity(String step, String name, int done, int total) {
        return Activity.newBuilder()
                .setStep(step)
                .setName(name)
                .setDone(done)
                .setTotal(total)
                .build();
    }
}
