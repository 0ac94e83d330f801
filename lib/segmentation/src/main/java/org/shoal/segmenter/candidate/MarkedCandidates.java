package org.shoal.segmenter.candidate;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.shoal.segmenter.blob.MaskShape;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;
import org.shoal.settings.Mark;

/** The candidates that a user has marked as animals, and as none. */
public record MarkedCandidates(List<Candidate> animals, List<Candidate> none) {

    public static MarkedCandidates in(List<Sighting> sightings) {
        return of(
                animal -> sightings.stream().flatMap(sighting -> at(sighting.marks(), animal, sighting.candidates())));
    }

    static MarkedCandidates in(List<Sample> frames, List<Mark> marks, Function<Sample, List<Candidate>> search) {
        return of(animal -> frames.stream().flatMap(frame -> at(frame.own(marks), animal, search.apply(frame))));
    }

    /** Whether a candidate is one that is marked as an animal, or the same thing in the same place in another sample. */
    boolean isVouchedFor(Candidate candidate) {
        return animals.stream().anyMatch(other -> isSame(other, candidate));
    }

    /** The same for one that is marked as none. */
    public boolean isRuledOut(Candidate candidate) {
        return none.stream().anyMatch(other -> isSame(other, candidate)) && !isVouchedFor(candidate);
    }

    private static MarkedCandidates of(Function<Boolean, Stream<Candidate>> marked) {
        return new MarkedCandidates(
                marked.apply(true).toList(), marked.apply(false).toList());
    }

    /** For each point of one sort, the largest and nearest of the candidates that it is on. */
    private static Stream<Candidate> at(List<Mark> marks, boolean animal, List<Candidate> candidates) {
        return marks.stream()
                .filter(mark -> mark.animal() == animal)
                .flatMap(mark -> candidates.stream()
                        .filter(candidate -> MaskShape.isMarked(candidate.mask(), mark))
                        .max(Comparator.comparingDouble(candidate ->
                                candidate.area() / Math.pow(1 + candidate.mask().distance(mark.x(), mark.y()), 2)))
                        .stream());
    }

    private static boolean isSame(Candidate one, Candidate other) {
        return one.polarity() == other.polarity()
                && 2 * one.mask().overlap(other.mask()) > Math.max(one.area(), other.area());
    }
}
