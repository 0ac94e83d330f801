package org.shoal.review.api;

import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;

/** A route is given null where a request has no body, or its JSON leaves a field out. */
final class Bodies {
    private Bodies() {}

    static <T> T required(@Nullable T value, String what) {
        if (value == null) {
            throw new BadInputException("The request needs " + what + ". See /api/v1/openapi.");
        }
        return value;
    }
}
