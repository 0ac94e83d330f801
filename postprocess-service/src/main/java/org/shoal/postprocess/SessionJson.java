package org.shoal.postprocess;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shoal.model.arena.Outline;
import org.shoal.model.correction.SignOff;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.TrackedArena;
import org.shoal.platform.stored.ArenaRecords;
import org.shoal.platform.stored.FindingRecords;
import org.shoal.platform.stored.SignOffRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.StoredRecording;
import org.shoal.proto.StoredResult;
import org.shoal.settings.Settings;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** The content of {@code session.json}: where a result came from and how good it is, for people and scripts. */
final class SessionJson {
    private static final int FORMAT_VERSION = 1;

    private SessionJson() {}

    static Map<String, @Nullable Object> of(StoredResult head, String effectiveSettings) {
        StoredRecording recording = head.getRecording();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("format_version", FORMAT_VERSION);
        json.put("version", head.getShoalVersion());
        json.put("job", head.getRequest().getJob().getId());
        json.put("revision", head.getRevision());
        json.put("video", head.getRequest().getJob().getVideo());
        json.put("video_paths", List.copyOf(head.getRequest().getVideoPartsList()));
        json.put("width", recording.getWidth());
        json.put("height", recording.getHeight());
        json.put("number_of_frames", recording.getFrameTimesCount());
        json.put("frames_per_second", recording.getFramesPerSecond());
        json.put("lost_frames", List.copyOf(recording.getLostFramesList()));
        json.put("crowded_frames", List.copyOf(recording.getCrowdedFramesList()));
        json.put("flooded_frames", List.copyOf(recording.getFloodedFramesList()));
        json.put("number_of_animals", head.getAnimals());
        json.put("seed", Settings.parse(head.getRequest().getSettingsToml()).seed());
        json.put("fraction_found", head.getFractionFound());
        json.put("estimated_accuracy", head.hasEstimatedAccuracy() ? head.getEstimatedAccuracy() : null);
        json.put("body_length", head.getBodyLength());
        json.put("doubts", head.getDoubtsCount());
        json.put("warnings", List.copyOf(head.getWarningsList()));
        json.put("settings", plain(Toml.parse(effectiveSettings)));
        json.put("fragments", plain(head.getFragments()));
        json.put("training", plain(head.getTraining()));
        json.put("devices", plain(head.getDevices()));
        json.put("files", List.copyOf(head.getFilesList()));
        QualityReport appraisal = StoredResults.appraisal(head);
        json.put("verdict", appraisal.verdict().word());
        json.put("verdict_reasons", appraisal.reasons());
        json.put("verdict_advice", appraisal.advice());
        json.put("notices", appraisal.notices());
        json.put(
                "view_shifts",
                recording.getShiftsList().stream()
                        .map(shift -> List.of(shift.getFrame(), hundredths(shift.getX()), hundredths(shift.getY())))
                        .toList());
        json.put(
                "arenas",
                ArenaRecords.tracked(head).stream().map(SessionJson::arena).toList());
        json.put(
                "findings",
                FindingRecords.stored(appraisal.findings()).stream()
                        .map(SessionJson::plain)
                        .toList());
        SignOff signOff = SignOffRecords.of(head);
        json.put("review", signOff.state().word());
        json.put("reviewed_by", signOff.by());
        json.put("reviewed_at", signOff.at());
        return json;
    }

    private static Map<String, Object> arena(TrackedArena tracked) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", tracked.arena().name());
        json.put("outline", Outline.asLists(tracked.arena().outline()));
        json.put(
                "identities",
                tracked.identities().map(identity -> identity + 1).boxed().toList());
        json.put("verdict", tracked.verdict());
        json.put("verdict_reasons", tracked.appraisal().reasons());
        return json;
    }

    private static double hundredths(float value) {
        return Math.round(100 * value) / 100.0;
    }

    /** TOML and protobuf values as maps, lists and scalars. */
    private static Object plain(Object value) {
        Map<String, Object> map = new LinkedHashMap<>();
        if (value instanceof TomlTable table) {
            table.entrySet().forEach(entry -> map.put(entry.getKey(), plain(entry.getValue())));
            return map;
        }
        if (value instanceof Message message) {
            message.getDescriptorForType().getFields().stream()
                    .filter(field -> isShown(message, field))
                    .forEach(field -> map.put(field.getName(), plain(message.getField(field))));
            return map;
        }
        if (value instanceof TomlArray array) {
            return plain(array.toList());
        }
        if (value instanceof List<?> list) {
            return list.stream().map(SessionJson::plain).toList();
        }
        return value instanceof EnumValueDescriptor constant ? constant.getName() : value;
    }

    private static boolean isShown(Message message, FieldDescriptor field) {
        return !field.getName().matches("format_version|warnings|notices|device|.*_key|accumulated_.*|all_alone")
                && (!field.hasPresence() || message.hasField(field));
    }
}
