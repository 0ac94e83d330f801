package org.shoal.formats;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.VideoFacts;

/** What idtracker.ai 6 keeps beside the positions and their probabilities, under its names. */
final class Attributes {
    /** An HDF5 attribute holds 64 KB, which the names of a folder of images would overrun. */
    private static final int MAX_VIDEO_PATHS_BYTES = 60_000;

    private Attributes() {}

    /** Every attribute but the areas. A value is null, a number, a string, or a list or map of those and arrays. */
    static Map<String, @Nullable Object> of(Session session) {
        VideoFacts recording = session.recording();
        Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
        attributes.put("version", "shoal-" + session.version());
        attributes.put("height", (long) recording.height());
        attributes.put("width", (long) recording.width());
        attributes.put("video_paths", videoPaths(recording.files()));
        attributes.put("frames_per_second", recording.framesPerSecond());
        attributes.put("body_length", session.tracking().bodyLength());
        attributes.put("estimated_accuracy", orNull(session.tracking().estimatedAccuracy()));
        attributes.put("fraction_identified", fractionIdentified(session.trajectories()));
        attributes.put("setup_points", session.settings().setupPoints());
        attributes.put("identities_labels", session.labels());
        attributes.put("identities_groups", session.groups());
        attributes.put("length_unit", orNull(session.pixelsPerUnit()));
        attributes.put("silhouette_score", orNull(session.silhouette()));
        attributes.put("fragment_connectivity", orNull(Connectivity.of(session.trajectories())));
        return attributes;
    }

    static Map<String, @Nullable Object> with(Map<String, @Nullable Object> attributes, String key, Object value) {
        Map<String, @Nullable Object> more = new LinkedHashMap<>(attributes);
        more.put(key, value);
        return more;
    }

    static double fractionIdentified(Trajectories trajectories) {
        return (double) trajectories.found() / Math.max(1, trajectories.size());
    }

    /** All files, or the first and last of very many. */
    private static List<String> videoPaths(List<String> files) {
        int longest = files.stream()
                .mapToInt(file -> file.getBytes(StandardCharsets.UTF_8).length + 1)
                .max()
                .orElse(0);
        return (long) longest * files.size() <= MAX_VIDEO_PATHS_BYTES
                ? files
                : List.of(files.get(0), files.get(files.size() - 1));
    }

    private static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
