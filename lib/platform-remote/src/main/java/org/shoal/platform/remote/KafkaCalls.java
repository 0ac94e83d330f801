package org.shoal.platform.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.RetriableException;
import org.shoal.platform.UnavailableException;

/** Waits for Kafka, and tells a cluster that is away from one that refuses this one request. */
final class KafkaCalls {
    private KafkaCalls() {}

    static <T> T await(KafkaAccess access, Future<T> answer) {
        try {
            return answer.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while waiting for Kafka");
        } catch (ExecutionException e) {
            throw translate(access, e);
        }
    }

    static <T> T call(KafkaAccess access, Supplier<T> request) {
        try {
            return request.get();
        } catch (KafkaException e) {
            throw translate(access, e);
        }
    }

    private static UncheckedIOException translate(KafkaAccess access, Throwable thrown) {
        Throwable root = thrown;
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof RetriableException || cause instanceof AuthenticationException) {
                return new UnavailableException("Kafka at " + access + " cannot be used: " + cause.getMessage(), cause);
            }
            root = cause;
        }
        String message = "Kafka at " + access + " refused: " + root.getMessage();
        return new UncheckedIOException(message, new IOException(message, root));
    }
}
