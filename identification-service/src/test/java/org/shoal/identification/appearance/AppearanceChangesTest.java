package org.shoal.identification.appearance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.shoal.model.column.IntColumn;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.AppearanceChanges;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;

class AppearanceChangesTest {
    private final Fragments one = new Sketch(200, 40, List.of(Figure.swimming(0, 40, 100, 2, 0))).fragments();
    private final int[] votes = new int[40];

    @Test
    void aFragmentIsCutWhereItsAnimalChanges() {
        Arrays.fill(votes, 23, 40, 3);
        votes[30] = 0;

        assertThat(AppearanceChanges.find(one, IntColumn.of(votes)).stream()).containsExactly(23);
    }

    @Test
    void aFewStrayVotesCutNothing() {
        Arrays.fill(votes, 10, 14, 3);
        votes[39] = 3;

        assertThat(AppearanceChanges.find(one, IntColumn.of(votes)).stream()).isEmpty();
    }
}
