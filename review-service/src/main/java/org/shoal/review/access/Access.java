package org.shoal.review.access;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.shoal.model.BadInputException;

/**
 * The variables {@code SHOAL_REVIEW_*}.
 *
 * @param url where people open the page, if that is not on loopback
 * @param labs empty if whoever is admitted sees every job
 */
public record Access(Optional<URI> url, Optional<Issuer> issuer, Optional<Labs> labs) {
    private static final String PREFIX = "SHOAL_REVIEW_";
    private static final Set<String> LOOPBACK_NAMES = Set.of("localhost", "127.0.0.1", "[::1]");

    /**
     * An OIDC provider, and this service as its client.
     *
     * @param audience what a token must be made out to
     * @param role what a user must have among the values of {@code rolesClaim}; without one, every user may enter
     * @param scopes to ask for, beside {@code openid}
     * @param authority the certificate of a private authority that has signed the issuer's
     *
     */
    public record Issuer(
            URI url,
            String clientId,
            String clientSecret,
            String audience,
            Optional<String> role,
            String rolesClaim,
            List<String> scopes,
            Optional<Path> authority) {
        /** Leaves the secret out. */
        @Override
        public String toString() {
            return url.toString();
        }
    }

    /** Refuses to serve an address that other machines can reach with no login, unless that is asked for. */
    public static Access from(Map<String, String> environment, String address) {
        Variables variables = new Variables(environment);
        Optional<Issuer> issuer = variables.url("OIDC_ISSUER").map(variables::issuer);
        if (issuer.isEmpty()
                && !isLoopback(address)
                && !variables.get("NO_LOGIN").equals(Optional.of("true"))) {
            throw new BadInputException("The review service would listen on " + address
                    + " with no login, so anyone who reaches it could read, upload and change results. Set " + PREFIX
                    + "OIDC_ISSUER with its client's id and secret. If something else guards it, set " + PREFIX
                    + "NO_LOGIN=true.");
        }
        Optional<URI> url = variables.url("URL");
        if (url.filter(given -> !given.getPath().matches("/?")).isPresent()) {
            throw new BadInputException(PREFIX + "URL may have no path: the page needs a host name of its own.");
        }
        Optional<Labs> labs = variables.get("LABS").map(json -> Labs.parse(json, variables.get("ADMIN_ROLE")));
        if (labs.isPresent() && issuer.isEmpty()) {
            throw new BadInputException(
                    Labs.VARIABLE + " needs a login, to know who is in which lab. Set " + PREFIX + "OIDC_ISSUER.");
        }
        return new Access(url, issuer, labs);
    }

    /** A page whose own name has been pointed at this machine sends that name, and must not be answered. */
    boolean allowsHost(String header) {
        String name = header.toLowerCase(Locale.ROOT).replaceFirst(":\\d+$", "");
        return LOOPBACK_NAMES.contains(name)
                || url.filter(own -> own.getHost().equalsIgnoreCase(name)).isPresent();
    }

    /** Whether a request from a page at this origin, sent to this host, comes from Shoal's own page. */
    boolean allowsOrigin(String origin, String host) {
        return origin.equalsIgnoreCase("http://" + host) && !isSecureName(host)
                || url.filter(own -> origin.equalsIgnoreCase(own.getScheme() + "://" + own.getAuthority()))
                        .isPresent();
    }

    boolean isSecure() {
        return url.filter(own -> own.getScheme().equals("https")).isPresent();
    }

    private boolean isSecureName(String host) {
        return isSecure()
                && url.filter(own -> own.getAuthority().equalsIgnoreCase(host)).isPresent();
    }

    private static boolean isLoopback(String address) {
        try {
            return InetAddress.getByName(address).isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }

    /** An empty variable counts as unset. */
    private record Variables(Map<String, String> all) {
        Optional<String> get(String name) {
            return Optional.ofNullable(all.get(PREFIX + name))
                    .map(String::strip)
                    .filter(value -> !value.isEmpty());
        }

        Optional<URI> url(String name) {
            return get(name).map(text -> {
                String refusal =
                        PREFIX + name + " must be a URL that starts with https:// or http://, not " + text + ".";
                try {
                    URI url = new URI(text);
                    if (url.getHost() == null
                            || !String.valueOf(url.getScheme()).matches("https?")) {
                        throw new BadInputException(refusal);
                    }
                    return url;
                } catch (URISyntaxException e) {
                    throw new BadInputException(refusal, e);
                }
            });
        }

        Issuer issuer(URI url) {
            String client = required("OIDC_CLIENT_ID");
            return new Issuer(
                    url,
                    client,
                    required("OIDC_CLIENT_SECRET"),
                    get("OIDC_AUDIENCE").orElse(client),
                    get("OIDC_ROLE"),
                    get("OIDC_ROLES_CLAIM").orElse("groups"),
                    Stream.of(("profile " + get("OIDC_SCOPES").orElse("")).split("[\\s,]+"))
                            .filter(scope -> !scope.equals("openid"))
                            .distinct()
                            .toList(),
                    get("OIDC_CA_FILE").map(Variables::certificates));
        }

        private static Path certificates(String name) {
            try (InputStream content = Files.newInputStream(Path.of(name))) {
                if (!CertificateFactory.getInstance("X.509")
                        .generateCertificates(content)
                        .isEmpty()) {
                    return Path.of(name);
                }
                throw new CertificateException("it is empty");
            } catch (IOException | CertificateException e) {
                throw new BadInputException(
                        PREFIX + "OIDC_CA_FILE must name a file of certificates in PEM, and " + name + " is none.", e);
            }
        }

        private String required(String name) {
            return get(name)
                    .orElseThrow(() -> new BadInputException(
                            PREFIX + name + " is not set. Register Shoal as a confidential client of the issuer."));
        }
    }
}
