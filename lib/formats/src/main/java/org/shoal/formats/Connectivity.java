package org.shoal.formats;

import java.util.OptionalDouble;
import org.shoal.model.trajectory.Trajectories;

/** The mean number of individual fragments that coexist with one, as a multiple of the number of other animals. */
final class Connectivity {
    private Connectivity() {}

    /** Counts the fragments that have an identity. Empty for fewer than two animals. */
    static OptionalDouble of(Trajectories trajectories) {
        long fragments = 0;
        long pairs = 0;
        for (int frame = 0; frame < trajectories.frames(); frame++) {
            long continued = 0;
            long begun = 0;
            for (int animal = 0; animal < trajectories.animals(); animal++) {
                int at = trajectories.at(frame, animal);
                if (trajectories.source().get(at) == Trajectories.SEEN) {
                    int before = trajectories.at(frame - 1, animal);
                    boolean continues = frame > 0
                            && trajectories.source().get(before) == Trajectories.SEEN
                            && trajectories.fragment().get(before)
                                    == trajectories.fragment().get(at);
                    continued += continues ? 1 : 0;
                    begun += continues ? 0 : 1;
                }
            }
            // A pair is counted in the frame where its later fragment begins.
            pairs += begun * continued + begun * (begun - 1) / 2;
            fragments += begun;
        }
        return fragments == 0 || trajectories.animals() < 2
                ? OptionalDouble.empty()
                : OptionalDouble.of(2.0 * pairs / fragments / (trajectories.animals() - 1));
    }
}
