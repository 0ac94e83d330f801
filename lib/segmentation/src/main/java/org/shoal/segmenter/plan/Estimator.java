package org.shoal.segmenter.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.shoal.model.BadInputException;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.region.Box;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.segmenter.plan.ThresholdSearch.Choice;
import org.shoal.segmenter.sample.DetectorTrainer;
import org.shoal.segmenter.sample.DryRun;
import org.shoal.segmenter.sample.FrameSampler;
import org.shoal.segmenter.sample.SampledScenes;
import org.shoal.settings.BackgroundSettings;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Bounds;
import org.shoal.settings.Detection;
import org.shoal.settings.Refinements;
import org.shoal.settings.SegmentationSettings;
import org.shoal.settings.Settings;
import org.shoal.settings.TomlText;

/** Fills in the settings that were left out. What was given always stays, and guides the rest. */
public final class Estimator {

    private final FrameSampler survey;
    private final String givenToml;
    private final Map<String, Object> estimated = new LinkedHashMap<>();

    private Estimator(FrameSampler survey, String givenToml) {
        this.survey = survey;
        this.givenToml = givenToml;
    }

    /** Whether a job can run on these settings as they are. */
    public static boolean isComplete(Settings settings) {
        return settings.segmentation().isComplete() && !needsCount(settings);
    }

    /** Completes settings given as TOML with one key a line. */
    public static Estimate complete(FrameSampler survey, String toml) {
        Settings given = Settings.parse(toml);
        Estimator estimator = new Estimator(survey, toml);
        if (!given.segmentation().isComplete()) {
            estimator.segmentation(given);
        }
        Optional<String> question = needsCount(given) ? estimator.count() : Optional.empty();
        return new Estimate(estimator.toml(), estimator.notices(), question);
    }

    private static boolean needsCount(Settings settings) {
        return settings.animals() == 0 && !settings.withoutIdentities();
    }

    private void segmentation(Settings settings) {
        SegmentationSettings given = settings.segmentation();
        if (given.wantsThresholds()) {
            thresholds(given, settings.animals());
            return;
        }
        DetectorTrainer teacher = survey.teacher();
        if (given.isLearned() || !given.marks().isEmpty() || teacher.inherits()) {
            detector(settings);
            return;
        }
        SampledScenes arena = teacher.arena(given);
        PseudoLabels travellers = teacher.travellers(settings);
        ThresholdSearch search = new ThresholdSearch(arena, travellers, given, settings.animals(), survey.progress());
        Optional<Choice> best = travellers.byColour() ? Optional.empty() : search.best(false);
        if (DetectorNeed.of(travellers, best, settings.animals(), search.count(), () -> teacher.taught(settings))) {
            detector(settings);
        } else {
            thresholds(arena, search, best, given, settings.animals());
        }
    }

    private void detector(Settings settings) {
        SegmentationSettings given = settings.segmentation();
        DetectorModel model = survey.teacher().taught(settings).detector().model();
        addUnless(given.isLearned(), Detection.KEY, Detection.LEARNED);
        if (given.area().isEmpty()) {
            int count = settings.animals() > 0
                    ? settings.animals()
                    : (int) Math.ceil(survey.teacher().travellers(settings).count(75));
            addArea(Fit.around(model.smallest(), model.largest(), count));
        }
    }

    private void thresholds(SegmentationSettings given, int animals) {
        SampledScenes arena = survey.followedArena(
                given.normaliseBrightness().orElse(false),
                given.refinements().levelled().orElse(given.intensity().isEmpty()),
                List.of());
        ThresholdSearch search = new ThresholdSearch(
                arena,
                PseudoLabels.inGrey(arena.epochs(), arena.view(), polarity(given), animals),
                given,
                animals,
                survey.progress());
        if (given.intensity().isPresent()) {
            addArea(search.areaFor(given.intensity().get()).orElseThrow(() -> nothingFound(given)));
        } else {
            thresholds(arena, search, search.best(false), given, animals);
        }
    }

    /** Takes the thresholds that were {@code found}, or else those for animals that never move. */
    private void thresholds(
            SampledScenes arena,
            ThresholdSearch moving,
            Optional<Choice> found,
            SegmentationSettings given,
            int animals) {
        boolean still = found.isEmpty() && animals > 0;
        ThresholdSearch search = still
                ? new ThresholdSearch(
                        arena,
                        PseudoLabels.still(arena.epochs(), arena.view(), polarity(given), animals),
                        given,
                        animals,
                        survey.progress())
                : moving;
        Choice choice = (still ? search.best(true) : found).orElseThrow(() -> nothingFound(given));
        Refinements refinements = given.refinements();
        addUnless(given.detection() == Detection.THRESHOLDS, Detection.KEY, Detection.THRESHOLDS);
        addIntensity(choice.candidate(), given.background());
        if (given.normaliseBrightness().isEmpty()) {
            estimated.put("normalize_brightness", false);
        }
        if (given.area().isEmpty()) {
            addArea(choice.fit().area());
        }
        View view = arena.view();
        List<Box> restless = ExclusionMask.of(choice.reproductions(), choice.fit(), search.count()).stream()
                .map(box -> new Box(
                        Math.max(0, view.fullPixels(box.left())),
                        Math.max(0, view.fullPixels(box.top())),
                        view.fullPixels(box.right()),
                        view.fullPixels(box.bottom())))
                .toList();
        addUnless(
                refinements.levelled().isPresent(),
                Refinements.LEVELLED,
                !arena.referenceFrames().isEmpty());
        double relative = choice.candidate().threshold().relative();
        addUnless(
                refinements.relativeThreshold().isPresent() || relative == 0, Refinements.RELATIVE_THRESHOLD, relative);
        addUnless(
                refinements.peakFactor().isPresent() || choice.fit().peakFactor() == 1,
                Refinements.PEAK_FACTOR,
                choice.fit().peakFactor());
        addUnless(
                refinements.trimWidth().isPresent() || search.trimWidth() == 0,
                Refinements.TRIM_WIDTH,
                view.fullPixels(search.trimWidth()));
        addUnless(
                refinements.restlessPlaces().isPresent() || restless.isEmpty(),
                Refinements.RESTLESS_PLACES,
                Refinements.asLists(restless));
    }

    private static Polarity polarity(SegmentationSettings given) {
        return given.background().polarity().orElse(Polarity.ANY);
    }

    private void addUnless(boolean needless, String key, Object value) {
        if (!needless) {
            estimated.put(key, value);
        }
    }

    private void addArea(Bounds segmented) {
        double pixel = survey.footage().view().pixelArea();
        estimated.put("area_ths", List.of(Math.ceil(segmented.low() * pixel), Math.ceil(segmented.high() * pixel)));
    }

    private void addIntensity(ThresholdProposal candidate, BackgroundSettings given) {
        addUnless(given.used().isPresent(), "use_bkg", candidate.background().isPresent());
        candidate.background().ifPresent(statistic -> {
            addUnless(given.statistic().isPresent(), "background_subtraction_stat", statistic);
            addUnless(
                    given.polarity().isPresent(),
                    "animal_polarity",
                    candidate.threshold().polarity());
        });
        estimated.put("intensity_ths", candidate.threshold().intensity().asList());
    }

    private Optional<String> count() {
        Segmenter segmenter = survey.segmenter(Settings.parse(toml()));
        DryRun trial = DryRun.of(survey, segmenter, 0);
        Optional<String> objection = trial.objection();
        if (objection.isPresent()) {
            return objection;
        }
        Optional<ArenaCount> byArena = trial.arenas()
                .map(map -> ArenaCount.of(survey, segmenter, map))
                .filter(sum -> sum.seen() > 0 && sum.seen() + sum.lacking() <= Settings.MAX_ANIMALS);
        if (byArena.isPresent()) {
            countArenas(byArena.get());
            return Optional.empty();
        }
        CountEstimate count = CountEstimate.of(survey, segmenter);
        if (count.animals().isPresent() && count.animals().getAsInt() <= Settings.MAX_ANIMALS) {
            estimated.put(Settings.ANIMALS, count.animals().getAsInt());
            return Optional.empty();
        }
        return Optional.of(
                "How many animals are in " + survey.footage().recording().name() + "? Its frames show "
                        + (count.fewest() == count.most() ? count.most() : count.fewest() + " to " + count.most())
                        + ". Give the number with --animals N or as number_of_animals, or set track_wo_identities = true.");
    }

    /** An arena that lacks an animal may hold one that never moves, which only the detector finds. */
    private void countArenas(ArenaCount count) {
        Settings given = Settings.parse(givenToml);
        int animals = count.seen();
        if (count.lacking() > 0
                && !given.segmentation().wantsThresholds()
                && !survey.teacher().travellers(given).kinds().isEmpty()) {
            int sleepers = count.inLacking(survey.teacher()
                    .taught(given.withAnimals(animals + count.lacking()))
                    .sleepers());
            if (sleepers > 0) {
                animals += sleepers;
                estimated.clear();
                detector(given.withAnimals(animals));
            }
        }
        estimated.put(Settings.ANIMALS, animals);
    }

    private BadInputException nothingFound(SegmentationSettings given) {
        String cause = given.intensity()
                .map(intensity ->
                        "intensity_ths = " + intensity + " selects nothing. Leave it out to have it estimated.")
                .orElse("nothing "
                        + given.area()
                                .map(area -> "within area_ths = " + area + " ")
                                .orElse("")
                        + "moves or stands out in the sampled frames. For animals that never move, "
                        + (Settings.parse(givenToml).animals() == 0 ? "give their number or " : "")
                        + "set intensity_ths, with use_bkg = false.");
        return new BadInputException(
                "No animal is found in " + survey.footage().recording().name() + " (0 blobs): " + cause);
    }

    /** A count of 0 and "auto" mean unknown, and give way to the estimate. */
    private String toml() {
        String given = givenToml;
        for (String key : estimated.keySet()) {
            given = given.replaceAll("(?m)^" + key + "\\s*=.*\\R?", "");
        }
        return (given.isBlank() ? "" : given.stripTrailing() + "\n")
                + TomlText.of(estimated).replace("\n", Settings.ESTIMATED + "\n");
    }

    private List<String> notices() {
        List<String> notices = new ArrayList<>();
        if (!estimated.isEmpty()) {
            notices.add("Estimated from the video: "
                    + TomlText.of(estimated).lines().collect(Collectors.joining(", "))
                    + ". To change any, edit settings_used.toml and give it as the settings.");
        }

        return notices;
    }
}
