package org.shoal.training.service.gpu;

import java.time.Instant;

/**
 * One Kubernetes Job, as it is at one moment.
 *
 * @param id the {@code run} of the training that it was started for
 * @param detail why it is in this phase, in Kubernetes' words; may be empty
 * @param since when its pod got a node or, with no pod, when it was made
 */
record Run(String id, String name, Phase phase, String detail, Instant since) {
    enum Phase {
        /** It has no pod, or its pod has no node. */
        UNPLACED,
        STARTING,
        /** Its pod, its sandbox or its container cannot be made, or its image cannot be pulled. Kubernetes goes on trying. */
        STUCK,
        RUNNING,
        SUCCEEDED,
        /** Its pod was taken away, through no fault of its own. */
        EVICTED,
        /** Its pod could not use the store or the bus, as with a stale key. */
        OUTAGE,
        OUT_OF_MEMORY,
        CRASHED
    }
}
