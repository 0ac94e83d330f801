package org.shoal.platform.remote;

import io.minio.errors.ErrorResponseException;
import io.minio.errors.InvalidResponseException;
import io.minio.errors.MinioException;
import io.minio.errors.ServerException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shoal.model.BadInputException;
import org.shoal.model.FullDisk;
import org.shoal.platform.UnavailableException;

/**
 * Makes S3 requests, and decides whose fault a refusal is.
 *
 * <p>No list could hold every way in which a store can be full, locked or misconfigured. So each refusal is an outage,
 * which its operator can mend, unless it is shown to concern this one object: the store says that the request itself is
 * wrong, or it takes a like request for another key.
 */
final class S3Calls {
    private static final Duration PAUSE = Duration.ofMillis(250);

    /** The answers that blame the key or the content. */
    private static final Pattern IMPOSSIBLE = Pattern.compile(
            ".*(KeyTooLong|InvalidObjectName|NameTooLong|ParentIsObject|ExistsAsDirectory|EntityTooLarge).*");

    /** The SDK keeps the status of an answer that is no XML only in its message. */
    private static final Pattern STATUS = Pattern.compile("Response code: (\\d{3})");

    private final S3Access access;
    private final Duration patience;

    interface Request<T> {
        T send() throws MinioException, IOException;
    }

    /** Asks the store for the like of a request that it has refused, with another key. */
    interface Control {
        Control NONE = status -> false;

        /** Whether that is taken, where an answer of this status leaves a doubt. */
        boolean passes(int status) throws MinioException, IOException;
    }

    S3Calls(S3Access access, Duration patience) {
        this.access = access;
        this.patience = patience;
    }

    /** An answer to a HEAD has no body, and the SDK guesses its code from the status. MinIO gives it in a header. */
    static String code(ErrorResponseException refusal) {
        return Objects.requireNonNullElse(
                refusal.response().header("x-minio-error-code"),
                String.valueOf(refusal.errorResponse().code()));
    }

    /** Empty if there is no such object. */
    static <T> Request<Optional<T>> orAbsent(Request<T> request) {
        return () -> {
            try {
                return Optional.of(request.send());
            } catch (ErrorResponseException e) {
                if (code(e).equals("NoSuchKey")) {
                    return Optional.empty();
                }
                throw e;
            }
        };
    }

    <T> T call(String key, Request<T> request) {
        return call(key, Control.NONE, request);
    }

    <T> T call(String key, Control control, Request<T> request) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            try {
                return request.send();
            } catch (IllegalArgumentException e) {
                throw new BadInputException(key + " cannot be an object's key: " + e.getMessage() + ".", e);
            } catch (MinioException | IOException | IllegalStateException | CompletionException e) {
                Throwable fault = unwrap(e);
                if (IMPOSSIBLE.matcher(kind(fault)).matches()) {
                    throw new BadInputException(
                            "The object store cannot hold " + key + ": " + describe(fault)
                                    + ". Rename the file, or its folder.",
                            fault);
                }
                if (FullDisk.caused(fault)) {
                    throw new UncheckedIOException(new IOException(fault.getMessage(), fault));
                }
                if (System.nanoTime() - deadline >= 0 || Thread.currentThread().isInterrupted()) {
                    throw lasting(key, fault, control);
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }

    private UncheckedIOException lasting(String key, Throwable fault, Control control) {
        if (passes(control, status(fault))) {
            String message = "The object store at " + access + " refused " + key + ": " + describe(fault);
            return new UncheckedIOException(message, new IOException(message, fault));
        }
        return new UnavailableException(
                "store", kind(fault), "The object store at " + access + " cannot be used: " + describe(fault), fault);
    }

    private static boolean passes(Control control, int status) {
        try {
            return control.passes(status);
        } catch (MinioException | IOException | IllegalStateException | CompletionException refusedToo) {
            return false;
        }
    }

    /** The SDK wraps a network fault in several ways. */
    private static Throwable unwrap(Throwable thrown) {
        Throwable cause = thrown.getCause();
        boolean wrapper = thrown instanceof RuntimeException || thrown.getClass() == MinioException.class;
        return wrapper && cause != null ? unwrap(cause) : thrown;
    }

    /** 0 if there was no answer. */
    private static int status(Throwable fault) {
        if (fault instanceof ErrorResponseException refusal) {
            return refusal.response().code();
        }
        if (fault instanceof ServerException failure) {
            return failure.statusCode();
        }
        Matcher status = STATUS.matcher(String.valueOf(fault.getMessage()));
        return fault instanceof InvalidResponseException && status.find() ? Integer.parseInt(status.group(1)) : 0;
    }

    /** In one word. */
    private static String kind(Throwable fault) {
        if (fault instanceof ErrorResponseException refusal) {
            return code(refusal);
        }
        return status(fault) == 0 ? "NoAnswer" : "Status" + status(fault);
    }

    private static String describe(Throwable fault) {
        return fault instanceof ErrorResponseException refusal
                ? code(refusal) + " ("
                        + Objects.requireNonNullElse(
                                refusal.response().header("x-minio-error-desc"),
                                String.valueOf(refusal.errorResponse().message()))
                        + ")"
                : String.valueOf(fault.getMessage());
    }
}
