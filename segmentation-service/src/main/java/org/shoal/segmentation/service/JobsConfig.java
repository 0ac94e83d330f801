package org.shoal.segmentation.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** The variables {@code SHOAL_JOBS_*}. */
@ConfigMapping(prefix = "shoal.jobs")
public interface JobsConfig {
    /** How long a job may go without any report before it fails. Waiting for a busy service counts. */
    @WithDefault("48h")
    Duration timeout();

    /** How long an ended job keeps all of its working files. */
    @WithDefault("7d")
    Duration retention();

    /** The least time between two looks at those. */
    @WithDefault("5m")
    Duration checkInterval();

    /** How many jobs may be under way at once. The others wait for their turn. */
    @WithDefault("8")
    int atOnce();

    /** How many chunks of one video can be segmented at once, over all replicas. */
    @WithDefault("16")
    int chunkWindow();
}
