package org.shoal.cli.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.image.GreyImage;

class ConsistencyCheckTest {
    private static final int[] FRAMES = IntStream.range(100, 122).toArray();
    private static final Truth ONE = new Truth(1, List.of(new Truth.Sighting(100, 0, 10, 20, false, false)));

    @Test
    void threeStretchesAreCutOut() {
        assertThat(ConsistencyCheck.CUT.frames(FRAMES))
                .containsExactly(100, 101, 102, 103, 106, 107, 108, 109, 112, 113, 114, 115, 118, 119, 120, 121);
    }

    @Test
    void theTruthRunsBackwardsWithTheVideo() {
        ConsistencyCheck check = ConsistencyCheck.BACKWARDS;

        assertThat(check.truth(ONE, check.frames(FRAMES), 64).sightings())
                .containsExactly(new Truth.Sighting(21, 0, 10, 20, false, false));
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 220})
    void aMirrorImageIsAnotherAnimalOnTheSameFloor(int grey) {
        GreyImage floor = new GreyImage(64, 32);
        IntStream.range(0, floor.pixels().length).forEach(at -> floor.pixels()[at] = (byte) (at % 64 < 32 ? 120 : 130));
        GreyImage frame = floor.copy();
        frame.pixels()[20 * 64 + 10] = (byte) grey;

        GreyImage both = CheckVideo.overMirrorImage(frame, floor);

        assertThat(ConsistencyCheck.MIRROR.truth(ONE, FRAMES, 64).sightings())
                .extracting(Truth.Sighting::animal, Truth.Sighting::x)
                .containsExactly(tuple(0, 10.0), tuple(1, 53.0));
        assertThat(List.of(both.at(10, 20), both.at(53, 20), both.at(52, 20))).containsExactly(grey, grey + 10, 130);
    }
}
