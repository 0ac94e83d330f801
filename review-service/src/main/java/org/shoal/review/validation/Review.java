package org.shoal.review.validation;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.correction.Corrected;
import org.shoal.model.correction.Corrections;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.validation.Crossings;
import org.shoal.model.validation.Crossings.Crossing;
import org.shoal.model.validation.Validation;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.StoredResult;

/** One result, read a block at a time and corrected by the code that writes its revisions. Thread-safe. */
public final class Review {
    private final CorrectionLog log;
    private final StoredResult head;
    private final IntFunction<Stretch> blocks;
    private @Nullable List<Crossing> crossings;

    Review(CorrectionLog log, IntFunction<Stretch> blocks) {
        this.log = log;
        this.head = log.head();
        this.blocks = blocks;
    }

    public CorrectionLog log() {
        return log;
    }

    public int frames() {
        return head.getRecording().getFrameTimesCount();
    }

    /** The frames from one up to but not including another, in one or more pieces. */
    public List<Stretch> stretches(Corrections corrections, int from, int to) {
        return corrected(corrections, from, to).map(Corrected::stretch).toList();
    }

    /** The paper's counts over those frames, with the corrected identities as the right ones. */
    public Validation validate(Corrections corrections, int from, int to) {
        Set<Integer> accumulated = Set.copyOf(head.getTraining().getCascade().getAccumulatedFragmentsList());
        Validation validation = new Validation(head.getAnimals());
        corrected(corrections, from, to).forEach(stretch -> stretch.validate(validation, accumulated::contains));
        return validation;
    }

    /** The most costly first. */
    public List<Doubt> doubts(Corrections corrections) {
        return StoredResults.doubts(head).stream().map(corrections::renumbered).toList();
    }

    public List<Crossing> crossings(Corrections corrections) {
        return trackedCrossings().stream()
                .map(crossing -> new Crossing(
                        crossing.frame(),
                        crossing.endFrame(),
                        corrections.identitiesAt(crossing.frame(), crossing.identities()),
                        crossing.touching()))
                .toList();
    }

    private synchronized List<Crossing> trackedCrossings() {
        if (crossings == null) {
            Crossings found = new Crossings(head.getAnimals());
            IntStream.range(0, StoredResults.blockCount(head)).mapToObj(blocks).forEach(found::add);
            crossings = found.all();
        }
        return crossings;
    }

    private Stream<Corrected> corrected(Corrections corrections, int from, int to) {
        if (from < 0 || to > frames() || from >= to) {
            throw new BadInputException("from must be 0 or more, and to above it and at most " + frames() + ".");
        }
        return IntStream.rangeClosed(from / head.getFramesPerBlock(), (to - 1) / head.getFramesPerBlock())
                .mapToObj(block -> corrections.applyTo(blocks.apply(block).within(from, to)));
    }
}
