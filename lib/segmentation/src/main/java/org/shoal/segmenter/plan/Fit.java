package org.shoal.segmenter.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.shoal.model.blob.Body;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.candidate.AppearanceCluster;
import org.shoal.settings.Bounds;

/**
 * How well a candidate's blobs reproduce the seeds, under the limits with which they do best.
 *
 * @param area in segmented pixels
 * @param single the area of the smallest kind of animal
 * @param peakFactor 1 if faint blobs are kept
 * @param misfit 0 if each seed is one whole blob, all are of one size, and there is no other
 */
record Fit(Bounds area, double single, double peakFactor, double misfit) {
    /** Lower limits of area as shares of one animal. The first keeps an animal that is half hidden. */
    private static final double[] LOWER_LIMITS = {0.25, 0.4, 0.55};

    /** What a higher lower limit has to gain, and what dropping faint blobs has to. */
    private static final double LIMIT_COST = 0.03;

    private static final double PEAK_COST = 0.04;

    /** The upper limit holds all animals in one heap, each this much larger than usual, and two more. */
    private static final double HEAP = 1.5;

    /** A blob that is this many times its seed has run into the furniture. */
    private static final double SPILT = 4;

    /** The shares of a seed that a blob covers when it has all of the body, and when it is of no use. */
    private static final double WHOLE_COVER = 0.8;

    private static final double NO_COVER = 0.2;

    /** A blob on one animal that is this many bodies large has taken in a shadow or an object. */
    private static final double SWOLLEN = 1.5;

    /** Faint blobs are dropped below this share of the animals' usual peak, and this share of their faintest. */
    private static final double USUAL_PEAK = 0.85;

    private static final double FAINTEST_PEAK = 0.93;

    /** Against a missed animal's 1. Later stages deal with touching animals and with spare blobs, but not for nothing. */
    private static final double TOUCHING_COST = 0.3;

    private static final double SPARE_COST = 0.4;
    private static final double UNSEEN_COST = 0.5;
    private static final double UNEVEN_COST = 0.5;

    /** What the settings give, and must stay. */
    record Given(Optional<Bounds> area, Optional<Double> peakFactor) {}

    /** The faults in one sample, in animals. The {@code unseen} have neither a seed nor a blob. */
    record Errors(double missed, int spare, int unseen, double touching) {
        double astray() {
            return missed + SPARE_COST * spare;
        }

        double cost(int animals) {
            return (astray() + UNSEEN_COST * unseen) / Math.sqrt(animals) + TOUCHING_COST * touching / animals;
        }
    }

    /** Empty if no blob is on an animal. */
    static Optional<Fit> of(List<Reproduction> reproductions, int animals, Given given) {
        Map<AppearanceCluster, List<Reproduction.Hit>> singles = reproductions.stream()
                .flatMap(reproduction -> reproduction.hits().stream())
                .filter(hit -> hit.isOne()
                        && hit.found().area()
                                < SPILT * hit.seeds().get(0).seed().area())
                .collect(Collectors.groupingBy(
                        hit -> hit.seeds().get(0).kind(), LinkedHashMap::new, Collectors.toList()));
        if (singles.isEmpty()) {
            return Optional.empty();
        }
        Map<AppearanceCluster, Double> sizes = new LinkedHashMap<>();
        singles.forEach((kind, hits) -> sizes.put(
                kind,
                Math.max(
                        1,
                        Statistics.median(hits.stream()
                                .mapToDouble(hit -> hit.found().area())
                                .toArray()))));
        double single = Collections.min(sizes.values());
        double upper = HEAP * (animals + 2) * Collections.max(sizes.values());
        double uneven = Statistics.MAD_TO_DEVIATION
                * Statistics.median(singles.entrySet().stream()
                        .flatMapToDouble(kind -> kind.getValue().stream()
                                .mapToDouble(hit ->
                                        Math.abs(hit.found().area() / sizes.getOrDefault(kind.getKey(), single) - 1)))
                        .toArray());
        List<Double> factors =
                given.peakFactor().map(List::of).orElseGet(() -> List.of(1.0, peakFactor(singles.values())));
        List<Fit> fits = new ArrayList<>();
        for (int step = 0; step < (given.area().isPresent() ? 1 : LOWER_LIMITS.length); step++) {
            for (double factor : factors) {
                Fit limits =
                        new Fit(given.area().orElse(new Bounds(LOWER_LIMITS[step] * single, upper)), single, factor, 0);
                double errors = reproductions.stream()
                        .mapToDouble(reproduction ->
                                limits.errors(reproduction, animals, sizes).cost(animals))
                        .average()
                        .orElse(0);
                fits.add(new Fit(
                        limits.area,
                        single,
                        factor,
                        errors + UNEVEN_COST * uneven + step * LIMIT_COST + (factor > 1 ? PEAK_COST : 0)));
            }
        }
        return fits.stream().min(Comparator.comparingDouble(Fit::misfit));
    }

    /** The usual limits for animals of these areas. */
    static Bounds around(double smallest, double largest, int animals) {
        return new Bounds(LOWER_LIMITS[0] * smallest, HEAP * (animals + 2) * largest);
    }

    boolean keeps(Reproduction.Found found) {
        return area.contains(found.area()) && !isFaint(found);
    }

    boolean isFaint(Reproduction.Found found) {
        return found.peak() < peakFactor;
    }

    /** The animals that a blob on no seed may stand for, since a resting animal is no seed. */
    int resting(Reproduction.Found found) {
        return Body.animalsIn(found.area() / single);
    }

    private static double peakFactor(Collection<List<Reproduction.Hit>> kinds) {
        double factor = kinds.stream()
                .map(hits ->
                        hits.stream().mapToDouble(hit -> hit.found().peak()).toArray())
                .mapToDouble(peaks -> Math.min(
                        USUAL_PEAK * Statistics.median(peaks), FAINTEST_PEAK * Statistics.percentile(peaks, 2)))
                .min()
                .orElse(1);
        return factor > 1 ? Math.floor(100 * factor) / 100 : 1;
    }

    /** {@code sizes} are the blobs' areas for each kind; one that is left out has {@link #single}. */
    Errors errors(Reproduction reproduction, int animals, Map<AppearanceCluster, Double> sizes) {
        double missed = reproduction.missed();
        double touching = 0;
        int unseen = animals - reproduction.missed();
        for (Reproduction.Hit hit : reproduction.hits()) {
            double bodies =
                    hit.found().area() / sizes.getOrDefault(hit.seeds().get(0).kind(), single);
            double lost = Math.max(0, Math.min(1, (WHOLE_COVER - hit.covered()) / (WHOLE_COVER - NO_COVER)));
            missed += hit.animals() * (keeps(hit.found()) ? lost * lost : 1);
            touching += hit.seeds().size() - 1 + (hit.isOne() && bodies > SWOLLEN ? 1 : 0);
            unseen -= hit.animals();
        }
        int spare = 0;
        for (Reproduction.Found other : reproduction.others()) {
            if (keeps(other)) {
                int resting = resting(other);
                boolean fills = resting > 0 && resting <= unseen;
                unseen -= fills ? resting : 0;
                spare += fills ? 0 : 1;
            }
        }
        return new Errors(missed, spare, Math.max(0, unseen), touching);
    }
}
