package org.shoal.postprocess.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.shoal.model.evidence.RegionProperties;

class MovingAnimalsTest {
    private static final MovingAnimals WITH_A_LEG = MovingAnimals.travelling(
            List.of(List.of(blob(24, 12, 0), new RegionProperties(10, 0, 340, 80, 12, 100, 0.8, 0, 0.7))));

    @Test
    void aBodyAtRestMayLackTheLegThatShowsWhenItShifts() {
        assertThat(WITH_A_LEG.resemblesMany(blob(24, 12, 0))).isFalse();
        assertThat(WITH_A_LEG.resemblesBodyOfMany(blob(24, 12, 0))).isTrue();
    }

    @Test
    void whatIsThinnerOrLongerIsAnotherThing() {
        assertThat(List.of(blob(24, 5, 0), blob(160, 12, 0))).noneMatch(WITH_A_LEG::resemblesBodyOfMany);
    }

    private static RegionProperties blob(double length, double thickness, double changed) {
        return new RegionProperties(0, 0, 340, length, thickness, 100, 0.8, 0, changed);
    }
}
