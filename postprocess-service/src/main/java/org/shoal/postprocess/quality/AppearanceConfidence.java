package org.shoal.postprocess.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shoal.model.blob.Body;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.Identities;
import org.shoal.model.motion.MotionModel;
import org.shoal.model.trajectory.Doubt;
import org.shoal.postprocess.bodies.Encounter;
import org.shoal.postprocess.bodies.Hypothesis;
import org.shoal.postprocess.bodies.Jump;
import org.shoal.postprocess.bodies.Poses;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.gaps.Occupancy;
import org.shoal.video.FrameRate;

/** The evidence for identities that rest on the animals' looks, so that a mistake ends with its fragment. */
public final class AppearanceConfidence {
    private static final int NONE = Occupancy.NONE;

    /** The most that a position can claim when its fragment took its identity from the paths around it. */
    private static final float BY_PATH = 0.9f;

    /** The same in a crossing that begins or ends the video, where a fragment holds the path at one end only. */
    private static final float OPEN_END = 0.97f;

    /** The most in any crossing where animals leap further than their length, so that no path says which body is whose. */
    private static final float MAX_LOW_FRAME_RATE_CONFIDENCE = 0.8f;

    /** What is left where paths flatly contradict looks, since either may be wrong. So it is where a path has a step that no animal makes. */
    private static final float CONTRADICTED_CONFIDENCE = 0.5f;

    private static final double SURE_CONFIDENCE = 0.98;

    /** Doubts about the same animals that are at most this many seconds apart are one. */
    private static final double SAME_MOMENT = 1;

    private final Occupancy occupancy;
    private final Fragments fragments;
    private final Identities identities;
    private final float[] ofFragment;
    private final Poses poses;

    private AppearanceConfidence(Hypothesis hypothesis, Identities identities) {
        this.occupancy = hypothesis.occupancy();
        this.poses = hypothesis.poses();
        this.fragments = occupancy.fragments();
        this.identities = identities;
        this.ofFragment = identities.probability().clone();
    }

    public static Evidence evidence(Hypothesis hypothesis, Identities identities, FrameRate rate, MotionModel motion) {
        AppearanceConfidence byLooks = new AppearanceConfidence(hypothesis, identities);
        List<Doubt> doubts = byLooks.lookAlikes(rate);
        hypothesis.encounters().stream()
                .filter(Encounter::contradictsNames)
                .map(byLooks::contradiction)
                .forEach(doubts::add);
        FloatColumn probability =
                byLooks.probabilities(motion.outrunsFrames() ? MAX_LOW_FRAME_RATE_CONFIDENCE : 1, motion.body());
        hypothesis.jumps().forEach(jump -> doubts.add(byLooks.lowered(probability, jump)));
        return new Evidence(probability, doubts);
    }

    /** A position in a crossing is as probable as the less probable of the fragments before and after it. A scrap says nothing of who is who, so it does not count. */
    private FloatColumn probabilities(float inCrossing, Body body) {
        FloatColumn probability = FloatColumn.unknown(occupancy.cells());
        occupancy.forEachCell((frame, animal) ->
                probability.set(occupancy.cell(frame, animal), probability(ownFragment(frame, animal), Float.NaN)));
        for (Gap gap : occupancy.gaps((frame, animal) -> ownFragment(frame, animal) != NONE
                && body.isRecognisable(fragments.table(), occupancy.blob(frame, animal)))) {
            float between = Math.min(
                    probability(ownFragment(gap.start() - 1, gap.animal()), OPEN_END),
                    probability(ownFragment(gap.end(), gap.animal()), OPEN_END));

            for (int frame : fragments.table().frames(gap.start(), gap.end()).toArray()) {
                int cell = occupancy.cell(frame, gap.animal());
                if (poses.isKnown(cell) && ownFragment(frame, gap.animal()) == NONE) {
                    probability.set(
                            cell,
                            isSoleOccupant(frame, gap.animal())
                                    ? Math.min(between, BY_PATH)
                                    : Math.min(between, inCrossing));
                }
            }
        }
        return probability;
    }

    /** A jump makes the way between the animal's own fragments on its two sides doubtful. If they are too far apart, the shorter one is at risk too. */
    private Doubt lowered(FloatColumn probability, Jump jump) {
        int animal = jump.identity();
        int start = nearestOwnFrame(jump.from(), -1, animal) + 1;
        int end = nearestOwnFrame(jump.to(), 1, animal);
        fragments
                .table()
                .frames(start, end)
                .map(frame -> occupancy.cell(frame, animal))
                .forEach(cell -> probability.set(cell, Math.min(probability.get(cell), CONTRADICTED_CONFIDENCE)));
        int shorter =
                jump.betweenFragments() ? Math.min(lengthAt(jump.from(), animal), lengthAt(jump.to(), animal)) : 0;
        return Evidence.doubt(jump, (1 - CONTRADICTED_CONFIDENCE) * Math.max(1, Math.max(shorter, end - start)));
    }

    private boolean isSoleOccupant(int frame, int animal) {
        return occupancy.blob(frame, animal) != NONE && occupancy.occupants(occupancy.blob(frame, animal)) == 1;
    }

    private int lengthAt(int frame, int animal) {
        return fragments.length(fragments.of(occupancy.blob(frame, animal)));
    }

    private float probability(int fragment, float ifNone) {
        return fragment == NONE ? ifNone : ofFragment[fragment];
    }

    /** The fragment that an animal is in, if that was identified as this animal. */
    private int ownFragment(int frame, int animal) {
        int blob = occupancy.blob(frame, animal);
        return blob != NONE && identities.identity()[fragments.of(blob)] == animal ? fragments.of(blob) : NONE;
    }

    /** Blames the shorter fragment on either side of the encounter, for each animal. */
    private Doubt contradiction(Encounter encounter) {
        // Where clear looks and a path disagree, it is mostly the path that went astray.
        float left = (float)
                Math.max(CONTRADICTED_CONFIDENCE, 1 / (1 + Encounter.ASTRAY_SHARE * Math.exp(-encounter.margin())));
        double cost = 0;
        for (int animal : encounter.pair()) {
            int[] sides = {nearest(encounter.frame() - 1, -1, animal), nearest(encounter.frame(), 1, animal)};
            int blamed = Arrays.stream(sides)
                    .filter(side -> side != NONE)
                    .reduce((a, b) -> fragments.length(a) <= fragments.length(b) ? a : b)
                    .orElse(NONE);
            if (blamed != NONE) {
                ofFragment[blamed] = Math.min(ofFragment[blamed], left);
                cost += (1 - left) * fragments.length(blamed);
            }
        }
        return new Doubt(
                encounter.frame() - 1,
                encounter.frame() + 1,
                encounter.pair(),
                "may be swapped: their looks and their paths disagree",
                cost);
    }

    private int nearest(int from, int direction, int animal) {
        return ownFragment(nearestOwnFrame(from, direction, animal), animal);
    }

    /** The frame just outside the video if the animal has no more fragments that way. */
    private int nearestOwnFrame(int from, int direction, int animal) {
        int frame = from;
        while (frame >= 0 && frame < occupancy.frames() && ownFragment(frame, animal) == NONE) {
            frame += direction;
        }
        return frame;
    }

    private List<Doubt> lookAlikes(FrameRate rate) {
        List<Doubt> doubts = new ArrayList<>();
        Map<List<Integer>, Integer> latest = new HashMap<>();
        for (int fragment = 0; fragment < fragments.count(); fragment++) {
            int identity = identities.identity()[fragment];
            int rival = identities.rival()[fragment];
            if (identity == NONE || ofFragment[fragment] >= SURE_CONFIDENCE) {
                continue;
            }
            List<Integer> animals =
                    rival == NONE ? List.of(identity) : List.of(Math.min(identity, rival), Math.max(identity, rival));
            String reason = rival == NONE
                    ? "may not be this animal"
                    : "may be swapped: neither looks nor motion tell them apart";
            double cost = (1 - ofFragment[fragment]) * fragments.length(fragment);
            Integer open = latest.get(animals);
            if (open != null && doubts.get(open).endFrame() + rate.frames(SAME_MOMENT) >= fragments.start(fragment)) {
                Doubt first = doubts.get(open);
                doubts.set(
                        open,
                        new Doubt(
                                first.frame(),
                                Math.max(first.endFrame(), fragments.end(fragment)),
                                animals,
                                reason,
                                first.cost() + cost));
            } else {
                latest.put(animals, doubts.size());
                doubts.add(new Doubt(fragments.start(fragment), fragments.end(fragment), animals, reason, cost));
            }
        }
        return doubts;
    }
}
