package org.shoal.postprocess.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.core.trajectory.Doubt;
import org.shoal.postprocess.bodies.Encounter;
import org.shoal.postprocess.bodies.Poses;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.gaps.Whereabouts;

/**
 * The evidence for identities that rest on paths alone, so that a mistake lasts and risks add up.
 *
 * <p>Identities mean what they are in the middle frame. From there, each encounter and each absence takes its share
 * of an animal's probability.
 */
public final class ByPaths {
    private ByPaths() {}

    public static Evidence evidence(Whereabouts whereabouts, Poses poses, List<Encounter> encounters) {
        int frames = whereabouts.frames();
        int animals = whereabouts.animals();
        float[] kept = new float[poses.x().length];
        Arrays.fill(kept, 1);
        List<Doubt> doubts = new ArrayList<>();
        for (Encounter encounter : encounters) {
            encounter.pair().forEach(animal -> kept[whereabouts.cell(encounter.frame(), animal)] *= (float) (1 - encounter.risk()));
            doubts.add(new Doubt(
                    encounter.frame() - 1,
                    encounter.frame() + 1,
                    encounter.pair(),
                    "may be swapped from here on: their paths are unclear",
                    2 * encounter.risk() * Math.min(encounter.frame(), frames - encounter.frame())));
        }
        for (Gap gap : Gap.find(frames, animals, (frame, animal) -> poses.isKnown(whereabouts.cell(frame, animal)))) {
            if (gap.start() > 0 && gap.end() < frames) {
                long absent = IntStream.range(0, animals)
                        .filter(animal -> !poses.isKnown(whereabouts.cell(gap.start(), animal)) || !poses.isKnown(whereabouts.cell(gap.end() - 1, animal)))
                        .count();
                kept[whereabouts.cell(gap.end(), gap.animal())] /= absent;
                doubts.add(new Doubt(
                        gap.start(),
                        gap.end() + 1,
                        List.of(gap.animal()),
                        "may come back as another animal that was also out of sight",
                        (1 - 1.0 / absent) * Math.min(gap.start(), frames - gap.end())));
            }
        }
        return new Evidence(accumulate(whereabouts, poses, kept), doubts);
    }

    /** {@code kept} is each cell's chance that its animal is the one of the frame before. What is lost is spread over all names. */
    private static float[] accumulate(Whereabouts whereabouts, Poses poses, float[] kept) {
        float[] probability = new float[kept.length];
        int middle = whereabouts.frames() / 2;
        for (int animal = 0; animal < whereabouts.animals(); animal++) {
            for (int direction : new int[] {-1, 1}) {
                double unbroken = 1;
                for (int frame = middle; frame >= 0 && frame < whereabouts.frames(); frame += direction) {
                    int cell = whereabouts.cell(frame, animal);
                    unbroken *= frame == middle ? 1 : kept[direction > 0 ? cell : whereabouts.cell(frame + 1, animal)];
                    probability[cell] = poses.isKnown(cell) ? (float) (unbroken + (1 - unbroken) / whereabouts.animals()) : Float.NaN;
                }
            }
        }
        return probability;
    }
}
