package org.shoal.model.trajectory;

import java.util.List;
import java.util.Optional;
import org.shoal.model.FrameList;
import org.shoal.model.FrameRange;

/**
 * What one check says of a result.
 *
 * @param code a {@link FindingCode}'s word, or one from a later release
 * @param verdict the best that its arena can get. With {@code RELIABLE} the finding is a notice
 * @param arena its name; empty if the finding holds for the whole video
 * @param identities the animals concerned, counted from 0; empty if none is singled out
 * @param frames the stretches that are affected, in order; empty if that is not known
 * @param place where to see it
 * @param faults how many of the {@code trials} went wrong. Both are 0 if nothing was counted
 * @param reason what was seen, in a biologist's words
 * @param advice what to do next; empty if the reason says it
 */
public record Finding(
        String code,
        Verdict verdict,
        String arena,
        List<Integer> identities,
        List<FrameRange> frames,
        Optional<Place> place,
        int faults,
        int trials,
        String reason,
        String advice) {

    /** A finding lists at most this many stretches. */
    private static final int MAX_STRETCHES = 20;

    /** Where there are too many stretches, those that are nearest to each other are joined. */
    public Finding {
        frames = FrameList.joined(frames, MAX_STRETCHES);
    }

    /** A point in the full-size pixels of one frame. */
    public record Place(int frame, double x, double y) {}

    /** A finding about the whole video, for which nothing was counted. */
    public static Finding of(FindingCode code, Warning warning) {
        return new Finding(
                code.word(),
                warning.verdict(),
                "",
                List.of(),
                List.of(),
                Optional.empty(),
                0,
                0,
                warning.reason(),
                warning.advice());
    }

    public Finding during(List<FrameRange> stretches) {
        return new Finding(code, verdict, arena, identities, stretches, place, faults, trials, reason, advice);
    }

    public boolean isNotice() {
        return verdict == Verdict.RELIABLE;
    }

    public Warning warning() {
        return new Warning(verdict, reason, advice);
    }

    /** The same, said of an arena whose identities start at {@code firstIdentity}. */
    public Finding in(String name, int firstIdentity) {
        return new Finding(
                code,
                verdict,
                name,
                identities.stream().map(identity -> firstIdentity + identity).toList(),
                frames,
                place,
                faults,
                trials,
                reason,
                advice);
    }
}
