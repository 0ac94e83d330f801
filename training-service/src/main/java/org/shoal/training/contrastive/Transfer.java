package org.shoal.training.contrastive;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shoal.model.arena.Compartment;
import org.shoal.model.identity.Checkpoint;
import org.shoal.model.identity.Resemblance;
import org.shoal.model.identity.Resemblance.Match;

/**
 * A checkpoint whose animals are numbered as in an earlier one.
 *
 * @param warnings where the numbering could not be kept, or is unsure
 */
record Transfer(Checkpoint checkpoint, List<String> warnings) {
    /** {@code resemblance} is that of the new checkpoint's animals to the earlier one's. New animals are numbered last. */
    static Transfer of(Checkpoint trained, Checkpoint earlier, Resemblance resemblance, List<Compartment> parts) {
        if (parts.size() > 1 && trained.animals() != earlier.animals()) {
            return new Transfer(
                    trained,
                    List.of("knowledge_transfer_folder knows " + earlier.animals() + " animals and these arenas hold "
                            + trained.animals() + ", so its numbering is not kept."));
        }
        if (trained.animals() < earlier.animals()) {
            return new Transfer(
                    trained,
                    List.of("knowledge_transfer_folder knows " + earlier.animals() + " animals and this video has "
                            + trained.animals()
                            + ", so its numbering is not kept. `shoal match` tells which are which."));
        }
        List<Match> matches = (parts.size() == 1 ? resemblance : withinArenas(resemblance, parts)).matches();
        int[] known = new int[earlier.animals()];
        matches.forEach(match -> known[match.second()] = match.first());
        IntStream newcomers = IntStream.range(0, trained.animals())
                .filter(identity -> Arrays.stream(known).noneMatch(other -> other == identity));
        String unsure = matches.stream()
                .filter(match -> match.confidence() < Resemblance.SURE_CONFIDENCE)
                .map(match -> match.second() + 1)
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
        return new Transfer(
                trained.renumbered(
                        IntStream.concat(Arrays.stream(known), newcomers).toArray()),
                unsure.isEmpty()
                        ? List.of()
                        : List.of(
                                "These identities may not be the animals that they were in knowledge_transfer_folder: "
                                        + unsure + "."));
    }

    /** Each animal can only be one of its own arena, and one that is alone there is itself. */
    private static Resemblance withinArenas(Resemblance free, List<Compartment> parts) {
        double[][] shares = new double[free.shares().length][free.shares().length];
        for (Compartment part : parts) {
            int first = part.firstIdentity();
            for (int identity = first; identity < first + part.animals(); identity++) {
                Arrays.fill(shares[identity], -1);
                System.arraycopy(free.shares()[identity], first, shares[identity], first, part.animals());
                shares[identity][identity] = part.animals() == 1 ? 1 : shares[identity][identity];
            }
        }
        return new Resemblance(shares);
    }
}
