package org.shoal.platform.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RecordTooLargeException;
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

    /** Only the record itself can be at fault. All else, from a broker that is down to a missing right, is an outage. */
    private static UncheckedIOException translate(KafkaAccess access, Throwable thrown) {
        Throwable fault = ExceptionUtils.getThrowableList(thrown).stream()
                .filter(ApiException.class::isInstance)
                .findFirst()
                .orElse(ExceptionUtils.getRootCause(thrown));
        if (fault instanceof RecordTooLargeException || fault instanceof InvalidRecordException) {
            String message = "Kafka at " + access + " refused: " + fault.getMessage();
            return new UncheckedIOException(message, new IOException(message, fault));
        }
        return new UnavailableException(
                "bus",
                fault.getClass().getSimpleName().replace("Exception", ""),
                "Kafka at " + access + " cannot be used: " + fault.getMessage(),
                fault);
    }
}
