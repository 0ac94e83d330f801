package org.shoal.segmenter.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;
import org.shoal.segmenter.candidate.Candidate;
import org.shoal.segmenter.candidate.MarkedCandidates;
import org.shoal.segmenter.candidate.PseudoLabel;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;
import org.shoal.video.Frame;

/**
 * One sample at the network's size, with what is known of it.
 *
 * @param bodies what the animals cover
 * @param unsure around candidates that may be animals or parts of them
 * @param none around what is surely no animal, although it differs from the floor
 * @param count the animals in {@code bodies} that are beyond doubt
 */
record LabelledFrame(Picture frame, int scene, List<Tile> bodies, List<Doubtful> unsure, List<Box> none, int count) {
    /** A candidate beyond the number of animals may be one from this {@link PseudoLabel#likeness}. Reflections have less. */
    private static final double MIN_SPARE_LIKENESS = 0.9;

    /** One that has less than this, or reaches the picture's edge, may have taken the place of a true animal. */
    private static final double MIN_SURE_LIKENESS = 0.75;

    /** What is bold within this share of a body's length around it may be more of the body. */
    private static final double UNSURE_BODY_LENGTHS = 0.4;

    /** The surroundings of a candidate, and the candidate's own mean grey. */
    record Doubtful(Box box, double grey) {}

    static LabelledFrame of(Sighting sighting, PseudoLabels labels, MarkedCandidates marked, int animals, int shrink) {
        List<PseudoLabel> likeliest = sighting.likeliest(animals);
        Set<Candidate> taken = likeliest.stream().map(PseudoLabel::candidate).collect(Collectors.toSet());
        Set<Candidate> alike = sighting.animals().stream()
                .filter(one -> one.likeness() >= MIN_SPARE_LIKENESS)
                .map(PseudoLabel::candidate)
                .collect(Collectors.toSet());
        List<Doubtful> unsure = new ArrayList<>();
        List<Box> none = new ArrayList<>();
        for (Candidate candidate : sighting.candidates()) {
            Box box = Tile.covering(candidate.mask(), shrink, 1).box();
            if (taken.contains(candidate) || alike.contains(candidate)) {
                unsure.add(new Doubtful(
                        box.grown((int) (UNSURE_BODY_LENGTHS * candidate.length() / shrink)),
                        candidate.mask().mean(sighting.sample().image())));
            } else if (marked.isRuledOut(candidate) || !labels.polarities().contains(candidate.polarity())) {
                none.add(box);
            }
        }
        return new LabelledFrame(
                Frame.of(sighting.sample().picture()).shrunk(shrink),
                sighting.scene(),
                likeliest.stream()
                        .map(one -> Tile.covering(one.candidate().mask(), shrink, 0))
                        .toList(),
                unsure,
                none,
                likeliest.stream()
                        .filter(one -> !one.candidate().atEdge() && one.likeness() >= MIN_SURE_LIKENESS)
                        .mapToInt(PseudoLabel::animals)
                        .sum());
    }

    /** Whether it shows all of this many animals, so that nothing else in it is one. Never if that is 0. */
    boolean isComplete(int animals) {
        return animals > 0 && count >= animals;
    }

    /** With animals, or parts of them, that are in every sample of the scene. */
    LabelledFrame with(List<Tile> still, int more) {
        return new LabelledFrame(
                frame, scene, Stream.concat(bodies.stream(), still.stream()).toList(), unsure, none, count + more);
    }
}
