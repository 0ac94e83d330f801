package org.shoal.model.trajectory;

import java.util.List;
import java.util.OptionalDouble;
import org.shoal.model.image.GreyImage;

/**
 * What tracking found, before it is written to any file.
 *
 * @param estimatedAccuracy the expected share of positions that are right, on the right animal; empty if no identities were kept
 * @param fractionFound the share of positions found in the tracked frames
 * @param bodyLength the median diagonal of a single animal's bounding box, in full-size pixels
 * @param doubts the most costly first
 * @param portraits each animal's mean image, front to the right and light on black; empty without identities
 * @param arenas in the order of their identities; empty in the result of one arena, before all are put together
 */
public record Tracking(
        Trajectories trajectories,
        Strays strays,
        OptionalDouble estimatedAccuracy,
        double fractionFound,
        double bodyLength,
        List<Doubt> doubts,
        List<GreyImage> portraits,
        QualityReport appraisal,
        List<TrackedArena> arenas,
        Tracklets tracklets) {

    /** Of one arena. */
    public Tracking(
            Trajectories trajectories,
            Strays strays,
            OptionalDouble estimatedAccuracy,
            double fractionFound,
            double bodyLength,
            List<Doubt> doubts,
            List<GreyImage> portraits,
            QualityReport appraisal) {
        this(
                trajectories,
                strays,
                estimatedAccuracy,
                fractionFound,
                bodyLength,
                doubts,
                portraits,
                appraisal,
                List.of(),
                Tracklets.UNUSED);
    }

    /** The same result with earlier stages' remarks before its own. */
    public Tracking after(QualityReport earlier) {
        return appraised(earlier.and(appraisal), 1);
    }

    /** The same result under another appraisal, by which only a share of it is {@code sound}. */
    public Tracking appraised(QualityReport other, double sound) {
        return new Tracking(
                trajectories,
                strays,
                estimatedAccuracy.stream().map(accuracy -> accuracy * sound).findFirst(),
                fractionFound,
                bodyLength,
                doubts,
                portraits,
                other,
                arenas,
                tracklets);
    }

    public Tracking posed(Trajectories posed, List<GreyImage> facingRight) {
        return new Tracking(
                posed,
                strays,
                estimatedAccuracy,
                fractionFound,
                bodyLength,
                doubts,
                facingRight,
                appraisal,
                arenas,
                tracklets);
    }

    public List<String> warnings() {
        return appraisal.warnings();
    }
}
