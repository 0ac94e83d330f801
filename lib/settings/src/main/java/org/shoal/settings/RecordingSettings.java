package org.shoal.settings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shoal.model.FrameRange;

/**
 * Which recording is tracked, and which of its frames.
 *
 * @param name of the session; safe as part of a file name
 * @param videoPaths the keys of the recording's files or image folders; empty if the settings name none
 * @param outputDir the folder to put the session's folder in
 * @param intervals sorted and apart from each other; empty for the whole video
 * @param framesPerSecond replaces the video's own timestamps
 * @param timestamps the key of a file with each frame's time
 * @param whiteLevel the stored value that becomes grey 255, in frames of more than 8 bits
 * @param framesPerChunk the length that chunks aim for
 */
public record RecordingSettings(
        Optional<String> name,
        List<String> videoPaths,
        Optional<String> outputDir,
        List<FrameRange> intervals,
        Optional<Double> framesPerSecond,
        Optional<String> timestamps,
        Optional<Integer> whiteLevel,
        int framesPerChunk) {
    public static final String WHITE_LEVEL = "white_level";

    static final String TIMESTAMPS = "timestamps";

    static RecordingSettings read(SettingsReader reader) {
        return new RecordingSettings(
                reader.optionalText("name").map(name -> name.replaceAll("[/\\\\\\p{Cntrl}]", "_")),
                reader.texts("video_paths"),
                reader.optionalText(SettingsStack.OUTPUT_DIR),
                reader.value(
                                "tracking_intervals",
                                "pairs of a first frame and a later end, such as [[0, 500], [900, 1200]]",
                                RecordingSettings::intervals)
                        .orElse(List.of()),
                reader.optionalNumber("frames_per_second", 1e-6, 1e7),
                reader.optionalText(TIMESTAMPS),
                reader.optionalInteger(WHITE_LEVEL, 1, 65_535),
                reader.integer("frames_per_episode", 500, 1, 1_000_000));
    }

    /** A line of TOML that sets a white level; empty for none. */
    public static String whiteLevelToml(Optional<Integer> level) {
        return level.map(value -> TomlText.of(Map.of(WHITE_LEVEL, value))).orElse("");
    }

    /** The intervals cut to a video of this length. */
    public List<FrameRange> trackedRanges(int frameCount) {
        return (intervals.isEmpty() ? List.of(new FrameRange(0, frameCount)) : intervals)
                .stream()
                        .filter(range -> range.start() < frameCount)
                        .map(range -> new FrameRange(range.start(), Math.min(range.end(), frameCount)))
                        .toList();
    }

    private static List<FrameRange> intervals(SettingValue value) {
        List<FrameRange> given = new ArrayList<>(
                value.items().stream().allMatch(SettingValue::isList)
                        ? value.list(SettingValue::frameRange)
                        : List.of(value.frameRange()));
        given.sort(Comparator.comparingInt(FrameRange::start));
        List<FrameRange> merged = new ArrayList<>();
        for (FrameRange range : given) {
            int last = merged.size() - 1;
            if (last >= 0 && range.start() <= merged.get(last).end()) {
                FrameRange before = merged.get(last);
                merged.set(last, new FrameRange(before.start(), Math.max(before.end(), range.end())));
            } else {
                merged.add(range);
            }
        }
        return List.copyOf(merged);
    }
}
