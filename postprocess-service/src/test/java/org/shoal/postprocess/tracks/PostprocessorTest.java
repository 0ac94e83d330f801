package org.shoal.postprocess.tracks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.Progress;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.column.IntColumn;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.Identities;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.postprocess.bodies.FitCheckpoints;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;
import org.shoal.video.FrameRate;

class PostprocessorTest {
    static final Figure ACROSS = Figure.swimming(0, 40, 100, 2, 0);
    static final Figure DOWN = Figure.swimming(1, 100, 40, 0, 2);

    @Test
    void anAnimalThatTurnsBackInsideACrossingIsFollowedByItsPixels() {
        Figure bouncing = new Figure(
                frame -> Optional.of(new Figure.Place(100, 95 - 2 * Math.abs(frame - 30), Math.PI / 2)),
                1,
                Figure.LENGTH_PIXELS);
        List<Figure> figures = List.of(ACROSS, bouncing);

        Trajectories found = track(figures, 60, identities -> {}).trajectories();

        assertThat(found.source().get(found.at(30, 1))).isEqualTo(Trajectories.INFERRED);
        assertThat(Arrays.stream(errors(found, figures)).max().orElseThrow()).isLessThan(1.5);
        assertThat(Math.cos(found.heading().get(found.at(30, 0)))).isGreaterThan(0.99);
    }

    @Property(seed = "1", tries = 6)
    void everyAnimalIsPlacedThroughEveryCrossing(@ForAll @IntRange(max = 9999) int seed) {
        List<Figure> figures = IntStream.range(0, 4)
                .mapToObj(i -> Figure.wandering(i, 200, 150, seed))
                .toList();

        double[] errors = errors(track(figures, 150, identities -> {}).trajectories(), figures);

        assertThat(Arrays.stream(errors).filter(error -> !(error < 3))).hasSizeLessThan(errors.length / 50);
    }

    @Test
    void aHiddenAnimalIsMissingAndALostFrameIsBridged() {
        Tracking tracking = track(List.of(ACROSS.hidden(10, 12).hidden(30, 50)), 60, identities -> {});

        Trajectories found = tracking.trajectories();
        assertThat(found.x().get(found.at(11, 0))).isCloseTo(62, within(1f));
        assertThat(found.source().read(30, 20)).containsOnly(Trajectories.MISSING);
        assertThat(found.x().get(found.at(40, 0))).isNaN();
        assertThat(tracking.fractionFound()).isCloseTo(40.0 / 60, within(1e-9));
        assertThat(tracking.estimatedAccuracy()).hasValue(1);
    }

    @Test
    void aJumpIsListed() {
        List<Figure> figures =
                List.of(ACROSS.hidden(20, 60), Figure.swimming(1, 40, 180, 2, 0).hidden(0, 21));

        Tracking tracking = track(figures, 60, identities -> identities.identity()[1] = 0);

        assertThat(tracking.doubts()).singleElement().satisfies(doubt -> {
            assertThat(doubt.frame()).isEqualTo(19);
            assertThat(doubt.reason()).contains("jumps");
        });
    }

    @Test
    void aDoubtfulCrossingLowersTheEstimateAndIsListed() {
        Tracking tracking = track(List.of(ACROSS, DOWN), 60, identities -> {
            for (int fragment : new int[] {3, 4}) {
                identities.probability()[fragment] = 0.5f;
                identities.rival()[fragment] = 1 - identities.identity()[fragment];
            }
        });

        assertThat(tracking.estimatedAccuracy().orElseThrow()).isBetween(0.6, 0.8);
        assertThat(tracking.doubts())
                .singleElement()
                .satisfies(doubt -> assertThat(doubt.identities()).containsExactly(0, 1));
    }

    @Test
    void animalsThatLookAlikeAreFollowedByTheirPaths() {
        List<Figure> twins = List.of(ACROSS, Figure.swimming(0, 100, 40, 0, 2));
        Sketch sketch = new Sketch(200, 60, twins);

        Tracking tracking = postprocessor(sketch).byPaths(swappedAfterCrossing(sketch), Progress.NONE);

        assertThat(Arrays.stream(errors(tracking.trajectories(), twins)).max().orElseThrow())
                .isLessThan(1.5);
        assertThat(tracking.appraisal().findings()).extracting(Finding::code).containsExactly("paths_only");
    }

    @Test
    void doubtfulLooksThatThePathsContradictGiveWay() {
        List<Figure> figures = List.of(ACROSS, Figure.swimming(0, 100, 40, 0, 2));
        Sketch sketch = new Sketch(200, 60, figures);
        Identities swapped = swappedAfterCrossing(sketch);

        Tracking firm = postprocessor(sketch).byLooks(swapped, Progress.NONE);
        Tracking doubtful = postprocessor(sketch).byLooksOrPaths(swapped, 0.5, swapped, Progress.NONE);

        assertThat(firm.doubts())
                .first()
                .satisfies(doubt -> assertThat(doubt.reason()).contains("disagree"));
        assertThat(Arrays.stream(errors(doubtful.trajectories(), figures)).max().orElseThrow())
                .isLessThan(1.5);
    }

    @Test
    void withoutIdentitiesAnimalsThatTouchHavePositionsAndKeepTheirTracklets() {
        List<Figure> figures = List.of(ACROSS, DOWN);
        Sketch sketch = new Sketch(200, 60, figures);

        Tracking tracking = postprocessor(sketch).withoutIdentities(swappedAfterCrossing(sketch), Progress.NONE);

        Trajectories found = tracking.trajectories();
        assertThat(Arrays.stream(errors(found, figures)).max().orElseThrow()).isLessThan(1.5);
        for (int column = 0; column < 2; column++) {
            assertThat(Arrays.stream(found.fragment().read(found.at(0, column), 60))
                            .map(tracking.tracklets()::of))
                    .containsOnly(column + 1);
        }
    }

    @Test
    void aTrackletEndsInALongContact() {
        List<Figure> pair = IntStream.of(-1, 1)
                .mapToObj(side -> new Figure(
                        frame -> Optional.of(new Figure.Place(
                                40 + frame, 100 + side * (2 + Math.max(0, Math.abs(frame - 60) - 40)), 0)),
                        0,
                        Figure.LENGTH_PIXELS))
                .toList();
        Sketch sketch = new Sketch(200, 120, pair);

        Tracking tracking = postprocessor(sketch).withoutIdentities(truth(sketch), Progress.NONE);

        assertThat(tracking.fractionFound()).isEqualTo(1);
        assertThat(tracking.tracklets().ofFragment()).containsExactlyInAnyOrder(1, 2, Tracklets.NONE, 3, 4);
    }

    @Test
    void aHuddleIsOneDoubtWhereItParts() {
        List<Figure> pair = IntStream.of(-1, 1)
                .mapToObj(side -> new Figure(
                        frame -> Optional.of(new Figure.Place(
                                100, 100 + side * (2 + Math.max(0, Math.abs(frame - 260) - 230)), 0)),
                        1 + side,
                        Figure.LENGTH_PIXELS))
                .toList();

        Tracking tracking = track(pair, 520, identities -> {});

        assertThat(tracking.doubts()).singleElement().satisfies(doubt -> {
            assertThat(doubt.identities()).containsExactly(0, 1);
            assertThat(doubt.frame()).isBetween(488, 498);
            assertThat(doubt.reason()).contains("huddle");
        });
        assertThat(tracking.trajectories().probability().get(260)).isLessThan(0.97f);
    }

    @Test
    void positionsAreGivenInFullSizePixels() {
        Sketch sketch = new Sketch(200, 5, List.of(ACROSS));
        Fragments fragments = sketch.fragments();

        Trajectories found = new Postprocessor(
                        sketch,
                        fragments,
                        sketch.body(),
                        new SegmentedFrames(2, 4, new FrameRate(30), all(5)),
                        FitCheckpoints.NONE)
                .withoutIdentities(Identities.settled(1, new int[1], new float[1]), Progress.NONE)
                .trajectories();

        assertThat(found.x().get(0)).isEqualTo((float) (2 * fragments.table().x(0) + 0.5));
        assertThat(found.y().get(0)).isEqualTo((float) (4 * fragments.table().y(0) + 1.5));
        assertThat(found.area().get(0)).isEqualTo(8f * fragments.table().area(0));
    }

    private static Tracking track(List<Figure> figures, int frames, Consumer<Identities> change) {
        Sketch sketch = new Sketch(200, frames, figures);
        Identities identities = truth(sketch);
        change.accept(identities);
        return postprocessor(sketch).byLooks(identities, Progress.NONE);
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, 1020, 2040, 5000})
    void aLongStretchWithoutBlobsChangesNothingAroundIt(int pause) {
        IntFunction<Trajectories> tracked = first -> {
            List<Figure> later = Stream.of(
                            Figure.swimming(0, 40, 100, 2, 0).hidden(5, 7), Figure.swimming(1, 160, 104, -2, 0))
                    .map(figure -> new Figure(
                            frame -> frame < first
                                    ? Optional.empty()
                                    : figure.path().apply(frame - first),
                            figure.pattern(),
                            figure.length()))
                    .toList();
            return track(later, first + 60, identities -> {}).trajectories().frames(first, first + 60);
        };
        Trajectories expected = tracked.apply(0);

        assertThat(expected.found()).isEqualTo(120);
        assertThat(tracked.apply(pause))
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> Arrays.equals(one.toArray(), other.toArray()), IntColumn.class)
                .isEqualTo(expected);
    }

    @Test
    void fitsThatWereKeptAreNotMadeAgainAndGiveTheSamePositions() {
        List<Figure> pairs = IntStream.range(0, 24)
                .mapToObj(index -> Figure.swimming(
                        index, 40 + 60 * (index / 2 % 2), 20 + 28 * (index / 4) + 4 * (index % 2), 1, 0))
                .toList();
        Sketch sketch = new Sketch(
                220,
                50,
                Stream.concat(Stream.of(Figure.swimming(0, 40, 200, 1, 0)), pairs.stream())
                        .toList());
        int[] none = sketch.identities(sketch.fragments());
        Identities unseen = Identities.settled(25, none, new float[none.length]);
        Map<String, FloatColumn> kept = new HashMap<>();
        List<String> made = new ArrayList<>();
        FitCheckpoints checkpoints = new FitCheckpoints() {
            @Override
            public Optional<FloatColumn> find(String name) {
                return Optional.ofNullable(kept.get(name));
            }

            @Override
            public void keep(String name, FloatColumn values) {
                kept.put(name, values);
                made.add(name);
            }
        };
        Trajectories first = postprocessor(sketch, checkpoints)
                .byLooks(unseen, Progress.NONE)
                .trajectories();
        List<String> passes = List.copyOf(made);
        assertThat(passes).hasSize(4);

        kept.remove(passes.get(3));
        made.clear();
        Trajectories again = postprocessor(sketch, checkpoints)
                .byLooks(unseen, Progress.NONE)
                .trajectories();

        assertThat(made).containsExactly(passes.get(3));
        assertThat(first.count(at -> first.source().get(at) == Trajectories.INFERRED))
                .isEqualTo(24 * 50);
        assertThat(again.x().toArray()).isEqualTo(first.x().toArray());
        assertThat(again.midlines().offsets().toArray())
                .isEqualTo(first.midlines().offsets().toArray());
    }

    static Postprocessor postprocessor(Sketch sketch) {
        return postprocessor(sketch, FitCheckpoints.NONE);
    }

    private static Postprocessor postprocessor(Sketch sketch, FitCheckpoints checkpoints) {
        return new Postprocessor(
                sketch,
                sketch.fragments(),
                sketch.body(),
                new SegmentedFrames(1, 1, new FrameRate(30), all(sketch.frameCount())),
                checkpoints);
    }

    static Identities truth(Sketch sketch) {
        int[] identities = sketch.identities(sketch.fragments());
        float[] sure = new float[identities.length];
        Arrays.fill(sure, 1);
        return Identities.settled(Arrays.stream(identities).max().orElseThrow() + 1, identities, sure);
    }

    static Identities swappedAfterCrossing(Sketch sketch) {
        Identities identities = truth(sketch);
        IntStream.of(3, 4)
                .forEach(fragment ->
                        identities.identity()[fragment] = 1 - identities.identity()[fragment]);
        return identities;
    }

    private static double[] errors(Trajectories found, List<Figure> figures) {
        return IntStream.range(0, found.x().size())
                .mapToDouble(at -> {
                    Figure.Place truth = figures.get(found.animalOf(at))
                            .path()
                            .apply(found.frameOf(at))
                            .orElseThrow();
                    return Math.hypot(found.x().get(at) - truth.x(), found.y().get(at) - truth.y());
                })
                .toArray();
    }

    private static BitSet all(int frames) {
        BitSet tracked = new BitSet();
        tracked.set(0, frames);
        return tracked;
    }
}
