package org.shoal.model.correction;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shoal.model.identity.Timeline;
import org.shoal.model.trajectory.Strays;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.validation.Validation;

/** A stretch under correction, which remembers whose each position was. The original stays as it is. */
public final class Corrected {
    private static final int NONE = Timeline.NONE;

    private final Stretch original;
    private final Trajectories now;

    /** For each position, the identity that the tracker gave it. */
    private final int[] tracked;

    Corrected(Stretch original) {
        this.original = original;
        this.now = original.trajectories().frames(0, original.trajectories().frames());
        this.tracked = new int[now.x().length];
        Arrays.setAll(tracked, at -> at % now.animals());
    }

    /** With the single animals' blobs that no identity holds now as its strays. */
    public Stretch stretch() {
        Strays.Builder strays = new Strays.Builder();
        Strays before = original.strays();
        for (int stray = 0; stray < before.count(); stray++) {
            if (holder(now, before.frame()[stray] - original.firstFrame(), before.fragment()[stray]) == NONE) {
                strays.add(before, stray);
            }
        }
        Trajectories was = original.trajectories();
        boolean[] kept = new boolean[tracked.length];
        for (int at = 0; at < tracked.length; at++) {
            if (now.source()[at] == Trajectories.SEEN && tracked[at] != NONE) {
                kept[at - at % now.animals() + tracked[at]] = true;
            }
        }
        for (int at = 0; at < kept.length; at++) {
            if (was.source()[at] == Trajectories.SEEN && !kept[at]) {
                int frame = original.firstFrame() + at / was.animals();
                strays.add(frame, was.fragment()[at], was.x()[at], was.y()[at], was.area()[at]);
            }
        }
        return new Stretch(original.firstFrame(), now, strays.build());
    }

    /** Counts each image of a single animal, with the corrected identity as the right one. */
    public void validate(Validation validation, IntPredicate isAccumulated) {
        for (int at = 0; at < tracked.length; at++) {
            if (now.source()[at] == Trajectories.SEEN) {
                validation.add(at % now.animals(), tracked[at], isAccumulated.test(now.fragment()[at]));
            }
        }
    }

    /** The tracker's identity that most of this one's positions come from. */
    public int mostlyTrackedAs(int identity) {
        int[] counts = new int[now.animals()];
        for (int at = identity; at < tracked.length; at += now.animals()) {
            if (tracked[at] != NONE) {
                counts[tracked[at]]++;
            }
        }
        return IntStream.range(0, counts.length)
                .reduce(identity, (best, other) -> counts[other] > counts[best] ? other : best);
    }

    void apply(Correction correction) {
        if (correction instanceof Correction.Swap swap) {
            rows(swap.frame(), Integer.MAX_VALUE)
                    .forEach(row -> exchange(now.at(row, swap.identity()), now.at(row, swap.other())));
        } else if (correction instanceof Correction.Reassign reassign) {
            reassign(reassign);
        } else if (correction instanceof Correction.Move move) {
            rows(move.frame(), move.frame()).forEach(row -> place(now.at(row, move.identity()), move));
        } else if (correction instanceof Correction.Remove remove) {
            rows(remove.frame(), remove.lastFrame()).forEach(row -> now.clear(now.at(row, remove.identity())));
        } else if (correction instanceof Correction.Turn turn) {
            rows(turn.frame(), turn.lastFrame()).forEach(row -> now.turn(now.at(row, turn.identity())));
        }
    }

    private void reassign(Correction.Reassign reassign) {
        Trajectories was = original.trajectories();
        for (int row = 0; row < now.frames(); row++) {
            int first = holder(was, row, reassign.fragment());
            if (first != NONE && !takeFromHolder(row, reassign)) {
                int at = now.at(row, reassign.identity());
                now.copy(was, first, at);
                now.probability()[at] = 1;
                tracked[at] = first % now.animals();
            }
        }
        Strays strays = original.strays();
        for (int stray = 0; stray < strays.count(); stray++) {
            int row = strays.frame()[stray] - original.firstFrame();
            if (strays.fragment()[stray] == reassign.fragment() && !takeFromHolder(row, reassign)) {
                int at = now.at(row, reassign.identity());
                set(at, strays.x()[stray], strays.y()[stray], Trajectories.SEEN);
                now.area()[at] = strays.area()[stray];
                now.fragment()[at] = reassign.fragment();
            }
        }
    }

    /** False if no identity has the fragment in this row. */
    private boolean takeFromHolder(int row, Correction.Reassign reassign) {
        int held = holder(now, row, reassign.fragment());
        if (held != NONE) {
            int at = now.at(row, reassign.identity());
            exchange(held, at);
            now.probability()[at] = 1;
        }
        return held != NONE;
    }

    private void place(int at, Correction.Move move) {
        set(at, (float) move.x(), (float) move.y(), Trajectories.PLACED);
    }

    private void set(int at, float x, float y, byte source) {
        now.clear(at);
        now.x()[at] = x;
        now.y()[at] = y;
        now.probability()[at] = 1;
        now.source()[at] = source;
        tracked[at] = NONE;
    }

    private void exchange(int at, int other) {
        now.exchange(at, other);
        int identity = tracked[at];
        tracked[at] = tracked[other];
        tracked[other] = identity;
    }

    /** The rows of this stretch among these frames of the video, both included. */
    private IntStream rows(int frame, int lastFrame) {
        return IntStream.rangeClosed(
                Math.max(0, frame - original.firstFrame()),
                Math.min(now.frames() - 1, lastFrame - original.firstFrame()));
    }

    /** The index of the position in a row that shows this fragment's blob. */
    private static int holder(Trajectories all, int row, int fragment) {
        for (int at = all.at(row, 0); at < all.at(row + 1, 0); at++) {
            if (all.fragment()[at] == fragment && all.source()[at] == Trajectories.SEEN) {
                return at;
            }
        }
        return NONE;
    }
}
