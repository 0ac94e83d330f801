package org.shoal.segmenter.candidate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.shoal.model.blob.Body;
import org.shoal.model.math.Statistics;
import org.shoal.settings.Settings;

/**
 * Decides which seeds are animals: the kinds that a user has marked, the kind with the most evidence of travel, and
 * further kinds while animals are left over.
 */
final class CandidateClustering {
    private static final int MAX_KINDS = 4;
    private static final int PROPOSALS = 48;

    /** A further kind needs this share of the best one's evidence; if the number of animals is not known, the second. */
    private static final double FURTHER = 0.1;

    private static final double FURTHER_UNCOUNTED = 0.4;

    /** A kind must show in this share of the samples. A hand or a flash shows in fewer. */
    private static final double PRESENCE = 0.1;

    /** A large animal shows in this share of the samples. Unlike a heap, it has the small ones' shape in the second share of those. */
    private static final double OFTEN = 0.3;

    private static final double SHAPELY = 0.7;

    /** A seed rests if its place is taken in this share of the samples, and in this many times as many as is usual for its kind. */
    static final double RESTING = 0.2;

    private static final double BUSIER = 3;

    /** The weight of a kind that never lasts for two frames, against 1 for one that always does. */
    private static final double FLEETING = 0.08;

    private static final double IN_PLACE = 0.7;

    /** Of two seeds that look alike, the traveller comes first. A resting animal still comes before a reflection. */
    private static final double RESTING_DISCOUNT = 0.85;

    private final List<List<Candidate>> seeds = new ArrayList<>();
    private final int animals;
    private final int most;
    private final Marked marked;
    private final Residents residents;
    private final List<AppearanceCluster> kinds = new ArrayList<>();
    private final List<List<PseudoLabel>> sighted = new ArrayList<>();
    private double mostEvidence;

    private record Support(List<Candidate> members, double evidence) {}

    /** {@code seeds} are those of each sample. {@code animals} is 0 if their number is not known. */
    CandidateClustering(List<List<Candidate>> seeds, int animals, Marked marked, Residents residents) {
        this.animals = animals;
        this.most = animals == 0 ? Settings.MAX_ANIMALS : animals;
        this.marked = marked;
        this.residents = residents;
        for (List<Candidate> ofSample : seeds) {
            this.seeds.add(new ArrayList<>(ofSample.stream()
                    .filter(seed -> !marked.isRuledOut(seed) && (!residents.isLimb(seed) || marked.isVouchedFor(seed)))
                    .sorted(Comparator.comparingDouble(seed -> -seed.evidence()))
                    .toList()));
            sighted.add(new ArrayList<>());
        }
        takeEach(marked.animals());
        if (travellers() < animals) {
            takeEach(residents.models());
        }
        for (Optional<Support> next = next(); next.isPresent(); next = next()) {
            takeWithLarger(next.get());
        }
        sighted.forEach(ofSample ->
                ofSample.sort(Comparator.comparingDouble(one -> marked.animals().contains(one.seed())
                        ? -3
                        : residents.isBody(one.seed()) ? -2 : -one.likeness() * (one.rests() ? RESTING_DISCOUNT : 1))));
    }

    List<AppearanceCluster> kinds() {
        return kinds;
    }

    /** For each sample, the likeliest first. */
    List<List<PseudoLabel>> sighted() {
        return sighted;
    }

    /** The largest first, or it would pass for a heap of the smaller. */
    private void takeEach(List<Candidate> known) {
        List<Candidate> models = known.stream()
                .sorted(Comparator.comparingInt(seed -> -seed.area()))
                .toList();
        for (Candidate model : models) {
            if (kinds.stream().noneMatch(kind -> kind.isOne(model))) {
                Support support = support(AppearanceCluster.of(List.of(model)));
                List<Candidate> members = support.members.stream()
                        .filter(seed -> residents.isBody(seed) == residents.isBody(model))
                        .toList();
                take(new Support(members.isEmpty() ? List.of(model) : members, support.evidence), Double.MAX_VALUE);
            }
        }
    }

    /** How many of the best attested kind are on their way in the usual sample. */
    private double travellers() {
        if (residents.models().isEmpty()) {
            return animals;
        }
        Optional<AppearanceCluster> kind =
                best(seed -> !residents.isBody(seed)).map(support -> AppearanceCluster.of(support.members));
        return Statistics.percentile(
                seeds.stream()
                        .mapToDouble(ofSample -> ofSample.stream()
                                .filter(seed -> seed.visits() <= RESTING * seeds.size()
                                        && kind.filter(known -> known.isOne(seed))
                                                .isPresent())
                                .count())
                        .toArray(),
                50);
    }

    /** Where only some samples lack animals, those may be the known ones, nearer to the camera or further from it. */
    private Optional<Support> next() {
        if (kinds.size() >= MAX_KINDS || count(15) >= most) {
            return Optional.empty();
        }
        Predicate<Candidate> rescaled = seed -> seed.visits() <= RESTING * seeds.size()
                && kinds.stream().anyMatch(kind -> kind.isRescaled(AppearanceCluster.of(List.of(seed))));
        return best(count(75) < most ? seed -> true : rescaled)
                .filter(support -> support.evidence >= (animals == 0 ? FURTHER_UNCOUNTED : FURTHER) * mostEvidence)
                .or(() -> animals == 0 ? Optional.empty() : best(rescaled).filter(this::travelsRescaled));
    }

    private boolean travelsRescaled(Support support) {
        AppearanceCluster kind = AppearanceCluster.of(support.members);
        return lasting(support.members) > IN_PLACE && kinds.stream().anyMatch(known -> known.isRescaled(kind));
    }

    /** The animals that this percentage of the samples do not exceed. */
    private double count(double percent) {
        return Statistics.percentile(
                sighted.stream()
                        .mapToDouble(ofSample ->
                                ofSample.stream().mapToInt(PseudoLabel::animals).sum())
                        .toArray(),
                percent);
    }

    /** Tries the two best attested seeds of some samples as the model of a kind. */
    private Optional<Support> best(Predicate<Candidate> allowed) {
        return Statistics.spread(seeds.size(), PROPOSALS / 2)
                .boxed()
                .flatMap(sample -> seeds.get(sample).stream()
                        .filter(allowed)
                        .sorted(Comparator.comparingDouble(seed -> -evidence(seed)))
                        .limit(2))
                .map(seed -> support(AppearanceCluster.of(List.of(seed))))
                .filter(support -> support.members.size() >= PRESENCE * seeds.size())
                .max(Comparator.comparingDouble(Support::evidence))
                .map(support -> support(AppearanceCluster.of(support.members)))
                .filter(support -> !support.members.isEmpty());
    }

    private double evidence(Candidate seed) {
        return seed.evidence() * marked.credit(seed, RESTING * seeds.size());
    }

    /** A kind's evidence counts by the share of the samples that show it, since animals stay and hands do not. */
    private Support support(AppearanceCluster kind) {
        List<Candidate> members = new ArrayList<>();
        double evidence = 0;
        int present = 0;
        for (int sample = 0; sample < seeds.size(); sample++) {
            int before = members.size();
            int room = most - sighted.get(sample).size();
            for (Candidate seed : seeds.get(sample)) {
                if (room > 0 && kind.isOne(seed)) {
                    room--;
                    members.add(seed);
                    evidence += evidence(seed);
                }
            }
            present += members.size() > before ? 1 : 0;
        }
        return new Support(members, evidence * present / seeds.size() * lasting(members));
    }

    /** Glints and specks are gone a frame later. So are animals in a row of stills, so that counts against a kind but does not rule it out. */
    private double lasting(List<Candidate> members) {
        List<Candidate> followed = members.stream()
                .filter(seed -> seed.fate() != Candidate.Fate.UNKNOWN)
                .toList();
        // Staying where it always is says less than getting from one place to the next.
        double share = followed.stream()
                .mapToDouble(seed -> seed.fate() == Candidate.Fate.VANISHES
                        ? 0
                        : seed.visits() <= RESTING * seeds.size() ? 1 : IN_PLACE)
                .average()
                .orElse(IN_PLACE);
        // Among many glints some have a neighbour by chance, so a small share counts for next to nothing.
        return FLEETING + share * share;
    }

    /** Takes a kind and, apart from it, a parent that would otherwise be counted as a heap of its young. */
    private void takeWithLarger(Support support) {
        AppearanceCluster kind = AppearanceCluster.of(support.members);
        List<Candidate> large = seeds.stream()
                .flatMap(ofSample -> ofSample.stream()
                        .filter(seed -> kind.explains(seed, most) && Body.animalsIn(seed.area() / kind.area()) > 1)
                        .max(Comparator.comparingInt(Candidate::area))
                        .stream())
                .toList();
        List<Candidate> shapely = large.stream()
                .filter(seed -> kind.isRescaled(AppearanceCluster.of(List.of(seed))))
                .toList();
        Optional<AppearanceCluster> parent = Optional.of(shapely)
                .filter(found -> found.size() >= Math.max(OFTEN * seeds.size(), SHAPELY * large.size())
                        && (animals == 0 || countAs(kind) > animals))
                .map(AppearanceCluster::of);
        take(
                support,
                parent.map(larger -> Math.sqrt(larger.area() * kind.area())).orElse(Double.MAX_VALUE));
        parent.ifPresent(larger -> take(new Support(shapely, 0), Double.MAX_VALUE));
    }

    /** The animals in the fuller samples, if all that a kind explains were of it. */
    private double countAs(AppearanceCluster kind) {
        return Statistics.percentile(
                seeds.stream()
                        .mapToDouble(ofSample -> ofSample.stream()
                                .filter(seed -> kind.explains(seed, most))
                                .mapToInt(seed -> new PseudoLabel(seed, kind, false).animals())
                                .sum())
                        .toArray(),
                75);
    }

    /** Seeds from the area of {@code ceiling} on are left. */
    private void take(Support support, double ceiling) {
        double usualVisits = Statistics.percentile(
                support.members.stream().mapToDouble(Candidate::visits).toArray(), 25);
        // A resident's visits say nothing of how busy an animal's place may be.
        boolean resident = support.members.stream().allMatch(residents::isBody);
        double resting = Math.max(RESTING * seeds.size(), resident ? 0 : BUSIER * usualVisits);
        AppearanceCluster kind = AppearanceCluster.of(support.members.stream()
                .filter(seed -> resident || seed.visits() <= resting)
                .toList());
        mostEvidence = Math.max(support.evidence, mostEvidence);
        kinds.add(kind);
        double least = Statistics.percentile(
                seeds.stream()
                        .flatMap(List::stream)
                        .filter(seed -> seed.visits() <= resting && kind.explains(seed, most))
                        .mapToDouble(Candidate::area)
                        .toArray(),
                10);
        for (int sample = 0; sample < seeds.size(); sample++) {
            List<PseudoLabel> ofSample = sighted.get(sample);
            seeds.get(sample).removeIf(seed -> {
                boolean explained = seed.area() < ceiling
                        && kind.explains(seed, most)
                        && (seed.visits() <= resting
                                || kind.isCloseTo(seed, least)
                                || marked.isVouchedFor(seed)
                                || residents.isBody(seed));
                if (explained) {
                    ofSample.add(new PseudoLabel(seed, kind, seed.visits() > resting));
                }
                return explained || (seed.area() < ceiling && kind.isOne(seed));
            });
        }
    }
}
