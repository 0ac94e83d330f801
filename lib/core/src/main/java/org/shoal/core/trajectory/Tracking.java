package org.shoal.core.trajectory;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.shoal.core.image.GreyImage;

/**
 * What tracking found, before it is written to any file.
 *
 * @param estimatedAccuracy the expected share of positions with the right identity; empty if no identities were kept
 * @param fractionFound the share of positions found in the tracked frames
 * @param bodyLength the median diagonal of a single animal's bounding box, in full-size pixels
 * @param doubts the most costly first
 * @param portraits each animal's mean image, front to the right and light on black; empty without identities
 */
public record Tracking(
        Trajectories trajectories,
        Strays strays,
        OptionalDouble estimatedAccuracy,
        double fractionFound,
        double bodyLength,
        List<Doubt> doubts,
        List<GreyImage> portraits,
        List<String> warnings) {
    /** The same result with earlier stages' warnings before its own. */
    public Tracking withWarningsFirst(List<String> earlier) {
        List<String> all = Stream.concat(earlier.stream(), warnings.stream()).toList();
        return new Tracking(trajectories, strays, estimatedAccuracy, fractionFound, bodyLength, doubts, portraits, all);
    }
}
