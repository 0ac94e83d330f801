package org.shoal.platform.store;

import java.time.Instant;

/** An object's listing. Its {@code version} changes whenever the object is written again. */
public record ObjectInfo(String key, long size, Instant modified, String version) {}
