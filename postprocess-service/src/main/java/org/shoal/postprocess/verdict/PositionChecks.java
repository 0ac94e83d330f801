package org.shoal.postprocess.verdict;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.shoal.model.evidence.RegionProperties;

/** Sets each position of an arena's sampled frames against the blob that it lies on. */
record PositionChecks(Tracks tracks, List<SampledFrame> sampled) {
    /** A blob with less than this share of its outline on edges is no body: it is the floor that an animal has left, or a glow. */
    private static final double MIN_TIGHTNESS = 0.35;

    /** Nor is one that is more than this many times as long as it is thick: that is a cable. A worm has half of this. */
    private static final double MAX_SLENDERNESS = 35;

    /** A blob that differs from its identity's usual area by more than this factor is no whole, single body. */
    private static final double MAX_AREA_RATIO = 2;

    /** A position further than this share of the length from the centre of the blob's boldest part is not the body's centre. */
    private static final double OFF_CENTRE_LENGTHS = 0.25;

    /** A shorter blob has too few pixels to tell its parts apart. */
    private static final double MIN_RESOLVED_PIXELS = 12;

    /** An identity that is still in this share of the sampled frames hardly moves. */
    private static final double MOSTLY_STILL_SHARE = 0.8;

    /** It rests throughout if it is in this share. */
    private static final double RESTING_SHARE = 0.9;

    private interface Fault {
        boolean test(SampledFrame frame, int animal);
    }

    /** Positions on no blob, or on one that has no body's outline. */
    Tally onNothing() {
        return tally((frame, animal) -> frame.blob(animal)
                .filter(blob ->
                        blob.tightness() >= MIN_TIGHTNESS && blob.length() <= MAX_SLENDERNESS * (blob.thickness() + 1))
                .isEmpty());
    }

    Tally unsteady() {
        return tally(
                (frame, animal) -> Math.abs(Math.log(tracks.size(frame.frame(), animal))) > Math.log(MAX_AREA_RATIO));
    }

    Tally offCentre() {
        return tally((frame, animal) -> frame.alone(animal)
                .filter(blob -> blob.length() >= MIN_RESOLVED_PIXELS && blob.offCentre() > OFF_CENTRE_LENGTHS)
                .isPresent());
    }

    /**
     * Positions on a still blob that nothing vouches for. It is taken for an animal if a user has marked it, if it looks like one that
     * travels, or if it looks as the same identity does when that stirs. A track that hardly moves but {@code jumps} goes from object to object.
     */
    Tally stillAndUnlike(MovingAnimals travelling, Predicate<RegionProperties> isMarked, IntPredicate jumps) {
        List<Predicate<RegionProperties>> isAnimal = IntStream.range(0, tracks.animals())
                .mapToObj(animal -> {
                    List<RegionProperties> own = SampledFrame.blobsOf(animal, sampled);
                    if (stillShare(animal) < MOSTLY_STILL_SHARE) {
                        return isMarked.or(travelling::resembles).or(MovingAnimals.of(own)::resemblesMany);
                    }
                    return jumps.test(animal)
                            ? isMarked
                            : isMarked.or(travelling::resembles)
                                    .or(MovingAnimals.travelling(List.of(own))::resemblesBodyOfMany);
                })
                .toList();
        return tally((frame, animal) -> frame.evidence().isCompared()
                && frame.alone(animal)
                        .filter(blob -> !MovingAnimals.moves(blob)
                                && !isAnimal.get(animal).test(blob))
                        .isPresent());
    }

    /** The positions of the animals that rest throughout. */
    Tally atRest() {
        double[] still = IntStream.range(0, tracks.animals())
                .mapToDouble(this::stillShare)
                .toArray();
        return tally((frame, animal) -> still[animal] >= RESTING_SHARE);
    }

    private double stillShare(int animal) {
        return SampledFrame.blobsOf(animal, sampled).stream()
                .mapToInt(blob -> MovingAnimals.moves(blob) ? 0 : 1)
                .average()
                .orElse(0);
    }

    private Tally tally(Fault fault) {
        Tally tally = new Tally();
        for (SampledFrame frame : sampled) {
            for (int animal = 0; animal < tracks.animals(); animal++) {
                if (tracks.has(frame.frame(), animal)) {
                    tally.add(tracks.place(frame.frame(), animal), animal, fault.test(frame, animal));
                }
            }
        }
        return tally;
    }
}
