package org.shoal.segmenter.seed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.shoal.core.math.Statistics;
import org.shoal.core.settings.Settings;

/** Decides which seeds are animals: the kind with the most evidence of travel, and further kinds while animals are left over. */
final class Kinds {
    private static final int MAX_KINDS = 3;
    private static final int PROPOSALS = 48;

    /** A further kind needs this share of the first one's evidence; if the number of animals is not known, the second. */
    private static final double FURTHER = 0.1;

    private static final double FURTHER_UNCOUNTED = 0.4;

    /** A kind must show in this share of the samples. A hand or a flash shows in fewer. */
    private static final double PRESENCE = 0.1;

    /** A seed rests if its place is taken in this share of the samples, and in this many times as many as is usual for its kind. */
    static final double RESTING = 0.2;

    private static final double BUSIER = 3;

    /** The weight of a kind that never lasts for two frames, against 1 for one that always does. */
    private static final double FLEETING = 0.08;

    private static final double IN_PLACE = 0.7;

    /** Of two seeds that look alike, the traveller comes first. A resting animal still comes before a reflection. */
    private static final double RESTING_DISCOUNT = 0.85;

    private final List<List<Seed>> seeds;
    private final int most;
    private final List<AnimalKind> kinds = new ArrayList<>();
    private final List<List<Sighted>> sighted = new ArrayList<>();
    private double firstEvidence;

    private record Support(List<Seed> members, double evidence) {}

    /** {@code seeds} are those of each sample. {@code animals} is 0 if their number is not known. */
    Kinds(List<List<Seed>> seeds, int animals) {
        this.most = animals == 0 ? Settings.MAX_ANIMALS : animals;
        this.seeds = new ArrayList<>();
        for (List<Seed> ofSample : seeds) {
            this.seeds.add(new ArrayList<>(ofSample.stream()
                    .sorted(Comparator.comparingDouble(seed -> -seed.evidence()))
                    .toList()));
            sighted.add(new ArrayList<>());
        }
        while (kinds.size() < MAX_KINDS && fullest() < most) {
            Optional<Support> best = best().filter(support ->
                    support.evidence >= (animals == 0 ? FURTHER_UNCOUNTED : FURTHER) * firstEvidence);
            if (best.isEmpty()) {
                break;
            }
            take(best.get());
        }
        sighted.forEach(ofSample -> ofSample.sort(
                Comparator.comparingDouble(one -> -one.likeness() * (one.rests() ? RESTING_DISCOUNT : 1))));
    }

    List<AnimalKind> kinds() {
        return kinds;
    }

    /** For each sample, the likeliest first. */
    List<List<Sighted>> sighted() {
        return sighted;
    }

    /** The animals in the fullest samples, but for the odd one. */
    private double fullest() {
        return Statistics.percentile(
                sighted.stream()
                        .mapToDouble(ofSample ->
                                ofSample.stream().mapToInt(Sighted::animals).sum())
                        .toArray(),
                90);
    }

    /** Tries the two best attested seeds of some samples as the model of a kind. */
    private Optional<Support> best() {
        return Statistics.spread(seeds.size(), PROPOSALS / 2)
                .boxed()
                .flatMap(sample -> seeds.get(sample).stream().limit(2))
                .map(seed -> support(AnimalKind.of(List.of(seed))))
                .filter(support -> support.members.size() >= PRESENCE * seeds.size())
                .max(Comparator.comparingDouble(Support::evidence))
                .map(support -> support(AnimalKind.of(support.members)))
                .filter(support -> !support.members.isEmpty());
    }

    /** A kind's evidence counts by the share of the samples that show it, since animals stay and hands do not. */
    private Support support(AnimalKind kind) {
        List<Seed> members = new ArrayList<>();
        double evidence = 0;
        int present = 0;
        for (int sample = 0; sample < seeds.size(); sample++) {
            int before = members.size();
            int room = most - sighted.get(sample).size();
            for (Seed seed : seeds.get(sample)) {
                if (room > 0 && kind.isOne(seed)) {
                    room--;
                    members.add(seed);
                    evidence += seed.evidence();
                }
            }
            present += members.size() > before ? 1 : 0;
        }
        return new Support(members, evidence * present / seeds.size() * lasting(members));
    }

    /** Glints and specks are gone a frame later. So are animals in a row of stills, so that counts against a kind but does not rule it out. */
    private double lasting(List<Seed> members) {
        List<Seed> followed = members.stream()
                .filter(seed -> seed.fate() != Seed.Fate.UNKNOWN)
                .toList();
        // Staying where it always is says less than getting from one place to the next.
        double share = followed.stream()
                .mapToDouble(seed ->
                        seed.fate() == Seed.Fate.VANISHES ? 0 : seed.visits() <= RESTING * seeds.size() ? 1 : IN_PLACE)
                .average()
                .orElse(IN_PLACE);
        // Among many glints some have a neighbour by chance, so a small share counts for next to nothing.
        return FLEETING + share * share;
    }

    private void take(Support support) {
        double usualVisits = Statistics.percentile(
                support.members.stream().mapToDouble(Seed::visits).toArray(), 25);
        double resting = Math.max(RESTING * seeds.size(), BUSIER * usualVisits);
        AnimalKind kind = AnimalKind.of(support.members.stream()
                .filter(seed -> seed.visits() <= resting)
                .toList());
        firstEvidence = kinds.isEmpty() ? support.evidence : firstEvidence;
        kinds.add(kind);
        double least = Statistics.percentile(
                seeds.stream()
                        .flatMap(List::stream)
                        .filter(seed -> seed.visits() <= resting && kind.explains(seed, most))
                        .mapToDouble(Seed::area)
                        .toArray(),
                10);
        for (int sample = 0; sample < seeds.size(); sample++) {
            List<Sighted> ofSample = sighted.get(sample);
            seeds.get(sample).removeIf(seed -> {
                boolean explained =
                        kind.explains(seed, most) && (seed.visits() <= resting || kind.isCloseTo(seed, least));
                if (explained) {
                    ofSample.add(new Sighted(seed, kind, seed.visits() > resting));
                }
                return explained || kind.isOne(seed);
            });
        }
    }
}
