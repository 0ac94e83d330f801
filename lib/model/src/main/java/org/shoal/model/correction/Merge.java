package org.shoal.model.correction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * One person's list of corrections, joined with what others have saved since the list that it started from.
 *
 * @param merged the others' changes and then this person's; a change that both made is there once
 * @param clashes the others' changes that touch the same animals in the same frames as one of this person's. Each
 *     was made without sight of the other, so together they could swap two animals unnoticed.
 */
public record Merge(List<Correction> merged, List<Correction> clashes) {
    public static Merge of(List<Correction> base, List<Correction> mine, List<Correction> latest) {
        if (latest.equals(base)) {
            return new Merge(mine, List.of());
        }
        List<Correction> iAdded = without(mine, base);
        List<Correction> iRemoved = without(base, mine);
        List<Correction> theyAdded = without(latest, base);
        List<Correction> theyRemoved = without(base, latest);

        List<Correction> added = without(iAdded, theyAdded);
        List<Correction> removed = without(iRemoved, theyRemoved);
        List<Correction> ownChanges = joined(added, removed);
        List<Correction> clashes = joined(without(theyAdded, iAdded), without(theyRemoved, iRemoved)).stream()
                .filter(theirs -> ownChanges.stream().anyMatch(own -> clash(own, theirs)))
                .toList();
        return new Merge(joined(without(latest, removed), added), clashes);
    }

    /** Each of {@code taken} takes away one copy, the last. */
    public static List<Correction> without(List<Correction> all, List<Correction> taken) {
        List<Correction> rest = new ArrayList<>(all);
        for (Correction correction : taken) {
            int at = rest.lastIndexOf(correction);
            if (at >= 0) {
                rest.remove(at);
            }
        }
        return List.copyOf(rest);
    }

    public static List<Correction> joined(List<Correction> first, List<Correction> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static boolean clash(Correction one, Correction other) {
        if (one instanceof Correction.Reassign mine
                && other instanceof Correction.Reassign theirs
                && mine.fragment() == theirs.fragment()) {
            return true;
        }
        if (one instanceof Correction.Settle mine && other instanceof Correction.Settle theirs) {
            return mine.subject() == theirs.subject()
                    && mine.index() == theirs.index()
                    && mine.outcome() != theirs.outcome();
        }
        return !Collections.disjoint(one.identities(), other.identities())
                && one instanceof Correction.Name == other instanceof Correction.Name
                && Span.of(one).overlaps(Span.of(other));
    }

    /** The frames that a correction may change, both ends included. */
    private record Span(int first, int last) {
        static Span of(Correction correction) {
            if (correction instanceof Correction.Swap swap) {
                return new Span(swap.frame(), Integer.MAX_VALUE);
            }
            if (correction instanceof Correction.Exclude exclude) {
                return new Span(exclude.frames().start(), exclude.frames().end() - 1);
            }
            if (correction instanceof Correction.Move move) {
                return new Span(move.frame(), move.frame());
            }
            if (correction instanceof Correction.Turn turn) {
                return new Span(turn.frame(), turn.lastFrame());
            }
            return correction instanceof Correction.Remove remove
                    ? new Span(remove.frame(), remove.lastFrame())
                    : new Span(0, Integer.MAX_VALUE);
        }

        boolean overlaps(Span other) {
            return first <= other.last && other.first <= last;
        }
    }
}
