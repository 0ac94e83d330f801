package org.shoal.platform.bus;

import com.google.protobuf.Message;

/** Carries events between stages, at least once each. Thread-safe. */
public interface Bus {
    /** Returns once the event is safely on its way. */
    <E extends Message> void publish(Topic<E> topic, E event);
}
