package org.shoal.review.validation;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;
import org.shoal.model.correction.Corrected;
import org.shoal.model.correction.Corrections;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.Tracklets;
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
    private final int windowPositions;
    private final Tracklets tracklets;

    /** Those of the frames that were last asked for. */
    private Map<FrameRange, List<Crossing>> crossings = Map.of();

    Review(CorrectionLog log, IntFunction<Stretch> blocks, int windowPositions) {
        this.log = log;
        this.head = log.head();
        this.blocks = blocks;
        this.windowPositions = windowPositions;
        this.tracklets = StoredResults.tracklets(head);
    }

    public CorrectionLog log() {
        return log;
    }

    public int frames() {
        return head.getRecording().getFrameTimesCount();
    }

    public Tracklets tracklets() {
        return tracklets;
    }

    /** How many frames are quick to read. A longer result is searched for crossings in windows of this length. */
    public int windowFrames() {
        return windowPositions / Math.max(1, head.getAnimals());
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

    /** In the frames from one up to but not including another. One that goes beyond them is cut short. */
    public List<Crossing> crossings(Corrections corrections, int from, int to) {
        return trackedCrossings(checked(from, to)).stream()
                .map(crossing -> new Crossing(
                        crossing.frame(),
                        crossing.endFrame(),
                        corrections.identitiesAt(crossing.frame(), crossing.identities()),
                        crossing.touching()))
                .toList();
    }

    /** It starts a frame early, to see fragments meet at the first. Its blocks pass by the cache, so those on the screen stay. */
    private synchronized List<Crossing> trackedCrossings(FrameRange frames) {
        List<Crossing> known = crossings.get(frames);
        if (known != null) {
            return known;
        }
        int first = Math.max(0, frames.start() - 1);
        Crossings found = new Crossings(head.getAnimals(), first);
        within(new FrameRange(first, frames.end()), block -> log.original().stretch(head, block))
                .forEach(found::add);
        List<Crossing> all = found.all();
        crossings = Map.of(frames, all);
        return all;
    }

    private Stream<Corrected> corrected(Corrections corrections, int from, int to) {
        return within(checked(from, to), blocks).map(corrections::applyTo);
    }

    private Stream<Stretch> within(FrameRange frames, IntFunction<Stretch> source) {
        int size = head.getFramesPerBlock();
        return IntStream.rangeClosed(frames.start() / size, (frames.end() - 1) / size)
                .mapToObj(block -> source.apply(block).within(frames.start(), frames.end()));
    }

    private FrameRange checked(int from, int to) {
        if (from < 0 || to > frames() || from >= to) {
            throw new BadInputException("from must be 0 or more, and to above it and at most " + frames() + ".");
        }
        return new FrameRange(from, to);
    }
}
