package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.shoal.identification.appearance.Appearance;
import org.shoal.identification.appearance.ByElimination;
import org.shoal.identification.appearance.UniformAppearance;
import org.shoal.identification.assignment.JointAssignment;
import org.shoal.model.Progress;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.image.Mask;
import org.shoal.model.motion.MotionModel;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.postprocess.bodies.FitCheckpoints;
import org.shoal.postprocess.tracks.Postprocessor;
import org.shoal.postprocess.tracks.SegmentedFrames;
import org.shoal.simulator.sketch.Figure;
import org.shoal.simulator.sketch.Sketch;
import org.shoal.video.FrameRate;

/** What holds for every result, whatever the looks say. Figures wander and hide, the looks are noisy or misleading, and the count may be too high. */
class InvariantsTest {
    private static final int SIDE = 260;
    private static final int FRAMES = 150;
    private static final int FIGURES = 5;
    private static final FrameRate RATE = new FrameRate(30);

    private record Result(Sketch sketch, Fragments fragments, Tracking tracking) {
        Trajectories all() {
            return tracking.trajectories();
        }

        boolean has(int frame, int animal) {
            return all().source().get(all().at(frame, animal)) != Trajectories.MISSING;
        }

        boolean isSeen(int frame, int animal) {
            return all().source().get(all().at(frame, animal)) == Trajectories.SEEN;
        }

        int fragment(int frame, int animal) {
            return all().fragment().get(all().at(frame, animal));
        }

        double distance(int animal, int frame, int other) {
            int from = all().at(frame, animal);
            int to = all().at(other, animal);
            return Math.hypot(
                    all().x().get(to) - all().x().get(from),
                    all().y().get(to) - all().y().get(from));
        }
    }

    private record Looks(double[][] scores) implements Appearance {
        @Override
        public double score(int fragment, int identity) {
            return scores[fragment][identity];
        }

        @Override
        public double scoreOfNone(int fragment) {
            return -7;
        }
    }

    @Property(seed = "1", tries = 25)
    void everyResultKeepsThem(
            @ForAll @IntRange(max = 9999) int seed, @ForAll @IntRange(max = 2) int spare, @ForAll boolean byLooks) {
        Result result = track(seed, FIGURES + 1 + spare, byLooks);

        assertThat(result.all().found()).isGreaterThan(FIGURES * FRAMES / 2);
        noBlobOfOneAnimalLacksAnIdentity(result);
        aLoneAnimalHasOneIdentity(result);
        inferredPositionsLieOnBlobsOrInShortGaps(result);
        jumpsAreListed(result);
    }

    private static void noBlobOfOneAnimalLacksAnIdentity(Result result) {
        Fragments fragments = result.fragments;
        fragments
                .ofKind(Kind.INDIVIDUAL)
                .filter(fragment -> fragments.length(fragment) >= RATE.frames(ByElimination.NEEDED_SECONDS))
                .forEach(fragment -> assertThat(
                                result.tracking.strays().fragment().toArray())
                        .doesNotContain(fragment));
    }

    /** The last figure keeps to a lane of its own, and is lost for a frame now and then. */
    private static void aLoneAnimalHasOneIdentity(Result result) {
        Set<Integer> identities = new HashSet<>();
        result.all().forEachFound(at -> {
            if (result.all().y().get(at) > SIDE - 25) {
                identities.add(result.all().animalOf(at));
            }
        });
        assertThat(identities).hasSize(1);
    }

    private static void inferredPositionsLieOnBlobsOrInShortGaps(Result result) {
        Sketch sketch = result.sketch;
        Map<Integer, Mask> masks = new HashMap<>();
        for (int block = 0; block < sketch.blockCount(); block++) {
            for (int blob = 0; blob < sketch.shapes(block).blobCount(); blob++) {
                masks.put(sketch.firstBlob(block) + blob, sketch.shapes(block).mask(blob));
            }
        }
        result.all().forEachFound(at -> {
            int frame = result.all().frameOf(at);
            int animal = result.all().animalOf(at);
            if (result.fragment(frame, animal) >= 0) {
                assertThat(masks.get(result.fragments.blobAt(result.fragment(frame, animal), frame))
                                .distance(
                                        result.all().x().get(at),
                                        result.all().y().get(at)))
                        .isLessThan(0.11 * Figure.LENGTH_PIXELS);
            } else {
                assertThat(IntStream.rangeClosed(frame, Math.min(FRAMES - 1, frame + RATE.frames(0.14)))
                                .anyMatch(later -> result.fragment(later, animal) >= 0))
                        .isTrue();
            }
        });
    }

    private static void jumpsAreListed(Result result) {
        MotionModel motion = new MotionModel(result.fragments, result.sketch.body());
        for (int animal = 0; animal < result.all().animals(); animal++) {
            int identity = animal;
            int[] seen = IntStream.range(0, FRAMES)
                    .filter(frame -> result.isSeen(frame, identity))
                    .toArray();
            int[] found = IntStream.range(0, FRAMES)
                    .filter(frame -> result.has(frame, identity))
                    .toArray();
            for (int[] frames : List.of(seen, found)) {
                for (int i = 1; i < frames.length; i++) {
                    int from = frames[i - 1];
                    int to = frames[i];
                    double grace =
                            result.isSeen(from, identity) && result.isSeen(to, identity) ? 0 : Figure.LENGTH_PIXELS;
                    if (!motion.allows(result.distance(identity, from, to) - grace, to - from)) {
                        int start = Arrays.stream(seen)
                                .filter(frame -> frame <= from)
                                .max()
                                .orElse(0);
                        int end = Arrays.stream(seen)
                                .filter(frame -> frame >= to)
                                .min()
                                .orElse(FRAMES);
                        assertThat(result.tracking.doubts())
                                .as("a jump of %d from frame %d to %d", identity, from, to)
                                .anyMatch(doubt -> doubt.identities().contains(identity)
                                        && doubt.frame() >= start
                                        && doubt.frame() < end);
                    }
                }
            }
        }
    }

    private static Result track(int seed, int animals, boolean byLooks) {
        Random random = new Random(seed);
        List<Figure> figures = new ArrayList<>();
        for (int figure = 0; figure < FIGURES; figure++) {
            int start = 10 + random.nextInt(FRAMES);
            figures.add(Figure.wandering(figure, SIDE - 60, FRAMES, seed).hidden(start, start + random.nextInt(40)));
        }
        figures.add(
                Figure.swimming(FIGURES, 30, SIDE - 15, 1.3, 0).hidden(50, 51).hidden(100, 101));
        Sketch sketch = new Sketch(SIDE, FRAMES, figures);
        Fragments fragments = sketch.fragments();
        Body body = sketch.body();
        JointAssignment assignment = new JointAssignment(
                fragments,
                animals,
                new ByElimination(
                        byLooks ? looks(sketch, fragments, animals, random) : new UniformAppearance(fragments, body),
                        fragments,
                        body,
                        animals,
                        RATE),
                new MotionModel(fragments, body));
        BitSet tracked = new BitSet();
        tracked.set(0, FRAMES);
        Postprocessor postprocessor = new Postprocessor(
                sketch, fragments, body, new SegmentedFrames(1, 1, RATE, tracked), FitCheckpoints.NONE);
        return new Result(
                sketch,
                fragments,
                byLooks
                        ? postprocessor.byLooks(assignment.byLooks(Progress.NONE), Progress.NONE)
                        : postprocessor.byPaths(assignment.inTimeOrder(Progress.NONE), Progress.NONE));
    }

    /** A tenth of the wanderers' fragments look like another of them. The lone figure's last one looks like the last identity, which may be spare. */
    private static Looks looks(Sketch sketch, Fragments fragments, int animals, Random random) {
        int[] truth = sketch.identities(fragments);
        double[][] scores = new double[truth.length][animals];
        fragments.ofKind(Kind.INDIVIDUAL).forEach(fragment -> {
            double strength = 6 * Math.sqrt(Math.min(fragments.length(fragment), 36));
            int like = truth[fragment] == FIGURES
                    ? (fragments.end(fragment) == FRAMES ? animals - 1 : FIGURES)
                    : random.nextInt(10) == 0 ? random.nextInt(FIGURES) : truth[fragment];
            Arrays.setAll(scores[fragment], identity -> (identity == like ? strength : 0) + 2 * random.nextGaussian());
        });
        return new Looks(scores);
    }
}
