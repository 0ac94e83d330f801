package org.shoal.formats;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.shoal.model.correction.SignOff;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.VideoFacts;
import org.shoal.settings.Calibration;
import org.shoal.settings.OutputSettings;

/**
 * All that the trajectory files are made from.
 *
 * @param groups named sets of identities, counted from 1
 * @param version of the Shoal that tracked the video
 * @param silhouette how far apart the identity network holds the animals, from -1 to 1
 */
public record Session(
        VideoFacts recording,
        Tracking tracking,
        OutputSettings settings,
        Optional<Calibration> calibration,
        Map<String, List<Integer>> groups,
        String version,
        OptionalDouble silhouette,
        SignOff signOff) {
    public Trajectories trajectories() {
        return tracking.trajectories();
    }

    /** Empty if lengths are not calibrated. */
    public OptionalDouble pixelsPerUnit() {
        return calibration.stream().mapToDouble(Calibration::pixelsPerUnit).findFirst();
    }

    public double time(int frame) {
        return recording.frameTimes()[frame];
    }

    public List<String> labels() {
        return IntStream.range(0, trajectories().animals())
                .mapToObj(settings::label)
                .toList();
    }
}
