package org.shoal.postprocess.quality;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.trajectory.Doubt;
import org.shoal.postprocess.bodies.Encounter;
import org.shoal.postprocess.bodies.Hypothesis;
import org.shoal.postprocess.bodies.Jump;
import org.shoal.postprocess.bodies.Poses;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.gaps.Occupancy;
import org.shoal.video.FrameRate;

/**
 * The evidence for identities that rest on paths alone, so that a mistake lasts and risks add up.
 *
 * <p>Identities mean what they are in the middle frame. From there, each encounter and each absence takes its share
 * of an animal's probability.
 */
public final class MotionConfidence {
    private static final String UNCLEAR_PATHS = "may be swapped from here on: their paths are unclear";

    /** The chance of a swap where a path is broken. */
    private static final float JUMP_RISK = 0.7f;

    /** Bodies pass each other within this time. In a longer contact they may also creep under each other, which fitted paths smooth over. */
    public static final double PASSING_SECONDS = 2;

    /** The names of bodies in such a contact are lost over this time. */
    private static final double MIXING_SECONDS = 10;

    private MotionConfidence() {}

    public static Evidence evidence(Hypothesis hypothesis, FrameRate rate) {
        Occupancy occupancy = hypothesis.occupancy();
        Poses poses = hypothesis.poses();
        int frames = occupancy.frames();
        int animals = occupancy.animals();
        FloatColumn kept = new FloatColumn(occupancy.cells(), 1);
        List<Doubt> doubts = new ArrayList<>();
        for (Encounter encounter : hypothesis.encounters()) {
            encounter
                    .pair()
                    .forEach(animal ->
                            scale(kept, occupancy.cell(encounter.frame(), animal), (float) (1 - encounter.risk())));
            doubts.add(new Doubt(
                    encounter.frame() - 1,
                    encounter.frame() + 1,
                    encounter.pair(),
                    UNCLEAR_PATHS,
                    2 * encounter.risk() * Math.min(encounter.frame(), frames - encounter.frame())));
        }
        for (Gap gap : occupancy.gaps((frame, animal) -> poses.isKnown(occupancy.cell(frame, animal)))) {
            if (gap.start() > 0 && gap.end() < frames) {
                long absent = IntStream.range(0, animals)
                        .filter(animal -> !poses.isKnown(occupancy.cell(gap.start(), animal))
                                || !poses.isKnown(occupancy.cell(gap.end() - 1, animal)))
                        .count();
                scale(kept, occupancy.cell(gap.end(), gap.animal()), 1f / absent);
                doubts.add(new Doubt(
                        gap.start(),
                        gap.end() + 1,
                        List.of(gap.animal()),
                        "may come back as another animal that was also out of sight",
                        (1 - 1.0 / absent) * Math.min(gap.start(), frames - gap.end())));
            }
        }
        doubts.addAll(longContacts(occupancy, rate, kept));
        for (int frame : occupancy.fragments().splices().frames()) {
            for (int animal = 0; animal < animals; animal++) {
                kept.set(occupancy.cell(frame, animal), 0);
                doubts.add(new Doubt(
                        frame - 1,
                        frame + 1,
                        List.of(animal),
                        "cannot be followed where the video jumps",
                        Math.min(frame, frames - frame)));
            }
        }
        for (Jump jump : hypothesis.jumps()) {
            scale(kept, occupancy.cell(jump.to(), jump.identity()), 1 - JUMP_RISK);
            doubts.add(Evidence.doubt(jump, JUMP_RISK * Math.min(jump.to(), frames - jump.to())));
        }
        return new Evidence(accumulate(occupancy, kept, poses), doubts);
    }

    /** Lowers {@code kept} where an animal leaves a long contact, and gives one doubt for the animals that leave a blob together. */
    private static Collection<Doubt> longContacts(Occupancy occupancy, FrameRate rate, FloatColumn kept) {
        Map<Integer, Doubt> byBlob = new TreeMap<>();
        for (Gap stay : occupancy.sharedStays()) {
            int excess = stay.length() - rate.frames(PASSING_SECONDS);
            if (excess > 0 && stay.start() > 0 && stay.end() < occupancy.frames()) {
                int blob = occupancy.blob(stay.end() - 1, stay.animal());
                double risk = -Math.expm1(-(double) excess / rate.frames(MIXING_SECONDS));
                scale(kept, occupancy.cell(stay.end(), stay.animal()), (float)
                        (1 - risk * (1 - 1.0 / occupancy.occupants(blob))));
                List<Integer> animals = IntStream.range(0, occupancy.animals())
                        .filter(animal -> occupancy.blob(stay.end() - 1, animal) == blob)
                        .boxed()
                        .toList();
                byBlob.putIfAbsent(
                        blob,
                        new Doubt(
                                stay.end() - 1,
                                stay.end() + 1,
                                animals,
                                UNCLEAR_PATHS,
                                risk * Math.min(stay.end(), occupancy.frames() - stay.end())));
            }
        }
        return byBlob.values();
    }

    /**
     * {@code kept} is each cell's chance that its animal is the one of the frame before. What is lost is spread over all names.
     */
    private static FloatColumn accumulate(Occupancy occupancy, FloatColumn kept, Poses poses) {
        FloatColumn probability = FloatColumn.unknown(occupancy.cells());
        int middle = occupancy.frames() / 2;
        for (int animal = 0; animal < occupancy.animals(); animal++) {
            for (int direction : new int[] {-1, 1}) {
                double unbroken = 1;
                for (int frame = middle; frame >= 0 && frame < occupancy.frames(); frame += direction) {
                    unbroken *=
                            frame == middle ? 1 : kept.get(occupancy.cell(direction > 0 ? frame : frame + 1, animal));
                    int cell = occupancy.cell(frame, animal);
                    probability.set(
                            cell,
                            poses.isKnown(cell)
                                    ? (float) (unbroken + (1 - unbroken) / occupancy.animals())
                                    : Float.NaN);
                }
            }
        }
        return probability;
    }

    private static void scale(FloatColumn column, int cell, float factor) {
        column.set(cell, column.get(cell) * factor);
    }
}
