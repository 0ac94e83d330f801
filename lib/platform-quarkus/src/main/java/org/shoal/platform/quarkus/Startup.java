package org.shoal.platform.quarkus;

import java.io.UncheckedIOException;
import org.shoal.model.BadInputException;

/** Checks that a service makes as it starts. */
public final class Startup {
    private Startup() {}

    /** Ends the process with one line, and no stack trace, if the check refuses. */
    public static void orExit(Runnable check) {
        try {
            check.run();
        } catch (BadInputException | UncheckedIOException e) {
            System.err.println(e.getMessage());
            Runtime.getRuntime().halt(1);
        }
    }
}
