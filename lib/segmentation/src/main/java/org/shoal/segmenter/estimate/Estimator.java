package org.shoal.segmenter.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.shoal.core.BadInputException;
import org.shoal.core.image.GreyImage;
import org.shoal.core.settings.BackgroundSettings;
import org.shoal.core.settings.BackgroundSettings.Statistic;
import org.shoal.core.settings.Bounds;
import org.shoal.core.settings.SegmentationSettings;
import org.shoal.core.settings.Settings;
import org.shoal.core.settings.TomlText;
import org.shoal.segmenter.detect.Segmenter;
import org.shoal.segmenter.estimate.ThresholdSearch.Choice;
import org.shoal.segmenter.survey.BackgroundModel;
import org.shoal.segmenter.survey.Survey;
import org.shoal.segmenter.survey.Trial;

/** Fills in the settings that were left out. What was given always stays, and guides the rest. */
public final class Estimator {
    /** Grey levels by which the light must change before frames are normalised, which costs time. */
    private static final int FLICKER = 4;

    private final Survey survey;
    private final String givenToml;
    private final Map<String, Object> estimated = new LinkedHashMap<>();
    private final List<String> doubts = new ArrayList<>();

    private Estimator(Survey survey, String givenToml) {
        this.survey = survey;
        this.givenToml = givenToml;
    }

    /** Whether a job can run on these settings as they are. */
    public static boolean isComplete(Settings settings) {
        return hasThresholds(settings.segmentation()) && !needsCount(settings);
    }

    /** Completes settings given as TOML with one key a line. */
    public static Estimate complete(Survey survey, String toml) {
        Settings given = Settings.parse(toml);
        Estimator estimator = new Estimator(survey, toml);
        if (!hasThresholds(given.segmentation())) {
            estimator.thresholds(given.segmentation(), given.animals());
        }
        Optional<String> question = needsCount(given) ? estimator.count() : Optional.empty();
        return new Estimate(estimator.toml(), estimator.notices(), question);
    }

    private static boolean hasThresholds(SegmentationSettings settings) {
        return settings.intensity().isPresent() && settings.area().isPresent();
    }

    private static boolean needsCount(Settings settings) {
        return settings.animals() == 0 && !settings.withoutIdentities();
    }

    private void thresholds(SegmentationSettings given, int animals) {
        boolean normalised =
                given.normaliseBrightness().orElseGet(() -> given.intensity().isEmpty() && flickers());
        ThresholdSearch search = new ThresholdSearch(survey, given, animals, normalised);
        Choice choice =
                given.intensity().map(search::withGiven).orElseGet(search::best).orElseThrow(() -> nothingFound(given));
        if (given.intensity().isEmpty()) {
            addIntensity(choice.candidate(), given.background());
            if (given.normaliseBrightness().isEmpty()) {
                estimated.put("normalize_brightness", normalised);
            }
        }
        if (given.area().isEmpty()) {
            double pixel = survey.footage().view().pixelArea();
            Bounds area = choice.fit().area();
            estimated.put("area_ths", List.of(Math.ceil(area.low() * pixel), Math.ceil(area.high() * pixel)));
        }
        if (animals > 0 && choice.fit().misfit() > ThresholdSearch.POOR) {
            doubts.add("Under the estimated settings, many sampled frames do not show " + animals
                    + (animals == 1 ? " animal" : " animals") + ": some may hide, or there may be debris."
                    + " Check the blobs with shoal preview.");
        }
    }

    private void addIntensity(Candidate candidate, BackgroundSettings given) {
        if (given.used().isEmpty()) {
            estimated.put("use_bkg", candidate.background().isPresent());
        }
        candidate.background().ifPresent(statistic -> {
            if (given.statistic().isEmpty()) {
                estimated.put("background_subtraction_stat", statistic);
            }
            if (given.polarity().isEmpty()) {
                estimated.put("animal_polarity", candidate.polarity());
            }
        });
        estimated.put("intensity_ths", candidate.intensity().asList());
    }

    /** Whether whole frames are lighter or darker than the others. */
    private boolean flickers() {
        PixelGrid grid = PixelGrid.of(survey.footage().view());
        List<GreyImage> picked = survey.samples().stream()
                .map(sample -> grid.pick(sample.image()))
                .toList();
        GreyImage median = BackgroundModel.of(picked, Statistic.MEDIAN);
        int[] offsets = picked.stream()
                .mapToInt(image -> Math.abs(PixelGrid.offset(image, median)))
                .sorted()
                .toArray();
        return offsets[offsets.length * 9 / 10] >= FLICKER;
    }

    private Optional<String> count() {
        Segmenter segmenter = survey.segmenter(Settings.parse(toml()).segmentation());
        Optional<String> objection = Trial.of(survey, segmenter, 0).objection();
        if (objection.isPresent()) {
            return objection;
        }
        HeadCount count = HeadCount.of(survey, segmenter);
        if (count.animals().isPresent() && count.animals().getAsInt() <= Settings.MAX_ANIMALS) {
            estimated.put(Settings.ANIMALS, count.animals().getAsInt());
            return Optional.empty();
        }
        return Optional.of(
                "How many animals are in " + survey.footage().recording().name() + "? Its frames show "
                        + (count.fewest() == count.most() ? count.most() : count.fewest() + " to " + count.most())
                        + ". Give the number with --animals N or as number_of_animals, or set track_wo_identities = true.");
    }

    private BadInputException nothingFound(SegmentationSettings given) {
        String cause = given.intensity()
                .map(intensity ->
                        "intensity_ths = " + intensity + " selects nothing. Leave it out to have it estimated.")
                .orElse("nothing "
                        + given.area()
                                .map(area -> "within area_ths = " + area + " ")
                                .orElse("")
                        + "moves or stands out in the sampled frames. For animals that never move, give their number"
                        + " or set intensity_ths, with use_bkg = false.");
        return new BadInputException(
                "No animal is found in " + survey.footage().recording().name() + " (0 blobs): " + cause);
    }

    /** A count of 0 means unknown, and gives way to the estimate. */
    private String toml() {
        String given = estimated.containsKey(Settings.ANIMALS)
                ? givenToml.replaceAll("(?m)^" + Settings.ANIMALS + "\\s*=.*\\R?", "")
                : givenToml;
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
        notices.addAll(doubts);
        return notices;
    }
}
