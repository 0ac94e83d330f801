package org.shoal.platform;

import org.shoal.platform.bus.Bus;
import org.shoal.platform.store.ObjectStore;

/** All that stages share. */
public record Platform(ObjectStore store, Bus bus) {}
