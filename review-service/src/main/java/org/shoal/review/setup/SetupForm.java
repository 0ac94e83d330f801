package org.shoal.review.setup;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.region.Region;
import org.shoal.settings.ArenaSettings;
import org.shoal.settings.BackgroundSettings;
import org.shoal.settings.Bounds;
import org.shoal.settings.Detection;
import org.shoal.settings.Mark;
import org.shoal.settings.Refinements;
import org.shoal.settings.SegmentationSettings;
import org.shoal.settings.Settings;
import org.shoal.settings.TomlText;

@Schema(description = "The settings that the page edits. Every other setting of the video stays as it is.")
public record SetupForm(
        @Schema(description = "0 leaves the number to be estimated.")
        int animals,

        boolean withoutIdentities,
        boolean useBackground,

        @Schema(description = "median, mean, max or min. Absent where a picture is the background.") @Nullable
        String statistic,

        @Schema(description = "any, darker or lighter.") String polarity,
        boolean normalizeBrightness,

        @Schema(description = "The darkest grey of an animal. With a background, the least difference from it.")
        double intensityLow,

        double intensityHigh,
        double areaLow,

        @Schema(description = "Absent for no limit.") @Nullable
        Double areaHigh,

        List<Polygon> regions,
        boolean exclusiveRegions,
        @Schema(description = "Empty for the whole video.") List<Interval> intervals,

        @Schema(description = "level_frames. Left out, it and each field below stay as the video's settings have them.")
        @Nullable
        Boolean levelFrames,

        @Schema(description = "relative_threshold; 0 for none.") @Nullable
        Double relativeThreshold,

        @Schema(description = "peak_factor; 1 for none.") @Nullable
        Double peakFactor,

        @Schema(description = "trim_width; 0 for none.") @Nullable
        Double trimWidth,

        @Schema(description = "restless_places: each is left, top, right and bottom.") @Nullable
        List<List<Integer>> restlessPlaces,

        @Schema(description = "thresholds or learned. Left out, it is thresholds. For an estimate, also auto.")
        @Nullable
        String segmentation,

        @Schema(description = "animal_points: each is frame, x and y.") @Nullable
        List<List<Double>> animalPoints,

        @Schema(description = "background_points, likewise.") @Nullable
        List<List<Double>> backgroundPoints,

        @Schema(description = "The arenas. None makes one.") @Nullable
        List<ArenaForm> arenas,

        @Schema(description = "Whether the video is to show its arenas instead.") @Nullable
        Boolean findArenas) {
    private static final int WHITE = 255;
    private static final List<String> THRESHOLD_KEYS =
            List.of("use_bkg", "animal_polarity", "normalize_brightness", "intensity_ths", "area_ths");

    private static final List<String> LEFT_TO_DETECTOR = List.of(
            "use_bkg", "animal_polarity", "intensity_ths", Refinements.RELATIVE_THRESHOLD, Refinements.PEAK_FACTOR);

    @Schema(description = "A region that is added or taken away. Each corner is x and y.")
    public record Polygon(boolean included, List<List<Double>> corners) {}

    @Schema(description = "The frames from start up to but not including end.")
    public record Interval(int start, int end) {}

    public SetupForm {
        if (polarity == null || !isFull(regions) || !isFull(intervals)) {
            throw new BadInputException("The settings need polarity, and lists of regions and intervals.");
        }
        if (restlessPlaces != null && !restlessPlaces.stream().allMatch(SetupForm::isFull)) {
            throw new BadInputException("Each of restless_places needs its left, top, right and bottom.");
        }
        if (arenas != null && !isFull(arenas)) {
            throw new BadInputException("Each arena needs its corners.");
        }
        if (Stream.of(animalPoints, backgroundPoints)
                .anyMatch(points -> points != null && !points.stream().allMatch(SetupForm::isFull))) {
            throw new BadInputException("Each point needs its frame, x and y.");
        }
    }

    /** Thresholds that the settings lack select what is darker than mid-grey. */
    static SetupForm of(Settings settings, int frames) {
        SegmentationSettings segmentation = settings.segmentation();
        BackgroundSettings background = segmentation.background();
        Refinements refinements = segmentation.refinements();
        boolean used = background.used().orElse(false);
        Bounds intensity = segmentation.intensity().orElse(new Bounds(0, WHITE / 2));
        Bounds area = segmentation.area().orElse(new Bounds(0, Double.POSITIVE_INFINITY));
        return new SetupForm(
                settings.animals(),
                settings.withoutIdentities(),
                used,
                background.imageKey().isPresent()
                        ? null
                        : word(background.statistic().orElse(BackgroundSettings.Statistic.MEDIAN)),
                word(background.polarity().orElse(BackgroundSettings.Polarity.ANY)),
                segmentation.normaliseBrightness().orElse(false),
                used && intensity.low() == 0 ? intensity.high() : intensity.low(),
                used ? WHITE : Math.min(WHITE, intensity.high()),
                area.low(),
                Double.isInfinite(area.high()) ? null : area.high(),
                segmentation.regions().stream().map(SetupForm::polygon).toList(),
                segmentation.exclusiveRegions(),
                settings.recording().intervals().stream()
                        .map(range -> new Interval(range.start(), Math.min(frames, range.end())))
                        .filter(interval -> interval.start() < interval.end())
                        .toList(),
                refinements.levelled().orElse(segmentation.isLearned()),
                refinements.relativeThreshold().orElse(0.0),
                refinements.peakFactor().orElse(1.0),
                refinements.trimWidth().orElse(0.0),
                Refinements.asLists(refinements.restlessPlaces().orElse(List.of())),
                word(segmentation.isLearned() ? Detection.LEARNED : Detection.THRESHOLDS),
                Mark.asLists(segmentation.marks(), true),
                Mark.asLists(segmentation.marks(), false),
                ArenaForm.of(segmentation.arenas().given().orElse(List.of())),
                segmentation.arenas().given().isEmpty());
    }

    /** The keys that make {@code current} into this. Regions that have not changed keep their spelling. */
    String toml(SetupForm current) {
        return TomlText.of(keys(current));
    }

    /** The same, with the thresholds unset so that they are estimated. */
    String tomlWithoutThresholds(SetupForm current) {
        Map<String, Object> keys = keys(current);
        THRESHOLD_KEYS.forEach(key -> keys.put(key, ""));
        Refinements.KEYS.forEach(key -> keys.put(key, ""));
        keys.replace("background_subtraction_stat", "");
        keys.put(Detection.KEY, Objects.requireNonNullElse(segmentation, word(Detection.THRESHOLDS)));
        return TomlText.of(keys);
    }

    private Map<String, Object> keys(SetupForm current) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put(Settings.ANIMALS, animals);
        keys.put("track_wo_identities", withoutIdentities);
        keys.put("use_bkg", useBackground);
        if (statistic != null) {
            if (!statistic.matches("median|mean|max|min")) {
                throw new BadInputException("statistic must be median, mean, max or min.");
            }
            keys.put("background_subtraction_stat", statistic);
        }
        keys.put("animal_polarity", polarity);
        keys.put("normalize_brightness", normalizeBrightness);
        // With a background, a first number of 0 would make the second the threshold.
        keys.put(
                "intensity_ths",
                useBackground ? List.of(Math.max(1, intensityLow), WHITE) : List.of(intensityLow, intensityHigh));
        keys.put("area_ths", List.of(areaLow, Objects.requireNonNullElse(areaHigh, Double.POSITIVE_INFINITY)));
        keys.put("exclusive_rois", exclusiveRegions);
        putIfChanged(keys, Refinements.LEVELLED, levelFrames, current.levelFrames);
        putIfChanged(keys, Refinements.RELATIVE_THRESHOLD, relativeThreshold, current.relativeThreshold);
        putIfChanged(keys, Refinements.PEAK_FACTOR, peakFactor, current.peakFactor);
        putIfChanged(keys, Refinements.TRIM_WIDTH, trimWidth, current.trimWidth);
        putIfChanged(keys, Refinements.RESTLESS_PLACES, restlessPlaces, current.restlessPlaces);
        putIfChanged(keys, Mark.ANIMALS, animalPoints, current.animalPoints);
        putIfChanged(keys, Mark.BACKGROUND, backgroundPoints, current.backgroundPoints);
        if (word(Detection.LEARNED).equals(segmentation)) {
            LEFT_TO_DETECTOR.forEach(key -> keys.put(key, ""));
            keys.replace("background_subtraction_stat", "");
            keys.put(Detection.KEY, segmentation);
            if (levelFrames != null) {
                keys.put(Refinements.LEVELLED, levelFrames);
            }
        } else {
            putIfChanged(
                    keys,
                    Detection.KEY,
                    Objects.requireNonNullElse(segmentation, word(Detection.THRESHOLDS)),
                    current.segmentation);
        }
        putArenas(keys, current);
        if (!regions.equals(current.regions)) {
            keys.put("roi_list", regions.stream().map(SetupForm::entry).toList());
        }
        if (!intervals.equals(current.intervals)) {
            keys.put(
                    "tracking_intervals",
                    intervals.stream()
                            .map(interval -> List.of(interval.start(), interval.end()))
                            .toList());
        }
        return keys;
    }

    private void putArenas(Map<String, Object> keys, SetupForm current) {
        List<ArenaForm> listed = Objects.requireNonNullElse(arenas, Objects.requireNonNull(current.arenas));
        boolean find =
                Objects.requireNonNullElse(findArenas, listed.isEmpty() && Boolean.TRUE.equals(current.findArenas));
        if (!Boolean.valueOf(find).equals(current.findArenas) || (!find && !listed.equals(current.arenas))) {
            keys.put(ArenaSettings.GRID, "");
            keys.put(
                    ArenaSettings.LIST,
                    find
                            ? ""
                            : ArenaSettings.asTables(
                                    listed.stream().map(ArenaForm::arena).toList()));
        }
    }

    private static void putIfChanged(
            Map<String, Object> keys, String key, @Nullable Object value, @Nullable Object current) {
        if (value != null && !value.equals(current)) {
            keys.put(key, value);
        }
    }

    private static Polygon polygon(Region region) {
        return new Polygon(
                region.included(),
                region.corners().stream()
                        .map(corner -> List.of(hundredths(corner.x()), hundredths(corner.y())))
                        .toList());
    }

    private static String entry(Polygon polygon) {
        return (polygon.included() ? "+" : "-") + " Polygon " + polygon.corners();
    }

    private static double hundredths(double value) {
        return Math.round(100 * value) / 100.0;
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** JSON can leave out what a type promises. */
    public static boolean isFull(@Nullable List<?> list) {
        return list != null && list.stream().allMatch(Objects::nonNull);
    }
}
