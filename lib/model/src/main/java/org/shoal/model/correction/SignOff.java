package org.shoal.model.correction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.shoal.model.trajectory.Verdict;

/**
 * What people have decided about a result. The verdict stays Shoal's own.
 *
 * @param by who decided last; empty if that is not known
 * @param at when, in ISO 8601; empty if nobody has
 * @param findings the outcome of each finding that needs a look, in their order
 * @param doubts likewise
 */
public record SignOff(
        State state, String by, String at, List<Outcome> findings, List<Outcome> doubts, List<Exclusion> exclusions) {

    public static final SignOff NONE = new SignOff(State.NONE, "", "", List.of(), List.of(), List.of());

    /** The values of {@code review}. */
    public enum State {
        /** Nobody has settled or excluded anything. */
        NONE,
        /** Some findings or doubts are still open. */
        PARTLY,
        /** None is. */
        ACCEPTED,
        /** Every animal is excluded. */
        EXCLUDED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** The word of an earlier release is empty. */
        public static State of(String word) {
            return Arrays.stream(values())
                    .filter(state -> state.word().equals(word))
                    .findFirst()
                    .orElse(NONE);
        }

        /** Whether a result with this verdict still waits for a person. */
        public boolean needsLook(String verdict) {
            return this == PARTLY || (this == NONE && !verdict.equals(Verdict.RELIABLE.word()));
        }
    }

    /** The result's state, unless this animal is excluded altogether. */
    public State of(int identity) {
        return exclusions.stream().anyMatch(one -> one.identity() == identity && one.isWhole())
                ? State.EXCLUDED
                : state;
    }

    /** {@code index} counts from 0. */
    public Outcome ofFinding(int index) {
        return index < findings.size() ? findings.get(index) : Outcome.OPEN;
    }

    /** {@code index} counts from 0. */
    public Outcome ofDoubt(int index) {
        return index < doubts.size() ? doubts.get(index) : Outcome.OPEN;
    }

    /** Those of a video's frames in which an animal is excluded. */
    public BitSet excludedFrames(int identity, int frames) {
        BitSet excluded = new BitSet();
        exclusions.stream()
                .filter(one -> one.identity() == identity)
                .forEach(one -> excluded.set(
                        Math.min(frames, one.frames().start()),
                        Math.min(frames, one.frames().end())));
        return excluded;
    }
}
