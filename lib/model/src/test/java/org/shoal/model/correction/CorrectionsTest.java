package org.shoal.model.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shoal.model.column.IntColumn;
import org.shoal.model.correction.Correction.Move;
import org.shoal.model.correction.Correction.Name;
import org.shoal.model.correction.Correction.Reassign;
import org.shoal.model.correction.Correction.Remove;
import org.shoal.model.correction.Correction.Swap;
import org.shoal.model.posture.Line;
import org.shoal.model.trajectory.Strays;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.validation.Validation;
import org.shoal.model.validation.ValidationIndices;

/**
 * Three animals in six frames. Animal a is at x = 10a + frame, in fragment a for three frames and then in fragment 3 + a.
 * The last is missing from frame 3 on, while fragment 9 has no identity, at x = 90 + frame.
 */
class CorrectionsTest {
    private static final float NAN = Float.NaN;
    private static final int FRAMES = 6;

    private static Stretch tracked() {
        Trajectories all = Trajectories.empty(FRAMES, 3, 2);
        Strays.Builder strays = new Strays.Builder();
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int animal = 0; animal < (frame < 3 ? 3 : 2); animal++) {
                int at = all.at(frame, animal);
                all.x().set(at, 10 * animal + frame);
                all.y().set(at, 0);
                all.heading().set(at, 0);
                all.midlines().set(at, new Line(new float[] {1 + animal, 0, -5, 0}));
                all.source().set(at, Trajectories.SEEN);
                all.probability().set(at, 0.5f);
                all.fragment().set(at, frame < 3 ? animal : 3 + animal);
            }
            if (frame >= 3) {
                strays.add(frame, 9, 90 + frame, 0, 7);
            }
        }
        return new Stretch(0, all, strays.build());
    }

    private static Corrected corrected(Correction... corrections) {
        return new Corrections(List.of(corrections)).applyTo(tracked());
    }

    private static float[] x(Corrected corrected, int animal) {
        Trajectories all = corrected.stretch().trajectories();
        float[] x = new float[all.frames()];
        IntStream.range(0, x.length).forEach(frame -> x[frame] = all.x().get(all.at(frame, animal)));
        return x;
    }

    @Test
    void headingsAndMidlinesGoWithTheirPositionsAndTurnRound() {
        Trajectories all = corrected(new Swap(2, 0, 1), new Correction.Turn(3, 4, 0), new Remove(5, 5, 0))
                .stretch()
                .trajectories();

        assertThat(IntStream.range(0, FRAMES).mapToObj(frame -> all.nose(all.at(frame, 0), 0)))
                .containsExactly(1f, 2f, 14f, 8f, 9f, NAN);
        assertThat(all.heading().get(all.at(3, 0))).isEqualTo((float) Math.PI);
        assertThat(all.heading().get(all.at(3, 1))).isZero();
        assertThat(all.midlines().has(all.at(5, 0))).isFalse();
    }

    @Test
    void swapRunsFromItsFrameToTheEndAndLaterCorrectionsUseTheNewNumbers() {
        Corrected corrected = corrected(new Swap(2, 0, 1), new Remove(4, 5, 0));

        assertThat(x(corrected, 0)).isEqualTo(new float[] {0, 1, 12, 13, NAN, NAN});
        assertThat(x(corrected, 1)).containsExactly(10, 11, 2, 3, 4, 5);
        assertThat(corrected.stretch().strays().x().toArray()).containsExactlyInAnyOrder(93, 94, 95, 14, 15);
        assertThat(corrected.mostlyTrackedAs(1)).isZero();
    }

    @Test
    void reassignedFragmentChangesPlacesWithWhatTheIdentityHad() {
        Corrected corrected = corrected(new Reassign(3, 2));

        assertThat(x(corrected, 2)).containsExactly(20, 21, 22, 3, 4, 5);
        assertThat(x(corrected, 0)).isEqualTo(new float[] {0, 1, 2, NAN, NAN, NAN});
    }

    @Test
    void fragmentWithNoIdentityCanBeGivenOneAndWhatItDisplacesCanBeGivenBack() {
        Corrected displaced = corrected(new Reassign(9, 1));
        assertThat(x(displaced, 1)).containsExactly(10, 11, 12, 93, 94, 95);
        assertThat(displaced.stretch().strays().fragment().toArray()).containsExactly(4, 4, 4);

        Corrected mended = corrected(new Reassign(9, 1), new Reassign(4, 2));
        assertThat(x(mended, 2)).containsExactly(20, 21, 22, 13, 14, 15);
        assertThat(mended.stretch().strays().count()).isZero();
    }

    @Test
    void movedPositionIsCertainAndKnownToBeAPersons() {
        Trajectories all = corrected(new Move(4, 2, 7.5, 8.5)).stretch().trajectories();
        int at = all.at(4, 2);

        assertThat(List.of(all.x().get(at), all.y().get(at), all.probability().get(at)))
                .containsExactly(7.5f, 8.5f, 1f);
        assertThat(all.source().get(at)).isEqualTo(Trajectories.PLACED);
        assertThat(all.found()).isEqualTo(tracked().trajectories().found() + 1);
    }

    /** Of 18 images, the swap shows 2 x 2 to have been wrong, and 3 had no identity. */
    @Test
    void correctionsGiveThePapersIndices() {
        Validation validation = new Validation(3);
        corrected(new Swap(4, 0, 1), new Reassign(9, 2)).validate(validation, fragment -> fragment == 3);

        assertThat(validation.global()).isEqualTo(new ValidationIndices(18, 11, 3, 3, 1));
        assertThat(validation.individual(2).accuracy()).isEqualTo(0.5);
    }

    @Test
    void namesMustDifferOnlyInTheEnd() {
        List<String> labels = List.of("a", "b", "c");

        assertThat(new Corrections(List.of(new Name(0, "b"), new Name(1, "a"))).labels(labels))
                .containsExactly("b", "a", "c");
        assertThatThrownBy(() -> new Corrections(List.of(new Name(2, "a"))).labels(labels))
                .hasMessageContaining("Animals 1 and 3 would both be called a");
    }

    @Property(seed = "1", tries = 300)
    void stretchIsCorrectedAsItIsWithinTheWhole(
            @ForAll("lists") List<Correction> list, @ForAll @IntRange(max = 4) int from) {
        Corrections corrections = new Corrections(list);

        assertThat(corrections.applyTo(tracked().within(from, from + 2)).stretch())
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> Arrays.equals(one.toArray(), other.toArray()), IntColumn.class)
                .isEqualTo(corrections.applyTo(tracked()).stretch().within(from, from + 2));
    }

    @Property(seed = "2", tries = 300)
    void everyBlobStaysExactlyOnceAsAPositionOrAStray(@ForAll("lists") List<Correction> list) {
        assertThat(blobs(new Corrections(list).applyTo(tracked()).stretch()))
                .containsExactlyInAnyOrderElementsOf(blobs(tracked()));
    }

    @Property(seed = "3", tries = 300)
    void renumberingFollowsTheSwaps(@ForAll("lists") List<Correction> list, @ForAll @IntRange(max = 2) int frame) {
        Corrections swaps =
                new Corrections(list.stream().filter(Swap.class::isInstance).toList());

        assertThat(x(swaps.applyTo(tracked()), swaps.identityAt(frame, 1))[frame])
                .isEqualTo(10f + frame);
    }

    @Property(seed = "4", tries = 300)
    void mergeKeepsWhatEitherAddedAndNeverDoublesIt(
            @ForAll("lists") List<Correction> base,
            @ForAll("lists") List<Correction> mine,
            @ForAll("lists") List<Correction> theirs) {
        List<Correction> merged = Merge.of(base, Merge.joined(base, mine), Merge.joined(base, theirs))
                .merged();

        assertThat(merged.subList(0, base.size() + theirs.size())).isEqualTo(Merge.joined(base, theirs));
        for (Correction added : mine) {
            assertThat(copies(added, merged))
                    .isEqualTo(copies(added, base) + Math.max(copies(added, mine), copies(added, theirs)));
        }
    }

    @Test
    void changesClashOnlyOnTheSameAnimalInTheSameFrames() {
        assertThat(clash(new Swap(3, 0, 1), new Swap(4, 0, 1))).isTrue();
        assertThat(clash(new Swap(3, 0, 1), new Move(5, 1, 0, 0))).isTrue();
        assertThat(clash(new Reassign(9, 0), new Reassign(9, 1))).isTrue();
        assertThat(clash(new Name(0, "a"), new Name(0, "b"))).isTrue();

        assertThat(clash(new Swap(3, 0, 1), new Swap(3, 0, 1))).isFalse();
        assertThat(clash(new Swap(3, 0, 1), new Move(2, 1, 0, 0))).isFalse();
        assertThat(clash(new Swap(3, 0, 1), new Remove(0, 5, 2))).isFalse();
        assertThat(clash(new Swap(3, 0, 1), new Name(0, "a"))).isFalse();
    }

    @Test
    void takingACorrectionBackKeepsWhatOthersAddedSince() {
        Correction old = new Swap(3, 0, 1);
        Correction theirs = new Name(2, "c");

        assertThat(Merge.of(List.of(old), List.of(), List.of(old, theirs)))
                .isEqualTo(new Merge(List.of(theirs), List.of()));
    }

    @Provide
    Arbitrary<List<Correction>> lists() {
        Arbitrary<Integer> frame = Arbitraries.integers().between(0, FRAMES - 1);
        Arbitrary<Integer> animal = Arbitraries.integers().between(0, 2);
        return Arbitraries.<Correction>oneOf(List.of(
                        Combinators.combine(frame, animal).as((from, one) -> new Swap(from, one, (one + 1) % 3)),
                        Combinators.combine(Arbitraries.of(0, 1, 2, 3, 4, 9), animal)
                                .as(Reassign::new),
                        Combinators.combine(frame, animal).as((at, one) -> new Move(at, one, 55, 5)),
                        Combinators.combine(frame, animal).as((from, one) -> new Remove(from, from + 1, one))))
                .list()
                .ofMaxSize(6);
    }

    private static boolean clash(Correction mine, Correction theirs) {
        return !Merge.of(List.of(), List.of(mine), List.of(theirs)).clashes().isEmpty();
    }

    private static int copies(Correction correction, List<Correction> list) {
        return Collections.frequency(list, correction);
    }

    private static List<Float> blobs(Stretch stretch) {
        Trajectories all = stretch.trajectories();
        return Stream.concat(
                        IntStream.range(0, all.x().size())
                                .filter(at -> all.source().get(at) == Trajectories.SEEN)
                                .mapToObj(at -> all.x().get(at)),
                        IntStream.range(0, stretch.strays().count())
                                .mapToObj(at -> stretch.strays().x().get(at)))
                .toList();
    }
}
