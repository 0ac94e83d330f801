package org.shoal.review.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.shoal.model.BadInputException;
import org.shoal.platform.UnavailableException;
import org.shoal.review.installation.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns what went wrong into a status and a message for a person. */
class ErrorResponses {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorResponses.class);

    /** The body of every refusal. */
    record Message(String message) {}

    @ServerExceptionMapper
    Response refusal(Refusal refusal) {
        return answer(refusal.status(), String.valueOf(refusal.getMessage()));
    }

    @ServerExceptionMapper
    Response badInput(BadInputException fault) {
        return answer(400, String.valueOf(fault.getMessage()));
    }

    @ServerExceptionMapper
    Response mismatch(MismatchedInputException fault) {
        return malformed(fault);
    }

    @ServerExceptionMapper
    Response malformed(JsonProcessingException fault) {
        if (ExceptionUtils.getRootCause(fault) instanceof BadInputException cause) {
            return badInput(cause);
        }
        String field = fault instanceof JsonMappingException mapping
                ? mapping.getPath().stream()
                        .map(JsonMappingException.Reference::getFieldName)
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining("."))
                : "";
        return answer(
                400,
                (field.isEmpty()
                                ? "The body is not the JSON that this route takes"
                                : field + " is unknown or of the wrong kind")
                        + ". See /api/v1/openapi.");
    }

    @ServerExceptionMapper
    Response protocol(WebApplicationException fault) {
        Response.StatusType status = fault.getResponse().getStatusInfo();
        return fault.getCause() instanceof JsonProcessingException cause
                ? malformed(cause)
                : answer(status.getStatusCode(), status.getReasonPhrase() + ". See /api/v1/openapi.");
    }

    @ServerExceptionMapper
    Response storage(UncheckedIOException fault) {
        LOG.warn("A request failed: {}", fault.getMessage());
        return answer(fault instanceof UnavailableException ? 503 : 500, String.valueOf(fault.getMessage()));
    }

    private static Response answer(int status, String message) {
        // A presigned URL lets its reader into the store.
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .entity(new Message(message.replaceAll("\\?X-Amz-\\S*", "")))
                .build();
    }
}
