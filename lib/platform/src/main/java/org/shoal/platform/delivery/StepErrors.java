package org.shoal.platform.delivery;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.shoal.model.FullDisk;
import org.shoal.platform.UnavailableException;
import org.shoal.platform.bus.Abridged;
import org.shoal.platform.status.Statuses;
import org.shoal.proto.Stage;
import org.shoal.proto.StoredTries;

/** What a step threw, sorted by kind and put into words. */
final class StepErrors {
    static final String CRASH =
            "the process stopped or hung without any message, which usually means that it ran out of memory";

    private static final int MAX_CAUSES = 20;

    private StepErrors() {}

    /** The first of a kind among the causes, since thread pools wrap what their tasks throw. */
    static <T extends Throwable> Optional<T> cause(Throwable thrown, Class<T> kind) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .filter(kind::isInstance)
                .map(kind::cast)
                .findFirst();
    }

    /** What an operator can mend: a server, or this machine's own disk. */
    static Optional<UnavailableException> outage(Throwable thrown) {
        return cause(thrown, UnavailableException.class)
                .or(() -> Optional.of(thrown)
                        .filter(FullDisk::caused)
                        .map(full -> new UnavailableException(
                                "disk", "Full", "This service's disk is full: " + full.getMessage(), full)));
    }

    static String unhandled(String job, String reason) {
        return "Shoal could not handle this job. This is no fault of yours: show this message to whoever runs Shoal. Then run: shoal retry "
                + job + ". Last fault: " + reason;
    }

    /** A presigned URL lets its reader into the store, so it is kept out of anything public. */
    static String withoutSignatures(String text) {
        return Abridged.text(text.replaceAll("\\?X-Amz-\\S*", ""));
    }

    static String describe(Throwable thrown) {
        return withoutSignatures(thrown.toString());
    }

    static String reason(StoredTries tries) {
        return tries.getError().isEmpty() ? CRASH : tries.getError();
    }

    static String gaveUp(Stage stage, String job, StoredTries tries) {
        boolean memory = tries.getError().isEmpty() || tries.getError().contains("OutOfMemory");
        return String.format(
                Locale.ROOT,
                "The %s service failed %d times on this video. %s Then run: shoal retry %s. Last fault: %s",
                Statuses.word(stage),
                tries.getCount(),
                memory
                        ? "Ask whoever runs Shoal to give that service more memory, or track a shorter stretch."
                        : "This is no fault of yours: show this message to whoever runs Shoal.",
                job,
                reason(tries));
    }
}
