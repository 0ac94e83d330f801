package org.shoal.platform.remote;

import io.minio.errors.ErrorResponseException;
import io.minio.errors.InvalidResponseException;
import io.minio.errors.MinioException;
import io.minio.errors.ServerException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import org.shoal.core.BadInputException;
import org.shoal.platform.UnavailableException;

/** Makes S3 requests, and tells a server that is away from one that refuses this one object. */
final class S3Calls {
    private static final Duration PAUSE = Duration.ofMillis(250);
    private static final Set<Integer> AWAY_STATUSES = Set.of(429, 502, 503, 504, 507);

    /** Answers that every request would get, until the server or its operator has put something right. */
    private static final Set<String> AWAY_CODES = Set.of(
            "ConditionalRequestConflict",
            "InvalidAccessKeyId",
            "NoSuchBucket",
            "RequestTimeTooSkewed",
            "RequestTimeout",
            "SignatureDoesNotMatch");

    private final S3Access access;
    private final Duration patience;

    interface Request<T> {
        T send() throws MinioException, IOException;
    }

    S3Calls(S3Access access, Duration patience) {
        this.access = access;
        this.patience = patience;
    }

    /** Empty if there is no such object. */
    <T> Optional<T> find(String key, Request<T> request) {
        return call(key, () -> {
            try {
                return Optional.of(request.send());
            } catch (ErrorResponseException e) {
                if (e.errorResponse().code().equals("NoSuchKey")) {
                    return Optional.empty();
                }
                throw e;
            }
        });
    }

    <T> T call(String key, Request<T> request) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            try {
                return request.send();
            } catch (IllegalArgumentException e) {
                throw new BadInputException(key + " cannot be an object's key: " + e.getMessage() + ".", e);
            } catch (MinioException | IOException | IllegalStateException | CompletionException e) {
                Throwable fault = unwrap(e);
                if (!isAway(fault)) {
                    String message = "The object store at " + access + " refused " + key + ": " + describe(fault);
                    throw new UncheckedIOException(message, new IOException(message, fault));
                }
                if (System.nanoTime() - deadline >= 0 || Thread.currentThread().isInterrupted()) {
                    throw new UnavailableException(
                            "The object store at " + access + " cannot be used: " + describe(fault), fault);
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }

    /** The SDK wraps a network fault in several ways. */
    private static Throwable unwrap(Throwable thrown) {
        Throwable cause = thrown.getCause();
        boolean wrapper = thrown instanceof RuntimeException || thrown.getClass() == MinioException.class;
        return wrapper && cause != null ? unwrap(cause) : thrown;
    }

    private static boolean isAway(Throwable fault) {
        if (fault instanceof ErrorResponseException refusal) {
            return AWAY_CODES.contains(refusal.errorResponse().code())
                    || AWAY_STATUSES.contains(refusal.response().code());
        }
        if (fault instanceof ServerException failure) {
            return AWAY_STATUSES.contains(failure.statusCode());
        }
        if (fault instanceof InvalidResponseException) {
            // A load balancer's error page. The SDK keeps its status only in the message.
            return AWAY_STATUSES.stream()
                    .anyMatch(status -> String.valueOf(fault.getMessage()).contains("Response code: " + status));
        }
        return fault instanceof IOException;
    }

    private static String describe(Throwable fault) {
        return fault instanceof ErrorResponseException refusal
                ? refusal.errorResponse().code() + " ("
                        + refusal.errorResponse().message() + ")"
                : String.valueOf(fault.getMessage());
    }
}
