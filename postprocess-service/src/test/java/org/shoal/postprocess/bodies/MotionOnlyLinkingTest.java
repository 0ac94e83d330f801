package org.shoal.postprocess.bodies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.simulator.sketch.Figure;

class MotionOnlyLinkingTest {
    private final TruePaths paths = new TruePaths(TruePaths.THREE);

    @Test
    void smoothPathsKeepTheirNames() {
        MotionOnlyLinking.follow(paths.continuity);

        assertAllFollowed();
    }

    @ParameterizedTest
    @ValueSource(ints = {22, 25, 28})
    void aSwapInACrossingIsUndoneToTheEndWithItsBlobs(int cut) {
        paths.exchange(cut, TruePaths.FRAMES, 0, 1);

        MotionOnlyLinking.follow(paths.continuity);

        assertAllFollowed();
        assertThat(paths.identities[paths.fragment(TruePaths.FRAMES - 1, 1)]).isEqualTo(1);
    }

    @Test
    void twoSwapsThatPassThreeNamesRoundAreBothUndone() {
        paths.exchange(63, TruePaths.FRAMES, 0, 2);
        paths.exchange(23, TruePaths.FRAMES, 0, 1);
        assertThat(paths.figuresOf(1)).startsWith(1).contains(0).endsWith(2);

        MotionOnlyLinking.follow(paths.continuity);

        assertAllFollowed();
    }

    @Test
    void swapsInTwoCrossingsAtOnceAreUndoneEachInItsOwn() {
        TruePaths apart = new TruePaths(List.of(
                Figure.swimming(0, 30, 70, 2, 0),
                Figure.swimming(1, 80, 20, 0, 2),
                Figure.swimming(2, 290, 250, -2, 0),
                Figure.swimming(3, 240, 300, 0, -2)));
        apart.exchange(23, TruePaths.FRAMES, 0, 1);
        apart.exchange(23, TruePaths.FRAMES, 2, 3);

        MotionOnlyLinking.follow(apart.continuity);

        assertThat(apart.figuresOf(0)).containsOnly(0);
        assertThat(apart.figuresOf(2)).containsOnly(2);
    }

    private void assertAllFollowed() {
        for (int animal = 0; animal < TruePaths.THREE.size(); animal++) {
            assertThat(paths.figuresOf(animal)).containsOnly(animal);
        }
    }
}
