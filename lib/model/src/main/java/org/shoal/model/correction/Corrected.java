package org.shoal.model.correction;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shoal.model.column.IntColumn;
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
    private final IntColumn tracked;

    Corrected(Stretch original) {
        this.original = original;
        this.now = original.trajectories().frames(0, original.trajectories().frames());
        this.tracked = IntColumn.generate(now.size(), now::animalOf);
    }

    /** With the single animals' blobs that no identity holds now as its strays. */
    public Stretch stretch() {
        Strays.Builder strays = new Strays.Builder();
        Strays before = original.strays();
        for (int stray = 0; stray < before.count(); stray++) {
            if (holder(
                            now,
                            before.frame().get(stray) - original.firstFrame(),
                            before.fragment().get(stray))
                    == NONE) {
                strays.add(before, stray);
            }
        }
        return new Stretch(original.firstFrame(), now, Strays.merged(List.of(strays.build(), displaced())));
    }

    /** The blobs that the tracker gave an identity, and that have none now. */
    private Strays displaced() {
        Trajectories was = original.trajectories();
        BitSet kept = new BitSet();
        now.forEachFound(at -> {
            if (now.source().get(at) == Trajectories.SEEN && tracked.get(at) != NONE) {
                kept.set(now.at(now.frameOf(at), tracked.get(at)));
            }
        });
        Strays.Builder strays = new Strays.Builder();
        for (int row = 0; row < was.frames(); row++) {
            for (int animal = 0; animal < was.animals(); animal++) {
                int at = was.at(row, animal);
                if (was.source().get(at) == Trajectories.SEEN && !kept.get(at)) {
                    strays.add(
                            original.firstFrame() + row,
                            was.fragment().get(at),
                            was.x().get(at),
                            was.y().get(at),
                            was.area().get(at));
                }
            }
        }
        return strays.build();
    }

    /** Counts each image of a single animal, with the corrected identity as the right one. */
    public void validate(Validation validation, IntPredicate isAccumulated) {
        for (int at = 0; at < tracked.size(); at++) {
            if (now.source().get(at) == Trajectories.SEEN) {
                validation.add(
                        now.animalOf(at),
                        tracked.get(at),
                        isAccumulated.test(now.fragment().get(at)));
            }
        }
    }

    /** The tracker's identity that most of this one's positions come from. */
    public int mostlyTrackedAs(int identity) {
        int[] counts = new int[now.animals()];
        for (int at = now.at(0, identity); at < now.at(now.frames(), identity); at++) {
            if (tracked.get(at) != NONE) {
                counts[tracked.get(at)]++;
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
                now.probability().set(at, 1);
                tracked.set(at, now.animalOf(first));
            }
        }
        Strays strays = original.strays();
        for (int stray = 0; stray < strays.count(); stray++) {
            int row = strays.frame().get(stray) - original.firstFrame();
            if (strays.fragment().get(stray) == reassign.fragment() && !takeFromHolder(row, reassign)) {
                int at = now.at(row, reassign.identity());
                set(at, strays.x().get(stray), strays.y().get(stray), Trajectories.SEEN);
                now.area().set(at, strays.area().get(stray));
                now.fragment().set(at, reassign.fragment());
            }
        }
    }

    /** False if no identity has the fragment in this row. */
    private boolean takeFromHolder(int row, Correction.Reassign reassign) {
        int held = holder(now, row, reassign.fragment());
        if (held != NONE) {
            int at = now.at(row, reassign.identity());
            exchange(held, at);
            now.probability().set(at, 1);
        }
        return held != NONE;
    }

    private void place(int at, Correction.Move move) {
        set(at, (float) move.x(), (float) move.y(), Trajectories.PLACED);
    }

    private void set(int at, float x, float y, byte source) {
        now.clear(at);
        now.x().set(at, x);
        now.y().set(at, y);
        now.probability().set(at, 1);
        now.source().set(at, source);
        tracked.set(at, NONE);
    }

    private void exchange(int at, int other) {
        now.exchange(at, other);
        tracked.swap(at, other);
    }

    /** The rows of this stretch among these frames of the video, both included. */
    private IntStream rows(int frame, int lastFrame) {
        return IntStream.rangeClosed(
                Math.max(0, frame - original.firstFrame()),
                Math.min(now.frames() - 1, lastFrame - original.firstFrame()));
    }

    /** The index of the position in a row that shows this fragment's blob. */
    private static int holder(Trajectories all, int row, int fragment) {
        for (int animal = 0; animal < all.animals(); animal++) {
            int at = all.at(row, animal);
            if (all.fragment().get(at) == fragment && all.source().get(at) == Trajectories.SEEN) {
                return at;
            }
        }
        return NONE;
    }
}
