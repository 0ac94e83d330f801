package org.shoal.segmenter.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.shoal.core.image.GreyImage;
import org.shoal.core.settings.BackgroundSettings;
import org.shoal.core.settings.BackgroundSettings.Polarity;
import org.shoal.core.settings.BackgroundSettings.Statistic;
import org.shoal.core.settings.Bounds;
import org.shoal.core.settings.SegmentationSettings;
import org.shoal.segmenter.survey.Census;
import org.shoal.segmenter.survey.Sample;
import org.shoal.segmenter.survey.Survey;

/**
 * Finds the background and thresholds under which the sampled frames look most like a group of animals.
 *
 * <ol>
 *   <li>What moves gives the animals' polarity and contrast.
 *   <li>Three backgrounds are tried at a fixed share of that contrast: the median; the extreme opposite to the
 *       animals, which keeps those that rest; and none, which keeps those that never move.
 *   <li>The winner is tried at other shares.
 *   <li>If nothing fits, the same is done with what stands out from its surroundings without moving.
 * </ol>
 */
final class ThresholdSearch {
    /** The share of the contrast at which to cut: lower keeps thin tails, higher keeps neighbours apart. */
    private static final double USUAL_CUT = 0.36;

    private static final double[] OTHER_CUTS = {0.26, 0.46, 0.58};
    private static final double CUT_HANDICAP = 0.25;
    private static final double EXTREME_HANDICAP = 0.02;
    private static final double PLAIN_HANDICAP = 0.03;
    private static final double STILL_HANDICAP = 0.2;

    /** The share of the frame that no animal covers. */
    private static final double WALL = 0.3;

    /** The share of an animal's area by which its outline varies with the noise in a background. */
    private static final double EDGE = 0.025;

    /** A cut never goes below this many deviations of the noise. */
    private static final double ABOVE_NOISE = 4;

    /** A misfit of about one animal in four missing, or one spurious blob for four. */
    static final double POOR = 0.6;

    private final Survey survey;
    private final BackgroundSettings given;
    private final Optional<Bounds> givenArea;
    private final int animals;
    private final boolean normalised;
    private final Frames frames;
    private final PixelGrid grid;
    private final Map<Candidate, List<double[]>> found = new HashMap<>();

    /** A candidate and how it did. */
    record Choice(Candidate candidate, Fit fit) {
        double cost() {
            return candidate.handicap() + fit.misfit();
        }
    }

    /** Makes a family's candidate for a cut, in grey levels, and a handicap. */
    private interface Family {
        Candidate at(double cut, double handicap);
    }

    /** {@code animals} is 0 if their number is not known. */
    ThresholdSearch(Survey survey, SegmentationSettings settings, int animals, boolean normalised) {
        this.survey = survey;
        this.given = settings.background();
        this.animals = animals;
        this.normalised = normalised;
        List<GreyImage> images = survey.samples().stream().map(Sample::image).toList();
        this.frames = new Frames(
                normalised ? survey.normalise(images) : images, survey.footage().view());
        this.grid = PixelGrid.of(frames.view());
        double pixel = frames.view().pixelArea();
        this.givenArea = settings.area().map(area -> new Bounds(area.low() / pixel, area.high() / pixel));
    }

    /** The area limits for thresholds that are given. */
    Optional<Choice> withGiven(Bounds intensity) {
        Optional<Statistic> background =
                given.used().orElse(false) ? Optional.of(given.statistic().orElse(Statistic.MEDIAN)) : Optional.empty();
        Candidate candidate = new Candidate(background, given.polarity().orElse(Polarity.ANY), intensity, 0);
        return tried(candidate, count(candidate), Double.POSITIVE_INFINITY);
    }

    /** Empty if nothing stands out from the arena. */
    Optional<Choice> best() {
        GreyImage median = background(Statistic.MEDIAN);
        double noise = PixelGrid.noise(frames.images().stream().map(grid::pick).toList(), grid.pick(median));
        Optional<Choice> moving = moving(median, noise);
        if (animals == 0
                || given.used().orElse(false)
                || moving.filter(choice -> choice.fit().misfit() < POOR).isPresent()) {
            return moving;
        }
        GreyImage flat = Scenery.flattened(median, frames.view());
        Stream<Choice> still = Stream.of(Polarity.DARKER, Polarity.LIGHTER)
                .filter(polarity ->
                        given.polarity().filter(other -> other != Polarity.ANY).orElse(polarity) == polarity)
                .flatMap(polarity -> BodyContrast.measure(frames, flat, polarity, noise, animals).stream())
                .flatMap(contrast -> {
                    Family plain = (cut, handicap) -> Candidate.plain(contrast, cut, handicap + STILL_HANDICAP);
                    return search(List.of(plain), contrast.depth(), noise).stream();
                });
        return Stream.concat(moving.stream(), still).min(Comparator.comparingDouble(Choice::cost));
    }

    private Optional<Choice> moving(GreyImage median, double noise) {
        Polarity polarity = given.polarity().orElseGet(() -> Scenery.polarity(frames.images(), median, frames.view()));
        Statistic extreme = switch (polarity) {
            case DARKER -> Statistic.MAX;
            case LIGHTER -> Statistic.MIN;
            case ANY -> Statistic.MEDIAN;
        };
        // Noise alone takes an extreme a little beyond the median; a flash or a passing hand takes it far.
        boolean spoilt = bias(extreme, median) > ABOVE_NOISE * noise + BodyContrast.FAINTEST;
        Statistic emptiest = spoilt ? Statistic.MEDIAN : extreme;
        int bias = bias(emptiest, median);
        return BodyContrast.measure(frames, background(emptiest), polarity, noise, animals)
                .flatMap(raw -> {
                    int floor = raw.floor() + (polarity == Polarity.DARKER ? -bias : bias);
                    BodyContrast contrast = new BodyContrast(polarity, raw.depth() - bias, floor);
                    return search(families(contrast, emptiest, median, noise), contrast.depth(), noise);
                });
    }

    private List<Family> families(BodyContrast contrast, Statistic emptiest, GreyImage median, double noise) {
        List<Family> families = new ArrayList<>();
        if (given.used().orElse(true)) {
            List<Statistic> statistics = given.statistic()
                    .map(List::of)
                    .orElse(Stream.of(emptiest, Statistic.MEDIAN).distinct().toList());
            for (Statistic statistic : statistics) {
                int bias = statistic == emptiest ? bias(statistic, median) : 0;
                Family family =
                        (cut, handicap) -> Candidate.against(statistic, contrast.polarity(), cut + bias, handicap);
                double usual = cut(USUAL_CUT, contrast.depth(), noise);
                double own = families.isEmpty()
                        ? EXTREME_HANDICAP
                        : lost(family.at(usual, 0), families.get(0).at(usual, 0));
                families.add((cut, handicap) -> family.at(cut, own + handicap));
            }
        }
        boolean wantsBackground = given.used().orElse(given.statistic().isPresent());
        if (!wantsBackground && contrast.polarity() != Polarity.ANY) {
            families.add((cut, handicap) -> Candidate.plain(contrast, cut, PLAIN_HANDICAP + handicap));
        }
        return families;
    }

    /** The share of the animals' area that one background swallows and another does not. */
    private double lost(Candidate candidate, Candidate fuller) {
        Census all = Census.of(areas(fuller), animals);
        ToDoubleFunction<Candidate> bodies = one -> areas(one).stream()
                .flatMapToDouble(Arrays::stream)
                .filter(area -> area > all.single() / 4)
                .sum();
        return all.isEmpty()
                ? 0
                : Math.max(0, 1 - bodies.applyAsDouble(candidate) / bodies.applyAsDouble(fuller) - EDGE);
    }

    /** The first family says how large animals can be, and how many there are if that is not given. */
    private Optional<Choice> search(List<Family> families, int depth, double noise) {
        if (families.isEmpty()) {
            return Optional.empty();
        }
        double usual = cut(USUAL_CUT, depth, noise);
        Candidate first = families.get(0).at(usual, 0);
        int count = count(first);
        double largest = tried(first, count, Double.POSITIVE_INFINITY)
                .map(choice -> choice.fit().area().high())
                .orElse(Double.POSITIVE_INFINITY);
        Optional<Choice> best = Optional.empty();
        List<Family> promising = families;
        for (Family family : families) {
            Optional<Choice> choice = tried(family.at(usual, 0), count, largest);
            if (isBetter(choice, best)) {
                best = choice;
                promising = choice.orElseThrow().fit().misfit() < POOR / 2 ? List.of(family) : families;
            }
        }
        for (double share : OTHER_CUTS) {
            for (Family family : promising) {
                Candidate candidate = family.at(cut(share, depth, noise), CUT_HANDICAP * Math.abs(share - USUAL_CUT));
                if (best.isEmpty() || candidate.handicap() < best.get().cost()) {
                    Optional<Choice> choice = tried(candidate, count, largest);
                    best = isBetter(choice, best) ? choice : best;
                }
            }
        }
        return best;
    }

    private static boolean isBetter(Optional<Choice> choice, Optional<Choice> best) {
        return choice.isPresent()
                && (best.isEmpty() || choice.get().cost() < best.get().cost());
    }

    private static double cut(double share, int depth, double noise) {
        return Math.max(share * depth, Math.max(ABOVE_NOISE * noise, BodyContrast.FAINTEST / 2.0));
    }

    private int count(Candidate candidate) {
        return animals > 0 ? animals : Math.max(1, Fit.likelyCount(areas(candidate)));
    }

    /** Blobs above {@code largest}, and any that take much of the frame, are walls. */
    private Optional<Choice> tried(Candidate candidate, int count, double largest) {
        survey.progress().report("Estimating settings", 0, 1);
        return Fit.of(
                        Fit.within(
                                new Bounds(
                                        0,
                                        Math.min(
                                                largest,
                                                WALL
                                                        * frames.view().width()
                                                        * frames.view().height())),
                                areas(candidate)),
                        count,
                        givenArea)
                .map(fit -> new Choice(candidate, fit));
    }

    private List<double[]> areas(Candidate candidate) {
        GreyImage background = candidate.background().map(this::background).orElse(null);
        Candidate same = new Candidate(candidate.background(), candidate.polarity(), candidate.intensity(), 0);
        return found.computeIfAbsent(
                same,
                key -> frames.blobs(background, key.polarity(), key.intensity()).stream()
                        .map(Census::areas)
                        .toList());
    }

    private int bias(Statistic statistic, GreyImage median) {
        return Math.abs(PixelGrid.offset(grid.pick(background(statistic)), grid.pick(median)));
    }

    private GreyImage background(Statistic statistic) {
        return survey.background(statistic, normalised);
    }
}
