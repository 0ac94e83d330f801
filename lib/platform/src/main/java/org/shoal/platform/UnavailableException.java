package org.shoal.platform;

import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * The store, the bus or a disk cannot be used until someone mends it. That is no job's fault: the work waits, and no
 * try is used up.
 */
public final class UnavailableException extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    private final String part;
    private final String kind;

    /** {@code part} is {@code store}, {@code bus} or {@code disk}, and {@code kind} says in a word what ails it. */
    public UnavailableException(String part, String kind, String message, Throwable cause) {
        super(message, new IOException(message, cause));
        this.part = part;
        this.kind = kind;
    }

    public String part() {
        return part;
    }

    public String kind() {
        return kind;
    }
}
