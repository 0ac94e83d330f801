package org.shoal.segmenter.candidate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Mark;

/**
 * The animals in sampled frames, found without settings: compact things that show up at many places.
 *
 * <ol>
 *   <li>Seeds of both polarities are taken against each pixel's median and its own noise.
 *   <li>Each is weighed down by how often its place is taken, and if it is gone a frame later, and the {@link CandidateClustering} with the most weight are animals.
 *   <li>If the median holds some of them, the seeds are taken again against the arena as it is without them.
 *   <li>If colour shows much that grey does not, they are taken again by both.
 * </ol>
 *
 * @param kinds the best attested first; none if nothing stands out
 * @param noise the standard deviation of a pixel in the noisier samples
 * @param arenas for each epoch, what the seeds stand out from
 * @param byColour whether they were taken by their distance in colour, so that all are light on a floor of 0
 */
public record PseudoLabels(
        List<AppearanceCluster> kinds,
        List<Sighting> sightings,
        double noise,
        List<EmptyArena> arenas,
        boolean byColour) {
    /** A later search has found furniture if its animals show at under this share of the first one's places. */
    private static final double AS_MANY_PLACES = 0.5;

    /**
     * What one sample shows.
     *
     * @param animals the likeliest first. There may be more than the number that was given
     * @param seeds all that stands out, animals or not
     * @param marks a user's, where the levelled sample has them
     */
    public record Sighting(
            Sample sample, int scene, List<PseudoLabel> animals, List<Candidate> seeds, List<Mark> marks) {
        /** The likeliest seeds that together hold this many animals; all, if that is 0. */
        public List<PseudoLabel> likeliest(int count) {
            int taken = 0;
            for (int held = 0; taken < animals.size() && (count == 0 || held < count); taken++) {
                held += animals.get(taken).animals();
            }
            return animals.subList(0, taken);
        }

        /** The animals, with a heap counted by its area. */
        public int count() {
            return animals.stream().mapToInt(PseudoLabel::animals).sum();
        }

        Sighting of(List<PseudoLabel> sighted) {
            return new Sighting(sample, scene, sighted, seeds, marks);
        }
    }

    /** {@code animals} is 0 if their number is not known. {@code marks} are in the samples' pixels. */
    public static PseudoLabels find(
            List<PixelStatistics> epochs, View view, Polarity polarity, int animals, List<Mark> marks) {
        CandidateSearch search = CandidateSearch.of(epochs, view, animals, marks);
        PseudoLabels grey = inGrey(search, polarity);
        if (polarity != Polarity.ANY || !Hues.matter(epochs.get(0))) {
            return grey;
        }
        PseudoLabels coloured = search.inColour(epochs.stream()
                        .map(scene -> new EmptyArena(Hues.median(scene.median(), scene.samples())))
                        .toList())
                .withoutGhosts(search::inColour)
                .withMarkedBodies(search::inColour);
        return !coloured.kinds.isEmpty() && coloured.places(animals) >= AS_MANY_PLACES * grey.places(animals)
                ? coloured
                : grey;
    }

    /** Those that a threshold could find. */
    public static PseudoLabels inGrey(List<PixelStatistics> epochs, View view, Polarity polarity, int animals) {
        return inGrey(CandidateSearch.of(epochs, view, animals, List.of()), polarity);
    }

    /** For a video in which nothing moves: what stands out from its surroundings. */
    public static PseudoLabels still(List<PixelStatistics> epochs, View view, Polarity polarity, int animals) {
        return CandidateSearch.of(epochs, view, animals, List.of())
                .inGrey(
                        epochs.stream()
                                .map(scene -> new EmptyArena(new Picture(Surroundings.of(scene.median(), view))))
                                .toList(),
                        signs(polarity));
    }

    /** The same, with the seeds shared out among some arenas. */
    public List<PseudoLabels> divided(int count, ToIntFunction<Candidate> arenaOf) {
        List<List<Sighting>> shares =
                Stream.<List<Sighting>>generate(ArrayList::new).limit(count).toList();
        for (Sighting sighting : sightings) {
            Map<Integer, List<Candidate>> seeds =
                    sighting.seeds.stream().collect(Collectors.groupingBy(arenaOf::applyAsInt));
            Map<Integer, List<PseudoLabel>> animals =
                    sighting.animals.stream().collect(Collectors.groupingBy(one -> arenaOf.applyAsInt(one.seed())));
            for (int arena = 0; arena < count; arena++) {
                shares.get(arena)
                        .add(new Sighting(
                                sighting.sample,
                                sighting.scene,
                                animals.getOrDefault(arena, List.of()),
                                seeds.getOrDefault(arena, List.of()),
                                sighting.marks));
            }
        }
        return shares.stream()
                .map(own -> new PseudoLabels(kinds, own, noise, arenas, byColour))
                .toList();
    }

    /** Whether a seed may be a piece of an animal on its way, as when one lies half in the shade. */
    public boolean mayBePiece(Candidate seed) {
        return travels(seed) && kinds.stream().anyMatch(kind -> kind.hasContrastOf(seed));
    }

    /** Whether a seed's place is free in most samples. */
    public boolean travels(Candidate seed) {
        return seed.visits() <= CandidateClustering.RESTING * sightings.size();
    }

    public List<Polarity> polarities() {
        return kinds.stream().map(AppearanceCluster::polarity).distinct().toList();
    }

    /** The number of animals that this percentage of the samples do not exceed. */
    public double count(double percent) {
        return Statistics.percentile(
                sightings.stream().mapToDouble(Sighting::count).toArray(), percent);
    }

    /** The grey levels that noise alone stays below. */
    public double faintest() {
        return CandidateSearch.faintest(noise);
    }

    private static PseudoLabels inGrey(CandidateSearch search, Polarity polarity) {
        Function<List<EmptyArena>, PseudoLabels> against = arenas -> search.inGrey(arenas, signs(polarity));
        return against.apply(search.epochs().stream()
                        .map(scene -> new EmptyArena(new Picture(scene.median())))
                        .toList())
                .withoutGhosts(against)
                .vacated(search)
                .withMarkedBodies(against);
    }

    private PseudoLabels withoutGhosts(Function<List<EmptyArena>, PseudoLabels> against) {
        List<EmptyArena> lifted = IntStream.range(0, arenas.size())
                .mapToObj(scene -> new EmptyArena(Ghosts.lifted(
                        arenas.get(scene).picture(),
                        sightings.stream().filter(one -> one.scene == scene).toList())))
                .toList();
        return lifted.equals(arenas) ? this : against.apply(lifted);
    }

    private PseudoLabels vacated(CandidateSearch search) {
        if (polarities().size() != 1) {
            return this;
        }
        AppearanceCluster kind = kinds.get(0);
        if (search.epochs().stream().noneMatch(scene -> new Vacating(scene, kind).isNeeded())) {
            return this;
        }
        List<EmptyArena> emptied = search.epochs().stream()
                .map(scene -> StillBodies.withoutStirring(
                        new Picture(new Vacating(scene, kind).vacated(search.view())), scene, kind, search.view()))
                .toList();
        PseudoLabels resting = search.inGrey(emptied, polarities());
        int animals = search.animals();
        // The limbs of a resident pass for many animals at many places.
        boolean better = resting.kinds.size() > kinds.size()
                && emptied.stream().anyMatch(arena -> !arena.residents().isEmpty());
        return better
                        || (resting.shortfall(animals, kind) <= shortfall(animals, kind)
                                && resting.places(animals) >= AS_MANY_PLACES * places(animals))
                ? resting
                : this;
    }

    /** An animal that is marked where the sample equals the arena is part of the arena's picture. */
    private PseudoLabels withMarkedBodies(Function<List<EmptyArena>, PseudoLabels> against) {
        List<EmptyArena> emptied = new ArrayList<>(arenas);
        for (Sighting sighting : sightings) {
            for (Mark mark : sighting.marks) {
                int x = (int) Math.round(mark.x());
                int y = (int) Math.round(mark.y());

                boolean seen = Marked.at(mark, sighting.seeds)
                        .filter(seed -> travels(seed) || seed.mask().distance(x, y) == 0)
                        .isPresent();
                if (mark.animal() && !seen) {
                    emptied.set(
                            sighting.scene,
                            StillBodies.without(
                                    emptied.get(sighting.scene),
                                    x,
                                    y,
                                    kinds.stream().findFirst()));
                }
            }
        }
        return emptied.equals(arenas) ? this : against.apply(emptied);
    }

    private static List<Polarity> signs(Polarity polarity) {
        return polarity == Polarity.ANY ? List.of(Polarity.DARKER, Polarity.LIGHTER) : List.of(polarity);
    }

    /** The places that the animals show at, each counted once however often it is taken. */
    private double places(int animals) {
        return sightings.stream()
                .flatMap(sighting -> sighting.likeliest(animals).stream())
                .mapToDouble(one -> 1 / one.seed().visits())
                .sum();
    }

    /** The animals that are not seen, summed over the samples. What is far smaller than the usual kind may be the part of one that sticks out of its own ghost. */
    private int shortfall(int animals, AppearanceCluster usual) {
        return sightings.stream()
                .mapToInt(sighting -> Math.max(
                        0,
                        animals
                                - sighting.animals.stream()
                                        .filter(one -> !usual.dwarfs(one.kind()))
                                        .mapToInt(PseudoLabel::animals)
                                        .sum()))
                .sum();
    }
}
