package org.shoal.segmenter.seed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.core.image.GreyImage;
import org.shoal.core.math.Statistics;
import org.shoal.core.settings.BackgroundSettings.Polarity;
import org.shoal.core.settings.Settings;
import org.shoal.segmenter.detect.Sample;
import org.shoal.segmenter.detect.View;

/**
 * The animals in sampled frames, found without settings: compact things that show up at many places.
 *
 * <ol>
 *   <li>Seeds of both polarities are taken against each pixel's median and its own noise.
 *   <li>Each is weighed down by how often its place is taken, and if it is gone a frame later, and the {@link Kinds} with the most weight are animals.
 *   <li>If the median holds some of them, the seeds are taken again against the arena as it is when they have left.
 * </ol>
 *
 * @param kinds the best attested first; none if nothing stands out
 * @param noise the standard deviation of a pixel in the noisier samples
 */
public record Travellers(List<AnimalKind> kinds, List<Sighting> sightings, double noise) {
    /** A pixel stands out beyond this many deviations of the picture's noise, and this many times its own unrest. */
    private static final double ABOVE_NOISE = 4;

    private static final double ABOVE_UNREST = 3;

    /** The median holds a trace of an animal where some sample shows this share of its depth less of it. */
    private static final double HELD = 0.2;

    /** That matters from this share of a body on. */
    private static final double HELD_AREA = 0.05;

    /** The second search has found furniture if its animals show at under this share of the first one's places. */
    private static final double AS_MANY_PLACES = 0.5;

    /**
     * What one sample shows.
     *
     * @param animals the likeliest first. There may be more than the number that was given
     * @param seeds all that stands out, animals or not
     */
    public record Sighting(Sample sample, int epoch, List<Sighted> animals, List<Seed> seeds) {
        /** The likeliest seeds that together hold this many animals; all, if that is 0. */
        public List<Sighted> likeliest(int count) {
            int taken = 0;
            for (int held = 0; taken < animals.size() && (count == 0 || held < count); taken++) {
                held += animals.get(taken).animals();
            }
            return animals.subList(0, taken);
        }
    }

    private interface Reference {
        GreyImage of(PixelStatistics epoch, Polarity polarity);
    }

    /** {@code animals} is 0 if their number is not known. */
    public static Travellers find(List<PixelStatistics> epochs, View view, Polarity polarity, int animals) {
        double noise = noise(epochs, view);
        Travellers moving = against((epoch, sign) -> epoch.median(), epochs, view, signs(polarity), animals, noise);
        List<Polarity> found = moving.polarities();
        if (found.size() != 1) {
            return moving;
        }
        AnimalKind kind = moving.kinds.get(0);
        if (epochs.stream()
                .allMatch(epoch -> epoch.held(kind.polarity(), HELD * kind.depth()) < HELD_AREA * kind.area())) {
            return moving;
        }
        Travellers resting =
                against((epoch, sign) -> epoch.vacated(sign, HELD * kind.depth()), epochs, view, found, animals, noise);
        return resting.shortfall(animals) <= moving.shortfall(animals)
                        && resting.places(animals) >= AS_MANY_PLACES * moving.places(animals)
                ? resting
                : moving;
    }

    /** For a video in which nothing moves: what stands out from its surroundings. */
    public static Travellers still(List<PixelStatistics> epochs, View view, Polarity polarity, int animals) {
        return against(
                (epoch, sign) -> Surroundings.of(epoch.median(), view),
                epochs,
                view,
                signs(polarity),
                animals,
                noise(epochs, view));
    }

    private static List<Polarity> signs(Polarity polarity) {
        return polarity == Polarity.ANY ? List.of(Polarity.DARKER, Polarity.LIGHTER) : List.of(polarity);
    }

    /** Whether a seed may be a piece of an animal on its way, as when one lies half in the shade. */
    public boolean mayBePiece(Seed seed) {
        return seed.visits() <= Kinds.RESTING * sightings.size()
                && kinds.stream().anyMatch(kind -> kind.hasContrastOf(seed));
    }

    public List<Polarity> polarities() {
        return kinds.stream().map(AnimalKind::polarity).distinct().toList();
    }

    /** The places that the animals show at, each counted once however often it is taken. */
    private double places(int animals) {
        return sightings.stream()
                .flatMap(sighting -> sighting.likeliest(animals).stream())
                .mapToDouble(one -> 1 / one.seed().visits())
                .sum();
    }

    /** The animals that are not seen, summed over the samples. */
    private int shortfall(int animals) {
        return sightings.stream()
                .mapToInt(sighting -> Math.max(
                        0,
                        animals
                                - sighting.animals.stream()
                                        .mapToInt(Sighted::animals)
                                        .sum()))
                .sum();
    }

    private static Travellers against(
            Reference reference,
            List<PixelStatistics> epochs,
            View view,
            List<Polarity> polarities,
            int animals,
            double noise) {
        int most = animals == 0 ? Settings.MAX_ANIMALS : 20 + 3 * animals;
        List<Sighting> sightings = new ArrayList<>();
        for (int index = 0; index < epochs.size(); index++) {
            PixelStatistics epoch = epochs.get(index);
            List<List<List<Seed>>> byPolarity = polarities.parallelStream()
                    .map(polarity -> {
                        GreyImage background = reference.of(epoch, polarity);
                        GreyImage limit = epoch.limit(
                                background, polarity, Math.max(SeedFinder.FAINTEST, ABOVE_NOISE * noise), ABOVE_UNREST);
                        SeedFinder finder = new SeedFinder(background, limit, polarity, view);
                        return visited(
                                epoch.samples().parallelStream()
                                        .map(sample -> finder.find(sample, most))
                                        .toList(),
                                view);
                    })
                    .toList();
            for (int sample = 0; sample < epoch.samples().size(); sample++) {
                int at = sample;
                sightings.add(new Sighting(
                        epoch.samples().get(sample),
                        index,
                        List.of(),
                        byPolarity.stream()
                                .flatMap(seeds -> seeds.get(at).stream())
                                .toList()));
            }
        }
        Kinds kinds = new Kinds(sightings.stream().map(Sighting::seeds).toList(), animals);
        return new Travellers(
                kinds.kinds(),
                IntStream.range(0, sightings.size())
                        .mapToObj(i -> new Sighting(
                                sightings.get(i).sample,
                                sightings.get(i).epoch,
                                kinds.sighted().get(i),
                                sightings.get(i).seeds))
                        .toList(),
                noise);
    }

    /** Tells each seed in how many samples its pixels belong to a seed. */
    private static List<List<Seed>> visited(List<List<Seed>> seeds, View view) {
        GreyImage visits = new GreyImage(view.width(), view.height());
        byte[] counts = visits.pixels();
        seeds.stream()
                .flatMap(List::stream)
                .forEach(seed -> seed.mask()
                        .forEachPixel((x, y) ->
                                counts[y * view.width() + x] = (byte) Math.min(255, visits.at(x, y) + 1)));
        return seeds.stream()
                .map(ofSample -> ofSample.stream()
                        .map(seed -> seed.visited(seed.mask().mean(visits)))
                        .toList())
                .toList();
    }

    private static double noise(List<PixelStatistics> epochs, View view) {
        return Statistics.percentile(
                epochs.stream().flatMapToDouble(epoch -> epoch.noise(view)).toArray(), 75);
    }
}
