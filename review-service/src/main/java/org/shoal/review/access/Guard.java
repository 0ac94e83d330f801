package org.shoal.review.access;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Sees each request before anything else does. It keeps other web pages out, with or without a login. */
@Singleton
class Guard {
    /** They say up or down and no more, and a kubelet asks for them by the pod's address. */
    static final Set<String> PROBES = Set.of("/q/health/live", "/q/health/ready");

    private static final int BEFORE_LOGIN = 1000;
    private static final String UPLOADS = "/api/v1/videos";
    private static final long MAX_BODY_BYTES = 4 << 20;
    private static final String POLICY = "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none';"
            + " form-action 'self'; frame-ancestors 'none'";

    private final Access access;

    private record Objection(int status, String message) {}

    Guard(Access access) {
        this.access = access;
    }

    void register(@Observes Filters filters) {
        filters.register(this::check, BEFORE_LOGIN);
    }

    private void check(RoutingContext context) {
        context.response()
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Cross-Origin-Resource-Policy", "same-origin")
                .putHeader("Referrer-Policy", "same-origin");
        context.addHeadersEndHandler(ended -> {
            if (!context.response().headers().contains("Content-Security-Policy")) {
                context.response().putHeader("Content-Security-Policy", POLICY);
            }
        });
        HttpServerRequest request = context.request();
        String path = context.normalizedPath();
        Optional<Objection> objection = PROBES.contains(path)
                ? Optional.empty()
                : origin(request, path).or(() -> anonymity(request, path)).or(() -> size(request, path));
        objection.ifPresentOrElse(found -> refuse(context, found), context::next);
    }

    private Optional<Objection> origin(HttpServerRequest request, String path) {
        String host = request.authority() == null
                ? ""
                : request.authority().host()
                        + (request.authority().port() < 0
                                ? ""
                                : ":" + request.authority().port());
        if (!access.allowsHost(host)) {
            return Optional.of(new Objection(
                    403, "Shoal is not served under this host name. Open it by localhost, or set SHOAL_REVIEW_URL."));
        }
        String origin = request.getHeader("Origin");
        // A link may lead to the page, and so does the way back from a login.
        boolean opensPage = request.method() == HttpMethod.GET
                && path.equals("/")
                && "document".equals(request.getHeader("Sec-Fetch-Dest"));
        String site = Objects.requireNonNullElse(request.getHeader("Sec-Fetch-Site"), "none");
        boolean foreign = origin != null && !access.allowsOrigin(origin, host) || !site.matches("none|same-origin");
        return foreign && !opensPage
                ? Optional.of(new Objection(403, "Other web pages may not use Shoal."))
                : Optional.empty();
    }

    /** A program wants a plain refusal, where the login would send it a redirect. */
    private Optional<Objection> anonymity(HttpServerRequest request, String path) {
        boolean anonymous = !String.valueOf(request.getHeader("Authorization")).matches("(?i)bearer .+")
                && !String.valueOf(request.getHeader("Cookie")).contains("q_session");
        return access.issuer().isPresent() && path.startsWith("/api/") && anonymous
                ? Optional.of(new Objection(401, "Log in, or send a bearer token."))
                : Optional.empty();
    }

    private static Optional<Objection> size(HttpServerRequest request, String path) {
        if (request.method() != HttpMethod.POST && request.method() != HttpMethod.PUT) {
            return Optional.empty();
        }
        String length = request.getHeader("Content-Length");
        if (length == null) {
            boolean streams =
                    request.getHeader("Transfer-Encoding") != null || request.getHeader("Content-Type") != null;
            return streams ? Optional.of(new Objection(411, "Send the body with a Content-Length.")) : Optional.empty();
        }
        return path.equals(UPLOADS) || length.matches("\\d{1,9}") && Long.parseLong(length) <= MAX_BODY_BYTES
                ? Optional.empty()
                : Optional.of(new Objection(413, "The request is larger than 4 MB."));
    }

    private static void refuse(RoutingContext context, Objection objection) {
        if (objection.status() == 401) {
            context.response().putHeader("WWW-Authenticate", "Bearer");
        }
        context.response()
                .setStatusCode(objection.status())
                .putHeader("Content-Type", "application/json")
                .end(JsonObject.of("message", objection.message()).encode());
        // An unread body would hold the connection up.
        context.request().resume();
    }
}
