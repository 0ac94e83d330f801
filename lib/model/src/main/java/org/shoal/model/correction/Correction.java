package org.shoal.model.correction;

import java.util.List;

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
}
