package org.shoal.model.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.trajectory.Strays;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.validation.Crossings.Crossing;

class CrossingsTest {
    /** A small letter is a fragment of one animal, a capital a crossing, and a dot no blob. */
    private static final List<String> ANIMALS = List.of("aaXXbbb..c", "ddXXeeefff", "..gggggg..");

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 10})
    void findsContactsGapsAndJoinsHoweverTheFramesAreCut(int framesAtOnce) {
        Trajectories all = Trajectories.empty(10, 3);
        for (int at = 0; at < all.x().size(); at++) {
            char fragment = ANIMALS.get(all.animalOf(at)).charAt(all.frameOf(at));
            if (fragment != '.') {
                all.fragment().set(at, fragment);
                all.source().set(at, Character.isLowerCase(fragment) ? Trajectories.SEEN : Trajectories.INFERRED);
            }
        }
        Crossings crossings = new Crossings(3, 0);
        for (int from = 0; from < 10; from += framesAtOnce) {
            crossings.add(new Stretch(0, all, Strays.NONE).within(from, from + framesAtOnce));
        }

        assertThat(crossings.all())
                .containsExactly(
                        new Crossing(2, 4, List.of(0, 1), true),
                        new Crossing(7, 9, List.of(0), false),
                        new Crossing(7, 7, List.of(1), false));
    }
}
