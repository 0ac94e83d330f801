package org.shoal.postprocess.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.motion.MotionModel;
import org.shoal.model.trajectory.Doubt;
import org.shoal.postprocess.bodies.Encounter;
import org.shoal.postprocess.bodies.Hypothesis;
import org.shoal.postprocess.bodies.Jump;
import org.shoal.postprocess.bodies.Poses;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.gaps.Occupancy;
import org.shoal.postprocess.quality.SwapSimulation.Swap;
import org.shoal.video.FrameRate;

/**
 * The evidence for identities that rest on paths alone, so that a mistake lasts and risks add up.
 *
 * <p>Encounters, absences, long contacts, cuts and jumps may each be a swap. A {@link SwapSimulation} says what they come to.
 */
public final class MotionConfidence {
    private static final String UNCLEAR_PATHS = "may be swapped from here on: their paths are unclear";

    /** The chance of a swap where a path is broken. */
    private static final float JUMP_RISK = 0.7f;

    /** Bodies pass each other within this time. In a longer contact they may also creep under each other, which fitted paths smooth over. */
    public static final double PASSING_SECONDS = 2;

    /** The names of bodies in such a contact are lost over this time. */
    private static final double MIXING_SECONDS = 10;

    /** Smaller risks are left out, which spares the simulation most encounters. */
    private static final double MIN_RISK = 1e-6;

    private final Occupancy occupancy;
    private final Poses poses;
    private final MotionModel motion;
    private final List<Swap> swaps = new ArrayList<>();
    private final List<Doubt> doubts = new ArrayList<>();

    private MotionConfidence(Hypothesis hypothesis, MotionModel motion) {
        this.motion = motion;
        occupancy = hypothesis.occupancy();
        poses = hypothesis.poses();
    }

    public static Evidence evidence(Hypothesis hypothesis, FrameRate rate, MotionModel motion) {
        MotionConfidence byPaths = new MotionConfidence(hypothesis, motion);
        hypothesis.encounters().forEach(byPaths::addEncounter);
        byPaths.addAbsences();
        byPaths.addLongContacts(rate);
        IntStream.of(hypothesis.occupancy().fragments().splices().frames()).forEach(byPaths::addCut);
        hypothesis.jumps().forEach(byPaths::addJump);
        return new Evidence(byPaths.probabilities(), byPaths.doubts);
    }

    private void addEncounter(Encounter encounter) {
        int frame = encounter.frame();
        add(new Swap(frame, encounter.animal(), encounter.other(), encounter.risk()));
        doubts.add(new Doubt(
                frame - 1, frame + 1, encounter.pair(), UNCLEAR_PATHS, 2 * encounter.risk() * shorterSide(frame)));
    }

    private void addAbsences() {
        List<Gap> gaps = occupancy.gaps(this::isPlaced);
        Queue<Gap> toCome = new PriorityQueue<>(Comparator.comparingInt(Gap::start));
        toCome.addAll(gaps);
        Set<Gap> open = new LinkedHashSet<>();
        for (Gap gap : gaps.stream()
                .filter(one -> one.end() < occupancy.frames())
                .sorted(Comparator.comparingInt(Gap::end))
                .toList()) {
            while (!toCome.isEmpty() && toCome.element().start() < gap.end()) {
                open.add(toCome.remove());
            }
            open.remove(gap);
            addReturn(gap, open);
        }
    }

    /** An animal that comes into sight may be any of those that are still out of sight and could have got there. */
    private void addReturn(Gap gap, Set<Gap> others) {
        List<Integer> candidates = Stream.concat(Stream.of(gap), others.stream().filter(other -> canReach(other, gap)))
                .map(Gap::animal)
                .toList();
        mix(gap.end(), gap.animal(), candidates, 1);
        doubts.add(new Doubt(
                gap.start(),
                gap.end() + 1,
                List.of(gap.animal()),
                "may come back as another animal that was also out of sight",
                (1 - 1.0 / candidates.size()) * Math.min(gap.start(), occupancy.frames() - gap.end())));
    }

    /** Whether the animal that is lost in one gap can turn up where another gap ends. */
    private boolean canReach(Gap lost, Gap found) {
        return lost.start() == 0
                || motion.allows(
                        poses.step(
                                occupancy.cell(lost.start() - 1, lost.animal()),
                                occupancy.cell(found.end(), found.animal())),
                        found.end() - lost.start() + 1);
    }

    /** The animals that leave a blob together share one doubt. */
    private void addLongContacts(FrameRate rate) {
        Map<Integer, Doubt> byBlob = new TreeMap<>();
        for (Gap stay : occupancy.sharedStays()) {
            int excess = stay.length() - rate.frames(PASSING_SECONDS);
            if (excess > 0 && stay.start() > 0 && stay.end() < occupancy.frames()) {
                int blob = occupancy.blob(stay.end() - 1, stay.animal());
                List<Integer> together = animals(animal -> occupancy.blob(stay.end() - 1, animal) == blob);
                double mixed = -Math.expm1(-(double) excess / rate.frames(MIXING_SECONDS));
                // Those that leave at one moment are mixed once, and not once for each.
                List<Integer> unmixed = together.stream()
                        .filter(animal -> animal >= stay.animal() || !occupancy.isAlone(stay.end(), animal))
                        .toList();
                mix(stay.end(), stay.animal(), unmixed, mixed);
                byBlob.putIfAbsent(
                        blob,
                        new Doubt(
                                stay.end() - 1,
                                stay.end() + 1,
                                together,
                                UNCLEAR_PATHS,
                                mixed * shorterSide(stay.end())));
            }
        }
        doubts.addAll(byBlob.values());
    }

    /** After a cut, every order of the animals is as likely. */
    private void addCut(int frame) {
        for (int animal = 0; animal < occupancy.animals(); animal++) {
            mix(
                    frame,
                    animal,
                    IntStream.range(animal, occupancy.animals()).boxed().toList(),
                    1);
            doubts.add(new Doubt(
                    frame - 1,
                    frame + 1,
                    List.of(animal),
                    "cannot be followed where the video jumps",
                    shorterSide(frame)));
        }
    }

    /** It says nothing against the other identities, since one that took this one's place would have jumped too. */
    private void addJump(Jump jump) {
        add(new Swap(jump.to(), jump.identity(), Swap.UNTRACKED, JUMP_RISK));
        doubts.add(Evidence.doubt(jump, JUMP_RISK * shorterSide(jump.to())));
    }

    /** With the chance {@code mixed}, an animal goes on as any of a group that includes itself. Each other member gets its turn to take its place. */
    private void mix(int frame, int animal, List<Integer> group, double mixed) {
        double each = mixed / group.size();
        double all = 1 - mixed + each;
        for (int other : group) {
            if (other != animal) {
                all += each;
                add(new Swap(frame, animal, other, each / all));
            }
        }
    }

    private void add(Swap swap) {
        if (swap.risk() >= MIN_RISK) {
            swaps.add(swap);
        }
    }

    private FloatColumn probabilities() {
        int animals = occupancy.animals();
        int[] frames = occupancy.fragments().table().frames().toArray();
        FloatColumn simulated = new SwapSimulation(animals, frames).probabilities(swaps);
        FloatColumn probability = FloatColumn.unknown(occupancy.cells());
        for (int at = 0; at < simulated.size(); at++) {
            if (isPlaced(frames[at / animals], at % animals)) {
                probability.set(occupancy.cell(frames[at / animals], at % animals), simulated.get(at));
            }
        }
        return probability;
    }

    private boolean isPlaced(int frame, int animal) {
        return poses.isKnown(occupancy.cell(frame, animal));
    }

    private List<Integer> animals(IntPredicate chosen) {
        return IntStream.range(0, occupancy.animals()).filter(chosen).boxed().toList();
    }

    /** The frames that a lasting swap spoils. */
    private int shorterSide(int frame) {
        return Math.min(frame, occupancy.frames() - frame);
    }
}
