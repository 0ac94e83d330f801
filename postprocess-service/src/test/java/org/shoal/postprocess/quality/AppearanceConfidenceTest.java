package org.shoal.postprocess.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Headings;
import org.shoal.model.identity.Identities;
import org.shoal.model.identity.Timeline;
import org.shoal.model.motion.MotionModel;
import org.shoal.postprocess.bodies.Encounter;
import org.shoal.postprocess.bodies.Hypothesis;
import org.shoal.postprocess.bodies.Jump;
import org.shoal.postprocess.bodies.Poses;
import org.shoal.postprocess.bodies.Templates;
import org.shoal.postprocess.gaps.Occupancy;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;
import org.shoal.video.FrameRate;

class AppearanceConfidenceTest {
    private final Sketch sketch =
            new Sketch(300, 60, List.of(Figure.swimming(0, 40, 60, 2, 0), Figure.swimming(1, 40, 220, 2, 0)));
    private final Fragments fragments = sketch.fragments();
    private final Identities sure = Identities.settled(2, sketch.identities(fragments), new float[] {1, 1});
    private final Occupancy occupancy =
            new Occupancy(Timeline.of(fragments, 2, sure.identity().clone()));

    @Test
    void unbrokenPathsLeaveNoDoubt() {
        Evidence evidence = evidence(List.of());

        assertThat(evidence.probability().toArray()).containsOnly(1);
        assertThat(evidence.doubts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 20", "20, 40", "40, 60"})
    void aStretchThatOnlyALeapReachesIsATossUp(int start, int end) {
        IntStream.range(start, end).forEach(frame -> occupancy.exchange(frame, 0, 1));

        Evidence evidence = evidence(List.of());

        for (int animal = 0; animal < 2; animal++) {
            assertThat(evidence.probability().read(occupancy.cell(start, animal), end - start))
                    .containsOnly(0.5f);
        }
        assertThat(evidence.doubts()).hasSize(start > 0 && end < 60 ? 4 : 2).allSatisfy(doubt -> {
            assertThat(doubt.reason()).contains("jumps");
            assertThat(doubt.frame() + 1).isIn(start, end);
        });
    }

    @ParameterizedTest
    @CsvSource({"-3, 1", "-4.01, 0.85", "-5, 0.67", "-30, 0.5"})
    void theSurerAPathContradictsLooksTheLessIsLeftOfThem(double margin, float left) {
        Evidence evidence = evidence(List.of(new Encounter(30, 0, 1, margin)));

        assertThat(evidence.probability().get(0)).isCloseTo(left, within(0.01f));
    }

    @Test
    void anUnsureScrapDoesNotLowerTheStretchBesideIt() {
        Figure first = Figure.swimming(0, 40, 60, 2, 0);
        Figure scrap = Figure.swimming(0, 40, 120, 2, 0)
                .resized(0.4 * Figure.LENGTH_PIXELS)
                .hidden(0, 30)
                .hidden(31, 60);
        Sketch broken = new Sketch(300, 60, List.of(first.hidden(30, 31), Figure.swimming(1, 40, 220, 2, 0), scrap));
        Fragments pieces = broken.fragments();
        Identities identities = Identities.settled(2, new int[] {0, 1, 0, 0}, new float[] {1, 1, 0.3f, 1});
        Occupancy places =
                new Occupancy(Timeline.of(pieces, 2, identities.identity().clone()));
        IntStream.range(31, 40).forEach(frame -> places.exchange(frame, 0, 1));
        Headings headings = new Headings(pieces);
        Hypothesis hypothesis = new Hypothesis(
                places,
                Poses.seen(places, headings),
                Templates.of(broken, places, headings, broken.body()),
                List.of(),
                List.of());

        Evidence evidence = AppearanceConfidence.evidence(
                hypothesis, identities, new FrameRate(30), new MotionModel(pieces, broken.body()));

        assertThat(evidence.probability().read(places.cell(30, 0), 2)).containsExactly(0.3f, 0.9f);
    }

    private Evidence evidence(List<Encounter> encounters) {
        Poses poses = Poses.seen(occupancy, new Headings(fragments));
        MotionModel motion = new MotionModel(fragments, sketch.body());
        Templates templates = Templates.of(sketch, occupancy, new Headings(fragments), sketch.body());
        return AppearanceConfidence.evidence(
                new Hypothesis(occupancy, poses, templates, encounters, Jump.all(occupancy, poses, motion)),
                sure,
                new FrameRate(30),
                motion);
    }
}
