package org.shoal.model.correction;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.shoal.model.BadInputException;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.Stretch;

/** Corrections in the order in which they apply to the tracker's own result. */
public record Corrections(List<Correction> all) {
    public Corrected applyTo(Stretch original) {
        Corrected corrected = new Corrected(original);
        all.forEach(corrected::apply);
        exclusions()
                .forEach(one -> corrected.apply(
                        new Correction.Remove(one.frames().start(), one.frames().end() - 1, one.identity())));
        return corrected;
    }

    /** By the identities that the animals have after all corrections. */
    public List<Exclusion> exclusions() {
        List<Exclusion> exclusions = new ArrayList<>();
        for (Correction correction : all) {
            if (correction instanceof Correction.Exclude exclude) {
                for (int identity : exclude.identities()) {
                    exclusions.add(new Exclusion(identity, exclude.frames(), exclude.reason()));
                }
            } else if (correction instanceof Correction.Swap swap) {
                exclusions = exclusions.stream()
                        .flatMap(one -> one.after(swap))
                        .collect(Collectors.toCollection(ArrayList::new));
            }
        }
        return List.copyOf(exclusions);
    }

    /** Who the tracker's identity is in a frame, after the swaps. */
    public int identityAt(int frame, int tracked) {
        int identity = tracked;
        for (Correction correction : all) {
            if (correction instanceof Correction.Swap swap && swap.frame() <= frame) {
                identity = identity == swap.identity()
                        ? swap.other()
                        : identity == swap.other() ? swap.identity() : identity;
            }
        }
        return identity;
    }

    public List<Integer> identitiesAt(int frame, List<Integer> tracked) {
        return tracked.stream()
                .map(identity -> identityAt(frame, identity))
                .sorted()
                .toList();
    }

    /** The same doubt, about the identities that its animals have now. */
    public Doubt renumbered(Doubt doubt) {
        return new Doubt(
                doubt.frame(),
                doubt.endFrame(),
                identitiesAt(doubt.frame(), doubt.identities()),
                doubt.reason(),
                doubt.cost());
    }

    /** The labels after all naming. No two may be the same. */
    public List<String> labels(List<String> original) {
        List<String> labels = new ArrayList<>(original);
        for (Correction correction : all) {
            if (correction instanceof Correction.Name name) {
                labels.set(name.identity(), name.label());
            }
        }
        for (int identity = 0; identity < labels.size(); identity++) {
            int first = labels.indexOf(labels.get(identity));
            if (first < identity) {
                throw new BadInputException("Animals " + (first + 1) + " and " + (identity + 1)
                        + " would both be called " + labels.get(identity) + ". Give each a name of its own.");
            }
        }
        return List.copyOf(labels);
    }
}
