package org.shoal.postprocess.bodies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.identity.Identities;
import org.shoal.video.FrameRate;

class SwapCorrectionTest {
    private static final int CUT = 22;

    /** Two animals that cross around frame 25. */
    private final TruePaths paths = new TruePaths(TruePaths.THREE.subList(0, 2));

    @Test
    void namesThatAreExchangedWithinACrossingAreGivenBack() {
        paths.exchange(CUT, 28, 0, 1);

        untangle(settled(), 30);

        assertThat(paths.figuresOf(0)).containsOnly(0);
        assertThat(paths.figuresOf(1)).containsOnly(1);
    }

    @Test
    void settledIdentitiesStandAgainstASmootherPath() {
        swapAfterTheCrossing();

        untangle(settled(), 30);

        assertThat(paths.figuresOf(0)).startsWith(0).endsWith(1);
    }

    /** At 1 frame a second, the 68 frames to the video's end are too long an exchange. */
    @ParameterizedTest
    @CsvSource({"0.1, 30, 0", "30, 30, 1", "0.1, 1, 1"})
    void aSmootherPathWinsOnlyOverUnclearLooksAndOnlyForAWhile(float misfit, double rate, int lastFigure) {
        swapAfterTheCrossing();
        Identities identities = settled();
        for (int animal = 0; animal < 2; animal++) {
            int slot = paths.fragment(TruePaths.FRAMES - 1, animal) * Identities.LIKELIEST_KEPT;
            identities.likely()[slot] = animal;
            identities.likely()[slot + 1] = 1 - animal;
            identities.misfit()[slot + 1] = misfit;
        }

        untangle(identities, rate);

        assertThat(paths.figuresOf(0)).startsWith(0).endsWith(lastFigure);
    }

    private void swapAfterTheCrossing() {
        paths.exchange(CUT, TruePaths.FRAMES, 0, 1);
        IntStream.range(0, 2)
                .forEach(animal -> paths.identities[paths.fragment(TruePaths.FRAMES - 1, animal)] = animal);
    }

    private Identities settled() {
        float[] sure = new float[paths.fragments.count()];
        Arrays.fill(sure, 1);
        return Identities.settled(2, paths.identities, sure);
    }

    private void untangle(Identities identities, double rate) {
        new SwapCorrection(paths.continuity, identities, new FrameRate(rate)).untangle();
    }
}
