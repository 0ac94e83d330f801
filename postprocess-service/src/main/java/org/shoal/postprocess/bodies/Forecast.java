package org.shoal.postprocess.bodies;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shoal.model.image.Mask;
import org.shoal.model.motion.MotionModel;
import org.shoal.postprocess.gaps.Occupancy;

/**
 * Where the bodies in a blob are expected, from the frame before in the direction of a pass.
 *
 * <p>Bodies are followed without trusting their names: when a blob splits, each part expects the bodies that head for
 * it, whichever animals they were taken for.
 *
 * @param direction 1 for a pass forwards in time, -1 for one backwards
 */
record Forecast(Occupancy occupancy, Poses poses, MotionModel motion, int direction) {

    /** How many frames a forecast looks back. */
    static final int MEMORY_FRAMES = 2;

    /** An expected pose, and the animal that it was taken for. */
    record Expected(int animal, Pose pose) {}

    /** At most one for each occupant, and only of animals that look {@code alike}. */
    List<Expected> in(int frame, Mask blob, int[] occupants, IntPredicate alike) {
        int before = frame - direction;
        IntArrayList origins = new IntArrayList();
        int known = 0;
        for (int animal : occupants) {
            if (poses.isKnown(occupancy.cell(before, animal))
                    && !occupancy.fragments().splices().between(before, frame)) {
                origins.add(occupancy.blob(before, animal));
                known++;
            }
        }
        List<Expected> candidates = IntStream.range(0, occupancy.animals())
                .filter(animal -> alike.test(animal) && origins.contains(occupancy.blob(before, animal)))
                .mapToObj(animal -> new Expected(animal, next(before, animal)))
                .toList();
        return candidates.size() == known
                ? candidates
                : candidates.stream()
                        .sorted(Comparator.comparingDouble(expected -> blob.distance(
                                expected.pose().x(), expected.pose().y())))
                        .limit(known)
                        .toList();
    }

    /** Hands the expected poses to the occupants: each its own, and the rest in order. Those left without come last. */
    static int[] owners(List<Expected> expected, int[] occupants) {
        int[] owners = expected.stream().mapToInt(Expected::animal).toArray();
        IntArrayList spare = new IntArrayList(occupants);
        spare.removeAll(IntArrayList.wrap(owners));
        for (int i = 0; i < owners.length; i++) {
            if (Arrays.binarySearch(occupants, owners[i]) < 0) {
                owners[i] = spare.removeInt(0);
            }
        }
        return IntStream.concat(Arrays.stream(owners), spare.intStream()).toArray();
    }

    private Pose next(int frame, int animal) {
        Pose last = poses.get(occupancy.cell(frame, animal));
        int earlier = occupancy.cell(frame - direction, animal);
        Pose before = poses.isKnown(earlier) && motion.isUsualStep(last.distance(poses.get(earlier)))
                ? poses.get(earlier)
                : last;
        return new Pose(
                last.x() + motion.inertia() * (last.x() - before.x()),
                last.y() + motion.inertia() * (last.y() - before.y()),
                last.angle(),
                motion.inertia() * last.bend());
    }
}
