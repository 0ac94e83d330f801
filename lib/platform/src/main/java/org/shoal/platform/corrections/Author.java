package org.shoal.platform.corrections;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * Who saved a correction, and when.
 *
 * @param name a user's, or that of a file; may be empty
 * @param at in ISO 8601; empty if it was not recorded
 */
public record Author(String name, String at) {

    static Author now(String name) {
        return new Author(name, Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    }
}
