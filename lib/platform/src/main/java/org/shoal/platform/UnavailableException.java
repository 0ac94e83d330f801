package org.shoal.platform;

import java.io.IOException;
import java.io.UncheckedIOException;

/** The store or the bus does not answer. That is no job's fault: the work waits, and no try is used up. */
public final class UnavailableException extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    public UnavailableException(String message, Throwable cause) {
        super(message, new IOException(message, cause));
    }
}
