package org.shoal.model.correction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shoal.model.FrameRange;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.Strays;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.Verdict;
import org.shoal.model.trajectory.Warning;

class ChecklistTest {

    private static final Finding IN_B =
            Finding.of(FindingCode.ANIMAL_LOST, Warning.of("Lost.")).in("B", 2);
    private static final Checklist LIST = new Checklist(
            List.of(IN_B, Finding.of(FindingCode.AT_REST, new Warning(Verdict.RELIABLE, "A notice.", ""))),
            List.of(new Doubt(10, 12, List.of(0, 1), "touch", 5)),
            List.of("A", "A", "B"),
            100);

    private static SignOff signOff(Correction... corrections) {
        return LIST.signOff(new Corrections(List.of(corrections)), "Ann", "now");
    }

    private static Correction exclude(int animal, FrameRange frames) {
        return new Correction.Exclude(OptionalInt.of(animal), "", List.of(animal), frames, "", "");
    }

    private static Correction settle(Correction.Settle.Subject subject, Outcome outcome) {
        return new Correction.Settle(subject, 0, outcome, "");
    }

    @Example
    void aResultIsAcceptedOnlyWhenNothingIsOpen() {
        Correction doubt = settle(Correction.Settle.Subject.DOUBT, Outcome.CORRECTED);

        assertThat(signOff(new Correction.Swap(11, 0, 1))).isEqualTo(SignOff.NONE);
        assertThat(signOff(doubt).state()).isEqualTo(SignOff.State.PARTLY);
        assertThat(signOff(doubt, settle(Correction.Settle.Subject.FINDING, Outcome.RIGHT))
                        .state())
                .isEqualTo(SignOff.State.ACCEPTED);
        assertThat(signOff(settle(Correction.Settle.Subject.REST, Outcome.RIGHT), doubt))
                .returns(List.of(Outcome.RIGHT), SignOff::findings)
                .returns(List.of(Outcome.CORRECTED), SignOff::doubts);
    }

    @Example
    void anExclusionSettlesOnlyWhatItCoversWholly() {
        assertThat(signOff(exclude(2, Exclusion.ALL_FRAMES), exclude(0, Exclusion.ALL_FRAMES)))
                .returns(List.of(Outcome.EXCLUDED), SignOff::findings)
                .returns(List.of(Outcome.OPEN), SignOff::doubts)
                .returns(SignOff.State.EXCLUDED, one -> one.of(2))
                .returns(SignOff.State.PARTLY, one -> one.of(1));
        assertThat(signOff(
                        exclude(2, new FrameRange(0, 99)),
                        exclude(0, new FrameRange(5, 12)),
                        exclude(1, new FrameRange(10, 20))))
                .returns(List.of(Outcome.OPEN), SignOff::findings)
                .returns(List.of(Outcome.EXCLUDED), SignOff::doubts);
        assertThat(signOff(
                                exclude(0, Exclusion.ALL_FRAMES),
                                exclude(1, Exclusion.ALL_FRAMES),
                                exclude(2, Exclusion.ALL_FRAMES))
                        .state())
                .isEqualTo(SignOff.State.EXCLUDED);
    }

    @Property(tries = 200, seed = "1")
    void anExcludedStretchLosesTheSamePositionsAsItsRemovalWhateverIsSwappedLater(@ForAll long seed) {
        Random random = new Random(seed);
        Trajectories all = Trajectories.empty(20, 3, 0);
        for (int at = 0; at < all.size(); at++) {
            all.x().set(at, at);
            all.y().set(at, at);
            all.source().set(at, Trajectories.INFERRED);
        }
        List<Correction> excluding = new ArrayList<>();
        List<Correction> removing = new ArrayList<>();
        for (int step = 0; step < 6; step++) {
            int frame = random.nextInt(20);
            int animal = random.nextInt(3);
            int end = frame + 1 + random.nextInt(20 - frame);
            Correction swap = new Correction.Swap(frame, animal, (animal + 1) % 3);
            boolean swaps = random.nextBoolean();
            excluding.add(swaps ? swap : exclude(animal, new FrameRange(frame, end)));
            removing.add(swaps ? swap : new Correction.Remove(frame, end - 1, animal));
        }

        assertThat(xs(excluding, all)).isEqualTo(xs(removing, all));
    }

    private static List<Float> xs(List<Correction> corrections, Trajectories all) {
        Trajectories left = new Corrections(corrections)
                .applyTo(new Stretch(0, all, new Strays.Builder().build()))
                .stretch()
                .trajectories();
        return IntStream.range(0, left.size()).mapToObj(left.x()::get).toList();
    }
}
