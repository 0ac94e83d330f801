package org.shoal.postprocess.bodies;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shoal.model.fragment.Kind;
import org.shoal.model.motion.MotionModel;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.gaps.Occupancy;

/**
 * A move that no animal makes (the paper's "unrealistic identifications"), from one position of an identity to a later one.
 *
 * @param from the frame of the first position; {@code to} that of the second
 * @param betweenFragments whether the animal is seen alone at both ends, so that one of them may be another animal. Otherwise only its way through a crossing is broken
 */
public record Jump(int identity, int from, int to, boolean betweenFragments) {
    /** All jumps of the finished paths. An animal has at most one between two of its fragments. */
    public static List<Jump> all(Occupancy occupancy, Poses poses, MotionModel motion) {
        Search search = new Search(occupancy, poses, motion);
        return occupancy
                .gaps((frame, animal) ->
                        occupancy.isWithinFragment(frame, animal) && search.isIndividual(frame, animal))
                .stream()
                .flatMap(gap -> search.in(gap).stream())
                .toList();
    }

    private record Search(Occupancy occupancy, Poses poses, MotionModel motion) {
        /** The gap's frames are those that the animal enters by anything but a step within a fragment. */
        List<Jump> in(Gap gap) {
            int animal = gap.animal();
            List<Jump> jumps = new ArrayList<>();
            Optional<Jump> broken = Optional.empty();
            int last = Occupancy.NONE;
            int lastAlone = Occupancy.NONE;
            for (int frame : occupancy
                    .fragments()
                    .table()
                    .frames(Math.max(0, gap.start() - 1), gap.end())
                    .toArray()) {
                if (!poses.isKnown(occupancy.cell(frame, animal))) {
                    continue;
                }
                // A fit in a crossing may be a body's length off, so a step is given that much grace.
                if (broken.isEmpty()
                        && isTooFar(animal, last, frame, motion.body().length())) {
                    broken = Optional.of(new Jump(animal, last, frame, false));
                }
                if (isIndividual(frame, animal)) {
                    if (isTooFar(animal, lastAlone, frame, 0)) {
                        broken = Optional.of(new Jump(animal, lastAlone, frame, true));
                    }
                    broken.ifPresent(jumps::add);
                    broken = Optional.empty();
                    lastAlone = frame;
                }
                last = frame;
            }
            broken.ifPresent(jumps::add);
            return jumps;
        }

        /** The centre of debris, such as a hand that touches the animal, is no more exact than a fit. */
        private boolean isIndividual(int frame, int animal) {
            return occupancy.isAlone(frame, animal)
                    && occupancy.fragments().kind(occupancy.fragments().of(occupancy.blob(frame, animal)))
                            == Kind.INDIVIDUAL;
        }

        private boolean isTooFar(int animal, int from, int to, double grace) {
            return from != Occupancy.NONE
                    && !occupancy.fragments().splices().between(from, to)
                    && !motion.allows(
                            poses.step(occupancy.cell(from, animal), occupancy.cell(to, animal)) - grace, to - from);
        }
    }
}
