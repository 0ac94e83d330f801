package org.shoal.model.identity;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.shoal.model.identity.Resemblance.Match;

class ResemblanceTest {
    @Test
    void theBestPairingInAllBeatsTheBestSinglePair() {
        Resemblance resemblance = new Resemblance(new double[][] {{0.55, 0.45}, {0.5, 0.0}});

        assertThat(resemblance.matches()).containsExactly(new Match(0, 1, 0.45), new Match(1, 0, 0.5));
    }

    @Test
    void theSmallerGroupIsWhollyPaired() {
        Resemblance resemblance = new Resemblance(new double[][] {{0, 0}, {0, 1}, {0.1, 0.9}});

        assertThat(resemblance.matches()).containsExactly(new Match(1, 1, 1), new Match(2, 0, 0.1));
    }

    @Test
    void aMatchThatOnlyOneSideSeesIsUnsure() {
        Resemblance both = new Resemblance(new double[][] {{1, 0}}).and(new Resemblance(new double[][] {{0.04}, {1}}));

        assertThat(both.matches()).containsExactly(new Match(0, 0, 0.2));
    }
}
