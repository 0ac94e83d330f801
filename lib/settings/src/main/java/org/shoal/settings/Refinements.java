package org.shoal.settings;

import java.util.List;
import java.util.Optional;
import org.shoal.model.region.Box;

/**
 * What Shoal adds to idtracker.ai's segmentation. The estimator sets these with the thresholds; left out, none has any effect.
 *
 * @param levelled whether shifts of the view and changes of light are undone
 * @param relativeThreshold the least difference from the background, as a share of the background's grey; if negative,
 *     of its distance from white
 * @param peakFactor how many times the threshold the boldest part of a blob must differ from the background
 * @param trimWidth parts of a blob that are thinner than this many full-size pixels are cut off
 * @param restlessPlaces where no animal is looked for, in full-size pixels
 */
public record Refinements(
        Optional<Boolean> levelled,
        Optional<Double> relativeThreshold,
        Optional<Double> peakFactor,
        Optional<Double> trimWidth,
        Optional<List<Box>> restlessPlaces) {
    public static final String LEVELLED = "level_frames";
    public static final String RELATIVE_THRESHOLD = "relative_threshold";
    public static final String PEAK_FACTOR = "peak_factor";
    public static final String TRIM_WIDTH = "trim_width";
    public static final String RESTLESS_PLACES = "restless_places";
    public static final List<String> KEYS =
            List.of(LEVELLED, RELATIVE_THRESHOLD, PEAK_FACTOR, TRIM_WIDTH, RESTLESS_PLACES);

    static Refinements read(SettingsReader reader) {
        return new Refinements(
                reader.optionalFlag(LEVELLED),
                reader.optionalNumber(RELATIVE_THRESHOLD, -100, 100),
                reader.optionalNumber(PEAK_FACTOR, 1, 255),
                reader.optionalNumber(TRIM_WIDTH, 0, 1000),
                reader.value(
                        RESTLESS_PLACES,
                        "a list of [left, top, right, bottom] in pixels, such as [[0, 0, 200, 30]]",
                        value -> value.list(Refinements::box)));
    }

    /** Boxes as the setting holds them. */
    public static List<List<Integer>> asLists(List<Box> boxes) {
        return boxes.stream()
                .map(box -> List.of(box.left(), box.top(), box.right(), box.bottom()))
                .toList();
    }

    private static Box box(SettingValue value) {
        List<SettingValue> sides = value.items(4);
        int left = sides.get(0).integer(0, Short.MAX_VALUE);
        int top = sides.get(1).integer(0, Short.MAX_VALUE);
        return new Box(
                left,
                top,
                sides.get(2).integer(left + 1, Short.MAX_VALUE),
                sides.get(3).integer(top + 1, Short.MAX_VALUE));
    }
}
