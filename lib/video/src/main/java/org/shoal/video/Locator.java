package org.shoal.video;

/** Where the bytes of a recording's file are. */
@FunctionalInterface
public interface Locator {
    /** For keys that are paths on this machine. */
    Locator FILES = key -> key;

    /** An absolute path, or an HTTP URL that serves byte ranges. It is asked anew for each opening. */
    String locate(String key);

    /** Called when a read has failed, before it is tried again. It throws if the fault is the store's, and lasts. */
    default void recover(String key) {}
}
