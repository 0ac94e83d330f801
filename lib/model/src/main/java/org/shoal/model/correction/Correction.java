package org.shoal.model.correction;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.shoal.model.FrameRange;

/**
 * One change by a person. Identities count from 0, and mean the trajectories as all earlier corrections leave them.
 * What a correction does to a frame depends on that frame alone, so any stretch can be corrected without the rest.
 */
public sealed interface Correction {
    /** The identities that it names. */
    List<Integer> identities();

    /** In words, with identities counted from 1. */
    String describe();

    /** Two identities exchange their trajectories, from this frame to the end. */
    record Swap(int frame, int identity, int other) implements Correction {
        @Override
        public List<Integer> identities() {
            return List.of(identity, other);
        }

        @Override
        public String describe() {
            return "swap " + (identity + 1) + " and " + (other + 1) + " from frame " + frame;
        }
    }

    /** A fragment shows this identity. Whoever had the fragment gets what the identity had in those frames. */
    record Reassign(int fragment, int identity) implements Correction {
        @Override
        public List<Integer> identities() {
            return List.of(identity);
        }

        @Override
        public String describe() {
            return "give fragment " + fragment + " to " + (identity + 1);
        }
    }

    /** An animal is here in this frame, whether or not it had a position. */
    record Move(int frame, int identity, double x, double y) implements Correction {
        @Override
        public List<Integer> identities() {
            return List.of(identity);
        }

        @Override
        public String describe() {
            return "move " + (identity + 1) + " in frame " + frame;
        }
    }

    /** An animal has no position from one frame to another, both included. */
    record Remove(int frame, int lastFrame, int identity) implements Correction {
        @Override
        public List<Integer> identities() {
            return List.of(identity);
        }

        @Override
        public String describe() {
            return "remove " + (identity + 1) + " in frames " + frame + " to " + lastFrame;
        }
    }

    /** An animal's front and rear change places, from one frame to another, both included. */
    record Turn(int frame, int lastFrame, int identity) implements Correction {
        @Override
        public List<Integer> identities() {
            return List.of(identity);
        }

        @Override
        public String describe() {
            return "turn " + (identity + 1) + " round in frames " + frame + " to " + lastFrame;
        }
    }

    record Name(int identity, String label) implements Correction {
        @Override
        public List<Integer> identities() {
            return List.of(identity);
        }

        @Override
        public String describe() {
            return "name " + (identity + 1) + " " + label;
        }
    }

    /** A step of signing a result off. */
    sealed interface Decision extends Correction {
        /** The name that the person gave; may be empty. */
        String reviewer();
    }

    /** A finding or a doubt of the {@link Checklist} has been looked at. {@code index} counts from 0. */
    record Settle(Subject subject, int index, Outcome outcome, String reviewer) implements Decision {

        /** What is settled. */
        public enum Subject {
            FINDING,
            DOUBT,
            /** All that would otherwise be open. */
            REST
        }

        @Override
        public List<Integer> identities() {
            return List.of();
        }

        @Override
        public String describe() {
            return "settle "
                    + (subject == Subject.REST
                            ? "the rest"
                            : subject.name().toLowerCase(Locale.ROOT) + " " + (index + 1))
                    + " as " + outcome.word();
        }
    }

    /**
     * Animals have no positions and no measures in these frames.
     *
     * @param identity the one animal, unless an arena or the whole video is meant
     * @param arena its name, or empty
     * @param identities all animals that this comes to
     */
    record Exclude(
            OptionalInt identity,
            String arena,
            List<Integer> identities,
            FrameRange frames,
            String reason,
            String reviewer)
            implements Decision {

        @Override
        public String describe() {
            String group = arena.isEmpty() ? "all animals" : "arena " + arena;
            return "exclude " + (identity.isPresent() ? String.valueOf(identity.getAsInt() + 1) : group)
                    + (frames.equals(Exclusion.ALL_FRAMES)
                            ? ""
                            : " in frames " + frames.start() + " to " + (frames.end() - 1));
        }
    }
}
