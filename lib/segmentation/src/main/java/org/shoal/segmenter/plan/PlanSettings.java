package org.shoal.segmenter.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shoal.model.region.Box;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.BackgroundSettings;
import org.shoal.settings.Detection;
import org.shoal.settings.Refinements;
import org.shoal.settings.SegmentationSettings;
import org.shoal.settings.TomlText;

/** Writes a plan as settings, so that a user can read it, change it and run it again. */
public final class PlanSettings {
    private final Map<String, Object> keys = new LinkedHashMap<>();

    private PlanSettings() {}

    /** As TOML with one key a line, without the keys that are given. {@code levelled} says whether frames are levelled. */
    public static String of(Plan plan, SegmentationSettings given, View view, boolean levelled) {
        PlanSettings settings = new PlanSettings();
        boolean estimated = given.intensity().isEmpty();
        if (plan.thresholds().isEmpty()) {
            settings.add(!given.isLearned(), Detection.KEY, Detection.LEARNED);
        } else if (estimated) {
            settings.addThresholds(plan.thresholds().get(), given);
        }
        settings.add(
                given.area().isEmpty(),
                "area_ths",
                List.of(
                        Math.ceil(plan.area().low() * view.pixelArea()),
                        Math.ceil(plan.area().high() * view.pixelArea())));
        plan.thresholds()
                .filter(thresholds -> estimated)
                .ifPresent(thresholds -> settings.addRefinements(thresholds, given.refinements(), view, levelled));
        return TomlText.of(settings.keys);
    }

    private void addThresholds(ThresholdProposal thresholds, SegmentationSettings given) {
        BackgroundSettings background = given.background();
        add(given.detection() != Detection.THRESHOLDS, Detection.KEY, Detection.THRESHOLDS);
        add(background.used().isEmpty(), "use_bkg", thresholds.background().isPresent());
        thresholds.background().ifPresent(statistic -> {
            add(background.statistic().isEmpty(), "background_subtraction_stat", statistic);
            add(
                    background.polarity().isEmpty(),
                    "animal_polarity",
                    thresholds.threshold().polarity());
        });
        keys.put("intensity_ths", thresholds.threshold().intensity().asList());
        add(given.normaliseBrightness().isEmpty(), "normalize_brightness", false);
    }

    private void addRefinements(ThresholdProposal thresholds, Refinements given, View view, boolean levelled) {
        double relative = thresholds.threshold().relative();
        List<Box> excluded = thresholds.excluded().stream()
                .map(box -> new Box(
                        Math.max(0, view.fullPixels(box.left())),
                        Math.max(0, view.fullPixels(box.top())),
                        view.fullPixels(box.right()),
                        view.fullPixels(box.bottom())))
                .toList();
        add(given.levelled().isEmpty(), Refinements.LEVELLED, levelled);
        add(given.relativeThreshold().isEmpty() && relative != 0, Refinements.RELATIVE_THRESHOLD, relative);
        add(
                given.peakFactor().isEmpty() && thresholds.peakFactor() != 1,
                Refinements.PEAK_FACTOR,
                thresholds.peakFactor());
        add(
                given.trimWidth().isEmpty() && thresholds.trimWidth() > 0,
                Refinements.TRIM_WIDTH,
                view.fullPixels(thresholds.trimWidth()));
        add(!excluded.isEmpty(), Refinements.RESTLESS_PLACES, Refinements.asLists(excluded));
    }

    private void add(boolean needed, String key, Object value) {
        if (needed) {
            keys.put(key, value);
        }
    }
}
