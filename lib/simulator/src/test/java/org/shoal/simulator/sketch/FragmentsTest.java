package org.shoal.simulator.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.Cropper;
import org.shoal.model.crop.Crops;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.GlobalFragment;
import org.shoal.model.fragment.Headings;
import org.shoal.model.fragment.Kind;
import org.shoal.model.fragment.SpeedModel;
import org.shoal.model.identity.Timeline;
import org.shoal.model.math.Vectors;

/** The shared fragment types, on two figures whose paths cross once: two fragments, a crossing, two more. */
class FragmentsTest {
    private final Sketch sketch =
            new Sketch(200, 60, List.of(Figure.swimming(0, 40, 100, 2, 0), Figure.swimming(1, 100, 40, 0, 2)));
    private final Fragments fragments = sketch.fragments();

    @Test
    void aGlobalFragmentStartsWheneverAllAreApartAgain() {
        assertThat(fragments.ofKind(Kind.CROSSING)).containsExactly(2);
        assertThat(GlobalFragment.cores(fragments, 2)).containsExactly(0, fragments.end(2));
        assertThat(GlobalFragment.at(fragments, 0).members()).containsExactly(0, 1);
        assertThat(GlobalFragment.cores(fragments, 3)).isEmpty();
    }

    @Test
    void aCutFragmentKeepsItsLinksAtItsEnds() {
        BitSet cuts = new BitSet();
        cuts.set(fragments.blobAt(0, 5));

        Fragments pieces = fragments.cutBefore(cuts);

        assertThat(pieces.count()).isEqualTo(6);
        assertThat(pieces.length(0)).isEqualTo(5);
        assertThat(pieces.next(0)).containsExactly(2);
        assertThat(pieces.previous(3)).containsExactlyInAnyOrder(1, 2);
        assertThat(pieces.kind(3)).isEqualTo(Kind.CROSSING);
    }

    @Test
    void anIdentityCannotBeInTwoPlaces() {
        Timeline timeline = new Timeline(fragments, 2);
        timeline.assign(0, 1);
        timeline.assign(3, 1);

        assertThatIllegalStateException().isThrownBy(() -> timeline.assign(1, 1));
        assertThat(timeline.breaksAt(1, 5)).isFalse();
        assertThat(timeline.before(1, fragments.start(2))).isZero();
        assertThat(timeline.from(1, fragments.start(2))).isEqualTo(3);
        timeline.release(0);
        assertThat(timeline.isFree(1, 1)).isTrue();
    }

    @Test
    void twiceTheTopSpeedIsRealistic() {
        SpeedModel speed = SpeedModel.of(fragments);

        assertThat(speed.topSpeed()).isCloseTo(2, within(0.01));
        assertThat(speed.allows(11.9, 3)).isTrue();
        assertThat(speed.allows(12.1, 3)).isFalse();
    }

    @Test
    void cropsOfATurningAnimalAllFaceOneWay() {
        Sketch turning = new Sketch(
                100, 40, List.of(new Figure(frame -> Optional.of(new Figure.Place(50, 50, 0.2 * frame)), 0, 30)));
        Fragments one = turning.fragments();
        Headings headings = new Headings(one);

        Crops crops = new Cropper(
                        turning, one.table(), CropGeometry.fitting(turning.body(), 768, false), headings::heavyEnd)
                .cut(one.blobs(0));

        float[] first = crops.inputs(0, 1);
        for (int frame = 0; frame < 40; frame++) {
            assertThat(Math.cos(headings.heavyEnd(frame) - 0.2 * frame)).isGreaterThan(0.99);
            assertThat(Vectors.dot(Vectors.unit(crops.inputs(frame, frame + 1)), Vectors.unit(first)))
                    .isGreaterThan(0.98);
        }
        assertThat(first[crops.geometry().pixels() / 2 + crops.geometry().width() / 2])
                .isGreaterThan(0.8f);
    }
}
