package org.shoal.postprocess.quality;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.trajectory.Doubt;
import org.shoal.postprocess.bodies.Encounter;
import org.shoal.postprocess.bodies.Jump;
import org.shoal.postprocess.gaps.Occupancy;

/**
 * Tests identities that rest on looks against the paths, which training has never seen.
 *
 * <p>A network that has learnt the animals agrees with the paths at nearly every encounter. One that has only learnt their fragments by
 * heart contradicts them at many. So each encounter updates the trust that training gave, by Bayes' rule.
 */
public final class AppearanceValidation {
    /** The share of encounters that looks get wrong if they were learnt by heart. It is well under a half, since motion helps them. */
    private static final double MEMORISED_ERROR_SHARE = 0.15;

    /** A jump between two fragments halves the odds of the looks. That is little, since a stain that is taken for the animal makes jumps too. */
    private static final double JUMP_NATS = Math.log(2);

    private final Occupancy occupancy;
    private final double priorNats;

    /** What all paths say for the looks, and what each animal's own path says. */
    private double nats;

    private final double[] natsOfAnimal;

    /** What the one moment says that speaks most against the looks. */
    private double worstNats;

    private final BitSet contradicted = new BitSet();

    /** {@code prior} is the chance that the looks are real, going by their training alone. */
    public AppearanceValidation(Occupancy occupancy, List<Encounter> encounters, List<Jump> jumps, double prior) {
        this.occupancy = occupancy;
        priorNats = Math.log(prior / (1 - prior));
        natsOfAnimal = new double[occupancy.animals()];
        for (Encounter encounter : encounters) {
            double right = encounter.support();
            double ifMemorised = (1 - MEMORISED_ERROR_SHARE) * right + MEMORISED_ERROR_SHARE * (1 - right);
            add(encounter.pair(), Math.log(right / ifMemorised), encounter.contradictsNames());
        }
        // A jump from one frame to the next is an encounter already if another animal could have made that step.
        // Otherwise it is a dart.
        jumps.stream()
                .filter(jump -> jump.betweenFragments() && jump.to() > jump.from() + 1)
                .forEach(jump -> add(List.of(jump.identity()), -JUMP_NATS, true));
    }

    private void add(List<Integer> animals, double more, boolean contradicts) {
        nats += more;
        worstNats = Math.min(worstNats, more);
        for (int animal : animals) {
            natsOfAnimal[animal] += more;
            contradicted.set(animal, contradicts || contradicted.get(animal));
        }
    }

    /**
     * The chance that an animal's looks are real, now that the paths have been heard. The other animals do not vouch for one whose own path
     * contradicts its looks, since it may have a twin.
     */
    double trust(int animal) {
        double heard = contradicted.get(animal) ? Math.min(nats, natsOfAnimal[animal]) : nats;
        return 1 / (1 + Math.exp(-priorNats - heard));
    }

    /**
     * What the looks weigh against a path that contradicts them: as much as training gave them, less what the other paths say against them.
     * Paths that agree add nothing here, since they helped to choose the names.
     */
    public double natsAgainstAPath() {
        return Math.max(0, priorNats + Math.min(0, nats - worstNats));
    }

    /** The evidence of the looks as far as they are trusted, and that of the paths alone for the rest. Both are for the same identities. */
    public Evidence weighed(Evidence byLooks, Evidence byPaths) {
        double[] trust =
                IntStream.range(0, occupancy.animals()).mapToDouble(this::trust).toArray();
        FloatColumn probability = FloatColumn.unknown(occupancy.cells());
        occupancy.forEachCell((frame, animal) -> {
            int cell = occupancy.cell(frame, animal);
            float looks = byLooks.probability().get(cell);
            float paths = Math.min(looks, byPaths.probability().get(cell));
            probability.set(cell, (float) (paths + trust[animal] * (looks - paths)));
        });
        List<Doubt> doubts = new ArrayList<>(byLooks.doubts());
        for (Doubt doubt : byPaths.doubts()) {
            double least = doubt.identities().stream()
                    .mapToDouble(animal -> trust[animal])
                    .min()
                    .orElseThrow();
            doubts.add(doubt.costing((1 - least) * doubt.cost()));
        }
        return new Evidence(probability, joined(doubts));
    }

    private record Moment(int frame, int endFrame, List<Integer> animals) {}

    /** Doubts about the same animals at the same moment are one, with the reason of the first. */
    private static List<Doubt> joined(List<Doubt> doubts) {
        Map<Moment, Doubt> byMoment = new LinkedHashMap<>();
        doubts.forEach(doubt -> byMoment.merge(
                new Moment(doubt.frame(), doubt.endFrame(), doubt.identities()),
                doubt,
                (first, second) -> first.costing(first.cost() + second.cost())));
        return List.copyOf(byMoment.values());
    }
}
