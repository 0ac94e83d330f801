package org.shoal.postprocess.tracks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shoal.postprocess.tracks.PostprocessorTest.ACROSS;
import static org.shoal.postprocess.tracks.PostprocessorTest.DOWN;
import static org.shoal.postprocess.tracks.PostprocessorTest.postprocessor;
import static org.shoal.postprocess.tracks.PostprocessorTest.swappedAfterCrossing;
import static org.shoal.postprocess.tracks.PostprocessorTest.truth;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.Progress;
import org.shoal.model.identity.Identities;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;

/** How sure post-processing is, and whether the looks or the paths name the animals. */
class LooksOrPathsTest {
    @Test
    void looksThatGiveWayStillMakeTheEncounterLessSure() {
        Sketch sketch = new Sketch(200, 60, List.of(ACROSS, Figure.swimming(0, 100, 40, 0, 2)));
        Identities swapped = swappedAfterCrossing(sketch);

        Tracking alone = postprocessor(sketch).byPaths(swapped, Progress.NONE);
        Tracking opposed = postprocessor(sketch).byLooksOrPaths(swapped, 0.9, swapped, Progress.NONE);

        assertThat(opposed.appraisal().findings()).extracting(Finding::code).containsExactly("paths_only");
        assertThat(opposed.estimatedAccuracy().orElseThrow())
                .isLessThan(alone.estimatedAccuracy().orElseThrow());
    }

    @Test
    void looksThatAreUnsureGiveWayToPathsThatAgreeWithThem() {
        Sketch sketch = new Sketch(200, 60, List.of(ACROSS, DOWN));
        Identities unsure = truth(sketch);
        Arrays.fill(unsure.probability(), 0.5f);

        Tracking tracking = postprocessor(sketch).byLooksOrPaths(unsure, 0.5, unsure, Progress.NONE);

        assertThat(tracking.appraisal().findings()).extracting(Finding::code).containsExactly("paths_only");
        assertThat(tracking.doubts()).noneMatch(doubt -> doubt.reason().contains("neither looks nor motion"));
    }

    @Test
    void inATimeLapseThePathsDoNotCountAgainstTheLooks() {
        // They turn back whenever they meet, which looks like passing each other.
        List<Figure> bouncing = IntStream.of(-1, 1)
                .mapToObj(side -> new Figure(
                        frame -> Optional.of(new Figure.Place(200 + side * (5 + 40 * Math.abs(frame % 8 - 4)), 100, 0)),
                        0,
                        Figure.LENGTH_PIXELS))
                .toList();
        Sketch sketch = new Sketch(400, 60, bouncing);

        Tracking tracking = postprocessor(sketch).byLooksOrPaths(truth(sketch), 0.99, truth(sketch), Progress.NONE);

        assertThat(tracking.appraisal().findings()).isEmpty();
        Tracking untested = postprocessor(sketch).byLooks(truth(sketch), Progress.NONE);
        assertThat(tracking.estimatedAccuracy().orElseThrow())
                .isGreaterThan(0.99 * untested.estimatedAccuracy().orElseThrow());
    }

    @Test
    void aSwapOfWhichTheCascadeIsSureLowersTheEstimate() {
        Sketch sketch = new Sketch(200, 60, List.of(ACROSS, Figure.swimming(0, 100, 40, 0, 2)));

        Tracking right = postprocessor(sketch).withFinalIdentities(truth(sketch), 0.999, Progress.NONE);
        Tracking swapped =
                postprocessor(sketch).withFinalIdentities(swappedAfterCrossing(sketch), 0.999, Progress.NONE);

        assertThat(right.estimatedAccuracy().orElseThrow()).isGreaterThanOrEqualTo(0.98);
        assertThat(swapped.estimatedAccuracy().orElseThrow()).isLessThan(0.98);
        assertThat(swapped.doubts().get(0).identities()).containsExactly(0, 1);
    }

    @Test
    void aContradictionCostsTheMoreTheLessTheLooksAreTrusted() {
        Figure leaping = new Figure(
                frame -> Optional.of(new Figure.Place(40 + 2 * frame, frame < 40 ? 40 : 160, 0)),
                0,
                Figure.LENGTH_PIXELS);
        Sketch sketch = new Sketch(
                200,
                60,
                List.of(
                        leaping.hidden(40, 41),
                        ACROSS.hidden(35, 45),
                        Figure.swimming(0, 40, 130, 2, 0).hidden(35, 45)));
        Identities identities = truth(sketch);

        double[] estimates = DoubleStream.of(0.99, 0.9, 0.5)
                .map(trust -> postprocessor(sketch)
                        .byLooksOrPaths(identities, trust, identities, Progress.NONE)
                        .estimatedAccuracy()
                        .orElseThrow())
                .toArray();

        assertThat(estimates[0]).isGreaterThan(0.995);
        assertThat(estimates[1]).isLessThan(estimates[0]).isGreaterThan(estimates[2]);
    }

    @Test
    void twinsThatHideTogetherAreUnsureFromThenOn() {
        Sketch sketch = new Sketch(
                200,
                60,
                List.of(ACROSS.hidden(35, 45), Figure.swimming(0, 40, 140, 2, 0).hidden(35, 45)));

        Tracking tracking = postprocessor(sketch).byPaths(truth(sketch), Progress.NONE);

        Trajectories found = tracking.trajectories();
        assertThat(found.probability().get(found.at(0, 0))).isEqualTo(1);
        assertThat(found.probability().get(found.at(59, 0))).isLessThan(0.8f);
        assertThat(tracking.estimatedAccuracy().orElseThrow()).isLessThan(0.98);
    }

    @Test
    void aTwinThatHidesWhileAnotherIsHiddenPutsBothAtRisk() {
        Sketch sketch = new Sketch(
                200,
                80,
                List.of(ACROSS.hidden(45, 72), Figure.swimming(0, 30, 140, 2, 0).hidden(52, 62)));

        Trajectories found =
                postprocessor(sketch).byPaths(truth(sketch), Progress.NONE).trajectories();

        assertThat(found.probability().get(found.at(79, 0))).isCloseTo(0.5f, within(0.05f));
        assertThat(found.probability().get(found.at(79, 1))).isCloseTo(0.5f, within(0.05f));
    }

    @Test
    void twinsThatHideTooFarApartToChangePlacesStaySure() {
        Sketch sketch = new Sketch(
                200,
                60,
                List.of(
                        Figure.swimming(0, 40, 20, 2, 0).hidden(35, 45),
                        Figure.swimming(0, 40, 180, 2, 0).hidden(35, 45)));

        assertThat(postprocessor(sketch).byPaths(truth(sketch), Progress.NONE).estimatedAccuracy())
                .hasValue(1);
    }
}
