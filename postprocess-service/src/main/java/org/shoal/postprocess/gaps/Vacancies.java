package org.shoal.postprocess.gaps;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.motion.MotionModel;

/**
 * Puts missing animals into the whole blobs that no animal's way has led through. Such a blob may be one large animal that was taken for a
 * crossing, and so got no identity of its own.
 */
public record Vacancies(Occupancy occupancy, MotionModel motion) {
    private static final int NONE = Occupancy.NONE;

    /** An animal must be missing in this share of a fragment's empty frames. Otherwise the fragment is more likely something else. */
    private static final double MIN_MISSING_SHARE = 0.9;

    /** An animal that was last seen more frames ago than this may be anywhere. */
    private static final int HORIZON_FRAMES = 256;

    private record Offer(int animal, double cost) {}

    public void fill() {
        Fragments fragments = occupancy.fragments();
        IntStream.range(0, fragments.count())
                .filter(fragment -> fragments.kind(fragment) != Kind.DEBRIS)
                .forEach(this::fill);
    }

    private void fill(int fragment) {
        Fragments fragments = occupancy.fragments();
        int[] empty = IntStream.range(fragments.start(fragment), fragments.end(fragment))
                .filter(frame -> isVacant(fragments.blobAt(fragment, frame)))
                .toArray();
        if (Arrays.stream(empty)
                        .filter(frame -> missing(frame).findAny().isPresent())
                        .count()
                < MIN_MISSING_SHARE * empty.length) {
            return;
        }
        for (int frame : empty) {
            int blob = fragments.blobAt(fragment, frame);
            missing(frame)
                    .mapToObj(animal -> new Offer(animal, cost(animal, frame, blob)))
                    .filter(offer -> Double.isFinite(offer.cost))
                    .min(Comparator.comparingDouble(Offer::cost))
                    .ifPresent(offer -> occupancy.put(frame, offer.animal, blob));
        }
    }

    private boolean isVacant(int blob) {
        return occupancy.occupants(blob) == 0
                && motion.body().isWhole(occupancy.fragments().table(), blob);
    }

    private IntStream missing(int frame) {
        return IntStream.range(0, occupancy.animals()).filter(animal -> blob(frame, animal) == NONE);
    }

    /** An animal counts as missing where it has only been led through debris, for want of a better way. */
    private int blob(int frame, int animal) {
        int blob = occupancy.blob(frame, animal);
        return blob != NONE && occupancy.fragments().kind(occupancy.fragments().of(blob)) == Kind.DEBRIS ? NONE : blob;
    }

    /** The cost of the ways from the animal's blob before to this one, and on to its next. Infinite if it cannot make either. */
    private double cost(int animal, int frame, int blob) {
        double cost = 0;
        for (int direction : new int[] {-1, 1}) {
            int frames = 1;
            while (frames < HORIZON_FRAMES && blob(frame + direction * frames, animal) == NONE) {
                frames++;
            }
            int other = blob(frame + direction * frames, animal);
            if (other != NONE && !occupancy.fragments().splices().between(frame, frame + direction * frames)) {
                double distance = occupancy.fragments().table().distance(blob, other);
                cost += motion.allows(distance, frames)
                        ? motion.distanceCost(distance, frames)
                        : Double.POSITIVE_INFINITY;
            }
        }
        return cost;
    }
}
