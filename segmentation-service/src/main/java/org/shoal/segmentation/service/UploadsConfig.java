package org.shoal.segmentation.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** The variables {@code SHOAL_UPLOADS_*}. */
@ConfigMapping(prefix = "shoal.uploads")
public interface UploadsConfig {
    /** How long an upload waits for files that arrive with it. */
    @WithDefault("2s")
    Duration settle();

    /** The least time between two listings of the videos bucket. */
    @WithDefault("30s")
    Duration listingInterval();

    /** A folder that holds the videos bucket's objects as files, to be listed in its place. */
    Optional<Path> listingFolder();

    /** The least time between two listings of the results bucket, which find corrections. */
    @WithDefault("5m")
    Duration resultsListingInterval();

    Optional<Path> resultsListingFolder();
}
