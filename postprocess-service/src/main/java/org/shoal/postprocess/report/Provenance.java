package org.shoal.postprocess.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shoal.model.trajectory.Finding;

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
        Map<Finding.Place, byte[]> findingPictures,
        List<TrainingStep> training,
        Optional<CascadeHistory> cascade) {}
