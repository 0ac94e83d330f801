package org.shoal.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What the settings files of idtracker.ai 5 and 6 hold beyond Shoal's own keys. */
final class IdtrackeraiKeys {
    private static final String REDUCTION = "resolution_reduction";

    private static final Map<String, String> RENAMED = Map.of(
            "session",
            "name",
            "minimum_number_of_frames_to_be_a_candidate_for_accumulation",
            "min_n_frames_to_be_a_candidate_for_accumulation");

    /** Keys that were gone by version 6.0.0, and so date a file. */
    private static final Set<String> BEFORE_VERSION_6 = Set.of(
            "session",
            "convert_trajectories_to_csv_and_json",
            "add_time_column_to_csv",
            "protocol3_action",
            "threshold_acceptable_accumulation",
            "maximum_number_of_parachute_accumulations",
            "max_ratio_of_pretrained_images");

    private static final List<Unused> UNUSED = List.of(
            new Unused("number_of_parallel_workers|number_of_jobs_for_.*", "Shoal uses the cores it is given"),
            new Unused(
                    "bounding_box_images_[io]n_ram|contrastive_max_mbytes|data_policy",
                    "Shoal manages its working data itself"),
            new Unused("device|torch_compile", "Shoal does not use PyTorch"),
            new Unused("convert_trajectories_to_csv_and_json", "trajectories_formats chooses the files"),
            new Unused("add_time_column_to_csv", "the time column is always written"),
            new Unused("identity_transfer", "knowledge_transfer_folder implies it"),
            new Unused(
                    REDUCTION,
                    "Shoal sizes its crops itself and takes area_ths in full-size pixels (frame_scale shrinks frames)"),
            new Unused("id_image_size|identification_image_size", "Shoal sizes its crops itself"),
            new Unused(
                    "setup_points|identities_(labels|groups|colors)|length_calibrations|track|load|settings",
                    "it belongs to idtracker.ai's own programs"),
            new Unused(
                    "(disable_)?contrastive(_min_accumulation|_batchsize|_silhouette_target|_patience)?"
                            + "|protocol3_action|idcnn_network_name|.*_(dcd|idcnn|crossing_detector|pretraining)"
                            + "|.*_accumulations?|.*_(per_animal|pretrained_images)|learning_(percentage|ratio)_difference_.*"
                            + "|(certainty|fixed_identity)_threshold|vel_percentile|validation_proportion"
                            + "|model_area_sd_tolerance|batch_size_predictions.*|ratio_(old|new)",
                    "it tunes idtracker.ai's own training"));

    private IdtrackeraiKeys() {}

    private record Unused(String keys, String reason) {}

    /** For a key that Shoal does not read: why not, if idtracker.ai knows it. */
    static Optional<String> whyUnused(String key) {
        return UNUSED.stream()
                .filter(unused -> Pattern.matches(unused.keys(), key))
                .map(Unused::reason)
                .findFirst();
    }

    /** One layer of settings under the present names and meanings. */
    static Map<String, Entry> modernise(Map<String, Entry> layer, List<String> notices) {
        Map<String, Entry> modern = new LinkedHashMap<>();
        layer.forEach((key, entry) -> {
            String name = RENAMED.getOrDefault(key, key);
            if (name.equals(key) || !layer.containsKey(name)) {
                modern.put(name, entry);
            }
        });
        Entry reduction = layer.get(REDUCTION);
        if (reduction != null && reduction.value() instanceof Number number) {
            double scale = number.doubleValue();
            if (scale == 1) {
                modern.remove(REDUCTION);
            } else if (scale > 0 && scale < 1 && layer.keySet().stream().anyMatch(BEFORE_VERSION_6::contains)) {
                modern.remove(REDUCTION);
                modern.putIfAbsent("frame_scale", reduction);
                modern.computeIfPresent("area_ths", (key, areas) -> areas.with(fullSize(areas.value(), scale)));
                notices.add(reduction.origin() + ": this file is from idtracker.ai 5, so " + REDUCTION
                        + " shrinks the frames, and area_ths counts shrunken pixels.");
            }
        }
        return modern;
    }

    private static Object fullSize(Object areas, double scale) {
        if (areas instanceof List<?> items) {
            return items.stream().map(item -> fullSize(item, scale)).toList();
        }
        return areas instanceof Number area ? (Object) (area.doubleValue() / (scale * scale)) : areas;
    }
}
