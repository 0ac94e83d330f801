package org.shoal.postprocess.report;

import java.util.List;
import java.util.Optional;

/**
 * What a report tells beside the trajectories.
 *
 * @param revision 0 for the tracker's own result
 * @param settings in effect, as TOML
 * @param stillPng a frame with its blobs outlined; empty if there is none
 */
public record Provenance(
        String job,
        String video,
        int revision,
        String settings,
        int stillFrame,
        byte[] stillPng,
        List<TrainingStep> training,
        Optional<CascadeHistory> cascade) {}
