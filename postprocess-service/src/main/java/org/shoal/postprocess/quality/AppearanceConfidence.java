package org.shoal.postprocess.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.shoal.model.blob.Body;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.SpeedModel;
import org.shoal.model.identity.Identities;
import org.shoal.model.trajectory.Doubt;
import org.shoal.postprocess.bodies.Encounter;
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

    /** The nats by which clear looks outweigh a path: where the two disagree, it is mostly the path that went astray in a crossing. */
    private static final double CLEAR_LOOKS = 5.7;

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
    private final Body body;
    private final SpeedModel speed;

    private AppearanceConfidence(Occupancy occupancy, Poses poses, Identities identities, Body body, SpeedModel speed) {
        this.occupancy = occupancy;
        this.poses = poses;
        this.body = body;
        this.speed = speed;
        this.fragments = occupancy.fragments();
        this.identities = identities;
        this.ofFragment = identities.probability().clone();
    }

    public static Evidence evidence(
            Occupancy occupancy,
            Poses poses,
            Identities identities,
            List<Encounter> encounters,
            FrameRate rate,
            Body body,
            SpeedModel speed) {
        AppearanceConfidence byLooks = new AppearanceConfidence(occupancy, poses, identities, body, speed);
        List<Doubt> doubts = byLooks.lookAlikes(rate);
        encounters.stream()
                .filter(Encounter::contradictsNames)
                .map(byLooks::contradiction)
                .forEach(doubts::add);
        return new Evidence(byLooks.probabilities(doubts::add), doubts);
    }

    /** A position in a crossing is as probable as the less probable of the fragments before and after it. */
    private FloatColumn probabilities(Consumer<Doubt> doubts) {
        float inCrossing = speed.topSpeed() > body.length() ? MAX_LOW_FRAME_RATE_CONFIDENCE : 1;
        FloatColumn probability = FloatColumn.unknown(occupancy.cells());
        occupancy.forEachCell((frame, animal) ->
                probability.set(occupancy.cell(frame, animal), probability(ownFragment(frame, animal), Float.NaN)));
        for (Gap gap : occupancy.gaps((frame, animal) -> ownFragment(frame, animal) != NONE)) {
            float between = Math.min(
                    probability(ownFragment(gap.start() - 1, gap.animal()), OPEN_END),
                    probability(ownFragment(gap.end(), gap.animal()), OPEN_END));
            Optional<Doubt> broken = brokenPath(gap);
            broken.ifPresent(doubts);
            between = broken.isPresent() ? Math.min(between, CONTRADICTED_CONFIDENCE) : between;
            for (int frame : fragments.table().frames(gap.start(), gap.end()).toArray()) {
                int cell = occupancy.cell(frame, gap.animal());
                if (poses.isKnown(cell)) {
                    probability.set(
                            cell,
                            occupancy.isAlone(frame, gap.animal())
                                    ? Math.min(between, BY_PATH)
                                    : Math.min(between, inCrossing));
                }
            }
        }
        return probability;
    }

    /** A fit in a crossing may be a body's length off, so a step is given that much grace. */
    private Optional<Doubt> brokenPath(Gap gap) {
        int animal = gap.animal();
        return fragments
                .table()
                .frames(gap.start(), Math.min(occupancy.frames(), gap.end() + 1))
                .filter(frame -> !fragments.splices().between(frame - 1, frame)
                        && !speed.allows(
                                body,
                                poses.step(occupancy.cell(frame - 1, animal), occupancy.cell(frame, animal))
                                        - body.length(),
                                1))
                .mapToObj(frame -> new Doubt(
                        frame - 1,
                        frame + 1,
                        List.of(animal),
                        AccuracyEstimate.JUMPS,
                        (1 - CONTRADICTED_CONFIDENCE) * gap.length()))
                .findFirst();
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
        float left = (float) Math.max(CONTRADICTED_CONFIDENCE, 1 / (1 + Math.exp(-encounter.margin() - CLEAR_LOOKS)));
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
        int found = NONE;
        for (int frame = from; found == NONE && frame >= 0 && frame < occupancy.frames(); frame += direction) {
            found = ownFragment(frame, animal);
        }
        return found;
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
