package org.shoal.postprocess.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.trajectory.Doubt;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.gaps.Occupancy;
import org.shoal.video.FrameRate;

/** Lowers the evidence for animals that stay in a heap, where fitted outlines drift and nothing shows who is who. */
public final class HuddleConfidence {
    /** Outlines hold the names for this long from when an animal is seen alone, and then lose them over the second time. */
    private static final double HELD_SECONDS = 5;

    private static final double FADING_SECONDS = 30;

    private HuddleConfidence() {}

    public static Evidence of(Evidence evidence, Occupancy occupancy, FrameRate rate) {
        if (occupancy.animals() < 2) {
            return evidence;
        }
        FloatColumn probability = evidence.probability();
        List<Doubt> doubts = new ArrayList<>(evidence.doubts());
        int held = rate.frames(HELD_SECONDS);
        int fading = rate.frames(FADING_SECONDS);
        for (Gap stay : Gap.find(
                occupancy.frames(),
                IntStream.range(0, occupancy.frames()),
                occupancy.animals(),
                (frame, animal) -> !isShared(occupancy, frame, animal))) {
            double cost = 0;
            for (int frame = stay.start(); frame < stay.end() && stay.length() > held; frame++) {
                int since = stay.start() == 0 ? stay.length() : frame - stay.start();
                int until = stay.end() == occupancy.frames() ? stay.length() : stay.end() - frame;
                double kept = Math.exp(-(double) Math.max(0, Math.min(since, until) - held) / fading);
                float chance = (float) (kept + (1 - kept) / occupancy.occupants(occupancy.blob(frame, stay.animal())));
                int cell = occupancy.cell(frame, stay.animal());
                cost += 1 - chance;
                probability.set(cell, Math.min(probability.get(cell), chance));
            }
            if (cost > 0) {
                doubts.add(new Doubt(
                        stay.start(),
                        stay.end(),
                        List.of(stay.animal()),
                        "lies in a heap, where it cannot be told from the others",
                        cost));
            }
        }
        return new Evidence(probability, doubts);
    }

    private static boolean isShared(Occupancy occupancy, int frame, int animal) {
        int blob = occupancy.blob(frame, animal);
        return blob != Occupancy.NONE && occupancy.occupants(blob) > 1;
    }
}
