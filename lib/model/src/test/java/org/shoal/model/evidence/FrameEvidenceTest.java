package org.shoal.model.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameEvidenceTest {
    private static final RegionProperties BLOB = new RegionProperties(1, 1, 1, 1, 1, 1, 1, 0, 0);

    @ParameterizedTest
    @CsvSource({"1, 2000, 1", "7, 2000, 1", "7, 1999, 2", "3, 600, 4", "1000, 100, 32"})
    void aLongVideoKeepsEvenlySpacedFramesFromStartToEnd(int framesPerRun, int maxRegions, int stride) {
        Stream<List<FrameEvidence>> runs = IntStream.iterate(0, first -> first < 1000, first -> first + framesPerRun)
                .mapToObj(first -> IntStream.range(first, Math.min(1000, first + framesPerRun))
                        .mapToObj(frame -> new FrameEvidence(frame, frame, List.of(BLOB), List.of(BLOB)))
                        .toList());

        assertThat(FrameEvidence.thinned(runs.iterator(), maxRegions).stream()
                        .mapToInt(FrameEvidence::frame)
                        .toArray())
                .isEqualTo(IntStream.iterate(0, frame -> frame < 1000, frame -> frame + stride)
                        .toArray());
    }
}
