package org.shoal.postprocess.quality;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.trajectory.Doubt;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.gaps.Occupancy;
import org.shoal.video.FrameRate;

/**
 * Lowers the evidence for animals that stay in a heap, where fitted outlines drift and nothing shows who is who. Each huddle is one doubt,
 * at the moment when it parts, since only there can a person see who is who.
 */
public final class HuddleConfidence {
    /** Outlines hold the names for this long from when an animal is seen alone. */
    private static final double HELD_SECONDS = 5;

    /** They then lose them over this time. */
    private static final double FADING_SECONDS = 30;

    private final Occupancy occupancy;
    private final FloatColumn probability;
    private final int held;
    private final int fading;

    /** The long stays of animals in one heap. */
    private static final class Huddle {
        private final List<Gap> stays = new ArrayList<>();
        private final SortedSet<Integer> animals = new TreeSet<>();
        private int end;
        private double cost;

        void add(Gap stay, double more) {
            stays.add(stay);
            animals.add(stay.animal());
            end = Math.max(end, stay.end());
            cost += more;
        }

        int start() {
            return stays.get(0).start();
        }
    }

    private HuddleConfidence(Occupancy occupancy, FloatColumn probability, FrameRate rate) {
        this.occupancy = occupancy;
        this.probability = probability;
        held = rate.frames(HELD_SECONDS);
        fading = rate.frames(FADING_SECONDS);
    }

    public static Evidence of(Evidence evidence, Occupancy occupancy, FrameRate rate) {
        if (occupancy.animals() < 2) {
            return evidence;
        }
        HuddleConfidence confidence = new HuddleConfidence(occupancy, evidence.probability(), rate);
        List<Doubt> doubts = new ArrayList<>(evidence.doubts());
        List<Doubt> ofHuddles = confidence.huddles().stream()
                .map(huddle -> confidence.doubt(huddle, doubts))
                .toList();
        doubts.addAll(ofHuddles);
        return new Evidence(evidence.probability(), doubts);
    }

    private List<Huddle> huddles() {
        List<Huddle> huddles = new ArrayList<>();
        List<Huddle> open = new ArrayList<>();
        for (Gap stay : occupancy.sharedStays().stream()
                .filter(one -> one.length() > held)
                .sorted(Comparator.comparingInt(Gap::start))
                .toList()) {
            open.removeIf(huddle -> huddle.end <= stay.start());
            Huddle huddle = open.stream()
                    .filter(one -> one.stays.stream().anyMatch(other -> meet(stay, other)))
                    .findFirst()
                    .orElseGet(Huddle::new);
            if (huddle.stays.isEmpty()) {
                open.add(huddle);
                huddles.add(huddle);
            }
            huddle.add(stay, fade(stay));
        }
        huddles.removeIf(huddle -> huddle.cost == 0);
        return huddles;
    }

    private boolean meet(Gap later, Gap earlier) {
        return IntStream.range(later.start(), Math.min(later.end(), earlier.end()))
                .anyMatch(frame -> occupancy.blob(frame, later.animal()) == occupancy.blob(frame, earlier.animal()));
    }

    /** Returns the number of positions that are expected to be wrong. */
    private double fade(Gap stay) {
        double cost = 0;
        for (int frame = stay.start(); frame < stay.end(); frame++) {
            int since = stay.start() == 0 ? stay.length() : frame - stay.start();
            int until = stay.end() == occupancy.frames() ? stay.length() : stay.end() - frame;
            double kept = Math.exp(-(double) Math.max(0, Math.min(since, until) - held) / fading);
            float chance = (float) (kept + (1 - kept) / occupancy.occupants(occupancy.blob(frame, stay.animal())));
            int cell = occupancy.cell(frame, stay.animal());
            cost += 1 - chance;
            probability.set(cell, Math.min(probability.get(cell), chance));
        }
        return cost;
    }

    /** Takes from the {@code others} what they say of this huddle: doubts among its own animals, and about a visitor that is there when it parts. */
    private Doubt doubt(Huddle huddle, List<Doubt> others) {
        Predicate<Doubt> within = doubt -> !doubt.reason().equals(Evidence.JUMPS)
                && doubt.endFrame() > huddle.start()
                && doubt.frame() <= huddle.end
                && (huddle.animals.containsAll(doubt.identities()) && doubt.frame() >= huddle.start() - 1
                        || Math.abs(doubt.frame() - huddle.end) <= held
                                && !Collections.disjoint(huddle.animals, doubt.identities()));
        List<Doubt> taken = others.stream().filter(within).toList();
        others.removeIf(within);
        List<Integer> animals = Stream.concat(
                        huddle.animals.stream(), taken.stream().flatMap(doubt -> doubt.identities().stream()))
                .distinct()
                .sorted()
                .toList();
        double cost = huddle.cost + taken.stream().mapToDouble(Doubt::cost).sum();
        return huddle.end < occupancy.frames()
                ? new Doubt(
                        huddle.end - 1,
                        huddle.end + 1,
                        animals,
                        "come out of a huddle, where they could not be told apart",
                        cost)
                : new Doubt(
                        huddle.start(),
                        huddle.end,
                        animals,
                        "lie in a huddle until the end, where they cannot be told apart",
                        cost);
    }
}
