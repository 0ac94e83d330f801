package org.shoal.segmenter.candidate;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;
import org.shoal.settings.Mark;

/** The seeds that a user has marked as animals, and as none. */
public record Marked(List<Candidate> animals, List<Candidate> none) {
    /** A mark may miss its seed by this many pixels, and this share of the seed's length. */
    private static final double SLACK = 3;

    private static final double LENGTHS = 0.15;

    /** What is left of the evidence of seeds that look like something that moves and is marked as no animal. */
    private static final double DISCREDITED = 0.02;

    public static Marked in(List<Sighting> sightings) {
        Function<Boolean, List<Candidate>> marked = animal -> sightings.stream()
                .flatMap(sighting -> sighting.marks().stream()
                        .filter(mark -> mark.animal() == animal)
                        .flatMap(mark -> at(mark, sighting.seeds()).stream()))
                .toList();
        return new Marked(marked.apply(true), marked.apply(false));
    }

    /** The largest of the seeds that a mark is on. */
    public static Optional<Candidate> at(Mark mark, List<Candidate> seeds) {
        return seeds.stream()
                .filter(seed -> seed.mask().distance(mark.x(), mark.y()) <= SLACK + LENGTHS * seed.length())
                .max(Comparator.comparingDouble(seed ->
                        seed.area() / Math.pow(1 + seed.mask().distance(mark.x(), mark.y()), 2)));
    }

    /** Whether a seed is one that is marked as an animal, or the same thing in the same place in another sample. */
    boolean isVouchedFor(Candidate seed) {
        return animals.stream().anyMatch(other -> isSame(other, seed));
    }

    /** The same for one that is marked as none. */
    public boolean isRuledOut(Candidate seed) {
        return !animals.contains(seed) && none.stream().anyMatch(other -> isSame(other, seed));
    }

    /** The factor on a seed's evidence. An object that stays where it is says nothing against animals that look like it. */
    double credit(Candidate seed, double restingVisits) {
        boolean discredited = none.stream().anyMatch(other -> other.visits() <= restingVisits && isLike(other, seed))
                && animals.stream().noneMatch(other -> isLike(other, seed));
        return discredited ? DISCREDITED : 1;
    }

    private static boolean isSame(Candidate one, Candidate other) {
        return one.polarity() == other.polarity()
                && 2 * one.mask().overlap(other.mask()) > Math.max(one.area(), other.area());
    }

    private static boolean isLike(Candidate model, Candidate seed) {
        return AppearanceCluster.of(List.of(model)).isOne(seed);
    }
}
