package org.shoal.postprocess.verdict;

import java.util.List;
import java.util.function.Predicate;
import org.shoal.model.evidence.RegionProperties;
import org.shoal.model.math.Statistics;

/**
 * What a video's animals look like, going by the tracked blobs that move. Still blobs and untracked motion are compared with these.
 *
 * @param examples from all over the video and its arenas
 * @param anyMoves false if no tracked blob moves. The examples are then still ones, and may be objects
 */
record MovingAnimals(List<RegionProperties> examples, boolean anyMoves) {
    /** A blob moves if this share of it has changed. A head that turns does so, and noise does not. */
    private static final double MOVING_SHARE = 0.1;

    /** It travels if this share has. */
    private static final double TRAVELLING_SHARE = 0.5;

    /** Its identity must also get this share of a length from its start, since a thin pole changes whole when the rig shakes. */
    private static final double MIN_TRAVEL_LENGTHS = 0.1;

    private static final int MAX_EXAMPLES = 400;

    /** A blob looks like the animals if it is like this share of the examples. One animal of many may be unlike the rest. */
    private static final double LIKE_SHARE = 0.04;

    /** Untracked motion must match this larger share, since the faintest examples are no bolder than a shadow. */
    private static final double MATCHED_SHARE = 0.25;

    /** A resting animal differs from a moving one by at most this factor in thickness, length or contrast, and by less if it differs in several. */
    private static final double RESTING_FACTOR = 1.6;

    /** An untracked animal has this share of a tracked one's contrast. Shadows and reflections have less. */
    private static final double MIN_CONTRAST_SHARE = 0.75;

    /** Its change has this share of a body's thickness, which a cable's or a tail's has not. */
    private static final double MIN_THICKNESS_SHARE = 0.6;

    /** It covers this share of a body's area. */
    private static final double MIN_AREA_SHARE = 0.4;

    /** It is at most this many times as long as a body. A ripple or a trembling pole is longer. */
    private static final double MAX_LENGTHS = 2;

    /** From the blobs that tracks lie on. */
    static MovingAnimals of(List<RegionProperties> tracked) {
        List<RegionProperties> moving =
                tracked.stream().filter(MovingAnimals::moves).toList();
        List<RegionProperties> all = moving.isEmpty() ? tracked : moving;
        return new MovingAnimals(
                Statistics.spread(all.size(), MAX_EXAMPLES).mapToObj(all::get).toList(), !moving.isEmpty());
    }

    /** From those of each identity's blobs that have come to a new place, which furniture never does, however it is stirred or shaken. */
    static MovingAnimals travelling(List<List<RegionProperties>> identities) {
        return of(identities.stream()
                .filter(MovingAnimals::leavesItsPlace)
                .flatMap(List::stream)
                .filter(blob -> blob.changed() >= TRAVELLING_SHARE)
                .toList());
    }

    private static boolean leavesItsPlace(List<RegionProperties> own) {
        return own.stream()
                .anyMatch(blob -> own.get(0).distance(blob.x(), blob.y()) >= MIN_TRAVEL_LENGTHS * blob.length());
    }

    static boolean moves(RegionProperties blob) {
        return blob.changed() >= MOVING_SHARE;
    }

    /** Whether a blob looks like the animals that move. */
    boolean resembles(RegionProperties blob) {
        return resembles(blob, LIKE_SHARE, false);
    }

    /** Whether it looks as they often do. Among one identity's examples, a few may be the very object in question as it appeared. */
    boolean resemblesMany(RegionProperties blob) {
        return resembles(blob, MATCHED_SHARE, false);
    }

    /** The same, if the blob may be shorter. Thin legs that never move are part of the background, and join the body only while it shifts. */
    boolean resemblesBodyOfMany(RegionProperties blob) {
        return resembles(blob, MATCHED_SHARE, true);
    }

    private boolean resembles(RegionProperties blob, double share, boolean mayBeShorter) {
        return anyMoves
                && isCommon(share, example -> difference(blob, example, mayBeShorter) <= Math.log(RESTING_FACTOR));
    }

    /** Whether a region is as large as most of an animal, or larger, however faint it is. */
    boolean isLargeEnough(RegionProperties region) {
        return isCommon(
                MATCHED_SHARE,
                example -> region.thickness() >= MIN_THICKNESS_SHARE * example.thickness()
                        && region.area() >= MIN_AREA_SHARE * example.area());
    }

    boolean isBoldEnough(RegionProperties region) {
        return isCommon(MATCHED_SHARE, example -> region.contrast() >= MIN_CONTRAST_SHARE * example.contrast());
    }

    boolean isShortEnough(RegionProperties region) {
        return isCommon(MATCHED_SHARE, example -> region.length() <= MAX_LENGTHS * example.length());
    }

    private boolean isCommon(double share, Predicate<RegionProperties> test) {
        long needed = (long) Math.ceil(share * examples.size());
        return examples.stream().filter(test).limit(needed).count() == needed;
    }

    /** The distance between their logarithms. A pixel is added to the thickness, which comes in whole ones. */
    private static double difference(RegionProperties one, RegionProperties other, boolean mayBeShorter) {
        double lengthRatio = Math.max(mayBeShorter ? 1 : 0, one.length() / other.length());
        return Math.hypot(
                Math.hypot(Math.log((one.thickness() + 1) / (other.thickness() + 1)), Math.log(lengthRatio)),
                Math.log(one.contrast() / other.contrast()));
    }
}
