package org.shoal.platform.bus;

import com.google.protobuf.Message;

/** Carries events between stages, at least once each. Thread-safe. */
public interface Bus {
    /** Returns once the event is safely on its way. */
    <E extends Message> void publish(Topic<E> topic, E event);

    /** Whether anyone outside this process can read the public topics. If not, their bulk need not be made. */
    default boolean hasOutsideReaders() {
        return false;
    }
}
