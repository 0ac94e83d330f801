package org.shoal.training.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** The variables {@code SHOAL_TRAINING_*}. */
@ConfigMapping(prefix = "shoal.training")
public interface TrainingConfig {
    /** A Kubernetes Job as YAML, of which each training gets a copy. Without one, the service trains by itself. */
    Optional<Path> jobTemplate();

    /** The most Jobs at once, running or waiting for a node. */
    @WithDefault("2")
    int maxJobs();

    /** How often the Jobs are looked at. */
    @WithDefault("3s")
    Duration pollInterval();

    /** How long a pod that has a node may fail to start, as when its image cannot be pulled. */
    @WithDefault("15m")
    Duration startTimeout();
}
