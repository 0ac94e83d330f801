package org.shoal.training.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.shoal.training.cascade.Phase.ACCUMULATION;
import static org.shoal.training.cascade.Phase.ONE_GLOBAL_FRAGMENT;
import static org.shoal.training.cascade.Phase.PARACHUTE;
import static org.shoal.training.cascade.Phase.PRETRAINING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.BadInputException;
import org.shoal.model.cascade.Votes;
import org.shoal.model.fragment.Fragments;
import org.shoal.simulator.sketch.SketchedPath;
import org.shoal.training.cascade.Learner.Keep;
import org.shoal.training.cascade.Learner.Lesson;

/** The protocols' rules, with a learner whose answers are scripted. Global fragment n has fragments 2n and 2n + 1. */
class CascadeTest {
    private final List<Lesson> lessons = new ArrayList<>();

    @Test
    void protocol1EndsAt9995PercentAndNotBelow() {
        // The last global fragment is never recognised: 3 of 6,000 frames, and then 3 of 5,999.
        assertThat(run(video(3000, 2997, 3), (lesson, fragment) -> fragment < 4).protocol())
                .isEqualTo(1);
        assertThat(lessons).hasSize(1);
        lessons.clear();
        assertThat(run(video(3000, 2996, 3), (lesson, fragment) -> fragment < 4).protocol())
                .isEqualTo(2);
    }

    @Test
    void protocol2TrainsOnWhatPassedUntilAllHas() {
        CascadeOutcome outcome = run(video(10, 10, 10, 10), (lesson, fragment) -> fragment / 2 <= lesson + 1);

        assertThat(outcome.protocol()).isEqualTo(2);
        assertThat(outcome.steps())
                .extracting(CascadeStep::phase, CascadeStep::share)
                .containsExactly(tuple(ONE_GLOBAL_FRAGMENT, 0.5), tuple(ACCUMULATION, 0.75), tuple(ACCUMULATION, 1.0));
        assertThat(lessons)
                .extracting(Lesson::keep, lesson -> lesson.examples().blobs().length)
                .containsExactly(tuple(Keep.NOTHING, 20), tuple(Keep.ALL, 40), tuple(Keep.ALL, 60));
        assertThat(outcome.identities()).containsExactly(0, 1, 0, 1, 0, 1, 0, 1);
        assertThat(outcome.warnings()).isEmpty();
    }

    @Test
    void protocol2IsAcceptableAt90PercentAndNotBelow() {
        assertThat(run(video(45, 45, 10), (lesson, fragment) -> fragment < 4).protocol())
                .isEqualTo(2);
        assertThat(run(video(45, 44, 11), (lesson, fragment) -> fragment < 4).protocol())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"10, 0", "9, 1"})
    void singleFragmentsAreAccumulatedOnlyBeyondHalfAndAfterProtocol1(int last, int partial) {
        // Fragments 0 to 2 hold 30 images of 60, or of 59. Only 3 is recognised; it coexists with 0 and 4.
        Fragments fragments = SketchedPath.fragments(
                SketchedPath.inLane(0, 0, 20),
                SketchedPath.inLane(1, 0, 5),
                SketchedPath.inLane(2, 0, 5),
                SketchedPath.inLane(1, 10, 30),
                SketchedPath.inLane(2, 10, 10 + last));
        Learner learner = (lesson, resumed, saver) -> new Learner.Learnt(
                new Training(0, List.of(), StopReason.PLATEAU),
                new float[0][],
                IntStream.range(0, 5)
                        .boxed()
                        .collect(Collectors.toMap(
                                fragment -> fragment, fragment -> Fixtures.all(10, 1, fragment == 3 ? 0.9 : 0))));

        CascadeOutcome outcome = Cascade.run(
                new GlobalFragments(fragments, 3), Fixtures.paper(), learner, 0, CascadeState.START, state -> {});

        assertThat(outcome.steps().get(0).acceptance().fragments()).isEmpty();
        assertThat(outcome.steps().get(1).acceptance().partial()).isEqualTo(partial);
    }

    @Test
    void protocol3PretrainsOn95PercentThenKeepsTheBestOfThreeAttempts() {
        // Lesson 0 is protocol 1, and 1 to 4 pretrain. Only the second attempt, in lesson 6, recognises anything.
        CascadeOutcome outcome = run(video(20, 25, 30, 20, 5), (lesson, fragment) -> lesson == 6 && fragment / 2 == 3);

        assertThat(outcome.steps())
                .extracting(CascadeStep::phase, CascadeStep::attempt, CascadeStep::share)
                .containsExactly(
                        tuple(ONE_GLOBAL_FRAGMENT, 0, 0.2),
                        tuple(PRETRAINING, 0, 0.2),
                        tuple(PRETRAINING, 0, 0.45),
                        tuple(PRETRAINING, 0, 0.75),
                        tuple(PRETRAINING, 0, 0.95),
                        tuple(PARACHUTE, 1, 0.2),
                        tuple(PARACHUTE, 2, 0.45),
                        tuple(PARACHUTE, 2, 0.45),
                        tuple(PARACHUTE, 3, 0.3));
        assertThat(lessons.subList(1, 9))
                .as("what each keeps, and of which lesson's network")
                .extracting(Lesson::keep, lesson -> (int) lesson.weights()[0][0])
                .containsExactly(
                        tuple(Keep.CONVOLUTIONS, 0),
                        tuple(Keep.CONVOLUTIONS, 1),
                        tuple(Keep.CONVOLUTIONS, 2),
                        tuple(Keep.CONVOLUTIONS, 3),
                        tuple(Keep.CONVOLUTIONS, 4),
                        tuple(Keep.CONVOLUTIONS, 4),
                        tuple(Keep.ALL, 6),
                        tuple(Keep.CONVOLUTIONS, 4));
        assertThat(outcome)
                .extracting(
                        CascadeOutcome::protocol,
                        CascadeOutcome::attempt,
                        CascadeOutcome::firstCore,
                        CascadeOutcome::share)
                .containsExactly(3, 2, 21, 0.45);
        assertThat(outcome.weights()[0]).containsExactly(7);
        assertThat(outcome.identities()).containsExactly(-1, -1, 0, 1, -1, -1, 0, 1, -1, -1);
        assertThat(outcome.warnings()).singleElement().asString().contains("45.0 %");
    }

    @Test
    void protocol3MakesNoMoreAttemptsOnceOneSucceeds() {
        CascadeOutcome outcome = run(video(10, 10, 10), (lesson, fragment) -> lesson == 4);

        assertThat(outcome)
                .extracting(CascadeOutcome::protocol, CascadeOutcome::attempt, CascadeOutcome::share)
                .containsExactly(3, 1, 1.0);
        assertThat(lessons).hasSize(5);
    }

    @Test
    void protocol3HasNoMoreAttemptsThanGlobalFragments() {
        assertThat(run(video(10, 10), (lesson, fragment) -> false).steps())
                .extracting(CascadeStep::attempt)
                .containsExactly(0, 0, 0, 1, 2);
    }

    @Test
    void resumesFromAnyStepWithoutRepeatingIt() {
        GlobalFragments video = video(20, 25, 30, 20, 5);
        Script script = (lesson, fragment) -> lesson == 6 && fragment / 2 == 3;
        List<CascadeState> states = new ArrayList<>();
        CascadeOutcome whole = Cascade.run(
                video, Fixtures.paper(), learner(script, 0), 0, CascadeState.START, state -> states.add(state.get()));

        assertThat(states).hasSize(9);
        for (CascadeState state : states) {
            lessons.clear();
            assertThat(Cascade.run(
                            video,
                            Fixtures.paper(),
                            learner(script, state.steps().size()),
                            0,
                            state,
                            offered -> {}))
                    .usingRecursiveComparison()
                    .isEqualTo(whole);
            assertThat(lessons).hasSize(9 - state.steps().size());
        }
    }

    @Test
    void refusesAVideoWithNoGlobalFragment() {
        GlobalFragments none = new GlobalFragments(
                SketchedPath.fragments(SketchedPath.inLane(0, 0, 10), SketchedPath.inLane(1, 10, 20)), 2);

        assertThatThrownBy(() -> run(none, (lesson, fragment) -> true))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("no global fragment", "method = \"contrastive\"");
    }

    private interface Script {
        boolean recognises(int lesson, int fragment);
    }

    /** Global fragments of these lengths, a frame apart. The animals stand still, so they rank in the video's order. */
    private static GlobalFragments video(int... lengths) {
        List<SketchedPath> stretches = new ArrayList<>();
        int start = 0;
        for (int length : lengths) {
            stretches.add(SketchedPath.inLane(0, start, start + length));
            stretches.add(SketchedPath.inLane(1, start, start + length));
            start += length + 1;
        }
        return new GlobalFragments(SketchedPath.fragments(stretches.toArray(SketchedPath[]::new)), 2);
    }

    private CascadeOutcome run(GlobalFragments video, Script script) {
        return Cascade.run(video, Fixtures.paper(), learner(script, 0), 0, CascadeState.START, state -> {});
    }

    /** Its one weight is the number of the lesson that it had last. */
    private Learner learner(Script script, int firstLesson) {
        return (lesson, resumed, saver) -> {
            int number = firstLesson + lessons.size();
            lessons.add(lesson);
            Map<Integer, Votes> votes = new HashMap<>();
            Arrays.stream(lesson.asked())
                    .forEach(fragment -> votes.put(
                            fragment, Fixtures.all(10, fragment % 2, script.recognises(number, fragment) ? 0.9 : 0)));
            return new Learner.Learnt(
                    new Training(lesson.examples().blobs().length, List.of(), StopReason.PLATEAU),
                    new float[][] {{number}},
                    votes);
        };
    }
}
