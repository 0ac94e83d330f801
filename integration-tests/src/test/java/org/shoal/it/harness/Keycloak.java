package org.shoal.it.harness;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.awaitility.Awaitility;
import org.shoal.cli.serve.Loopback;

/**
 * The Keycloak that {@code SHOAL_KEYCLOAK} names, on loopback, with a certificate from an authority made for the test.
 * Each user's password is their name. The page's tokens last a few seconds, so that sessions must be refreshed.
 */
public final class Keycloak implements AutoCloseable {
    public static final String SECRET = "a secret of the test";
    public static final Duration TOKEN_LIFE = Duration.ofSeconds(6);

    private final Path folder;
    private final String address = "https://" + Loopback.HOST + ":" + Loopback.freePort();
    private final Command server;
    private final HttpClient client;

    /** {@code groups} are each user's. They are in a token only if the scope {@code groups} is asked for. */
    public Keycloak(Path folder, String page, Map<String, List<String>> groups)
            throws IOException, GeneralSecurityException {
        this.folder = folder;
        makeCertificates();
        Path home = Path.of(
                Objects.requireNonNull(System.getenv("SHOAL_KEYCLOAK"), "SHOAL_KEYCLOAK is not set; see .ci/install"));
        Files.writeString(
                Files.createDirectories(home.resolve("data/import")).resolve("institute.json"),
                new Gson().toJson(realm(page, groups)));
        server = Command.start(
                Map.of("JAVA_OPTS_APPEND", "-XX:TieredStopAtLevel=1", "JAVA_OPTS_KC_HEAP", "-Xmx512m"),
                home.resolve("bin/kc.sh"),
                "start",
                "--optimized",
                "--import-realm",
                "--cache=local",
                "--hostname=" + address,
                "--http-host=" + Loopback.HOST,
                "--https-port=" + URI.create(address).getPort(),
                "--https-certificate-file=" + certificate(),
                "--https-certificate-key-file=" + key());
        client = HttpClient.newBuilder()
                .sslContext(trust())
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
    }

    public void awaitReady() {
        Awaitility.await()
                .atMost(Installed.LIMIT)
                .until(() -> server.text().contains("Listening on")
                        || !server.process().isAlive());
        if (!server.process().isAlive()) {
            throw new AssertionError(server.text());
        }
    }

    public String issuer() {
        return address + "/realms/institute";
    }

    public Path authority() {
        return folder.resolve("ca.crt");
    }

    /** For 127.0.0.1, so any server of the test can use it. */
    public Path certificate() {
        return folder.resolve("server.crt");
    }

    public Path key() {
        return folder.resolve("server.key");
    }

    /** A program's token, made out to the page. */
    public String token(String user) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(issuer() + "/protocol/openid-connect/token"))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(
                        "grant_type=password&client_id=scripts&scope=groups&username=" + user + "&password=" + user))
                .build();
        return JsonParser.parseString(client.send(request, HttpResponse.BodyHandlers.ofString())
                        .body())
                .getAsJsonObject()
                .get("access_token")
                .getAsString();
    }

    @Override
    public void close() {
        server.process().descendants().forEach(ProcessHandle::destroyForcibly);
        server.process().destroyForcibly().onExit().join();
    }

    private static Map<String, Object> realm(String page, Map<String, List<String>> groups) {
        Map<String, Object> groupsMapper =
                mapper("oidc-group-membership-mapper", Map.of("claim.name", "groups", "full.path", "false"));
        Map<String, Object> nameMapper = mapper(
                "oidc-usermodel-attribute-mapper",
                Map.of("claim.name", "preferred_username", "user.attribute", "username"));
        Map<String, Object> audience = mapper("oidc-audience-mapper", Map.of("included.client.audience", "shoal"));
        return Map.of(
                "realm", "institute",
                "enabled", true,
                "clientScopes", List.of(scope("groups", groupsMapper), scope("profile", nameMapper)),
                "groups",
                        groups.values().stream()
                                .flatMap(List::stream)
                                .distinct()
                                .map(name -> Map.of("name", name))
                                .toList(),
                "users",
                        groups.keySet().stream()
                                .map(name -> Map.of(
                                        "username",
                                        name,
                                        "enabled",
                                        true,
                                        "email",
                                        name + "@example.org",
                                        "firstName",
                                        name,
                                        "lastName",
                                        name,
                                        "groups",
                                        groups.get(name),
                                        "credentials",
                                        List.of(Map.of("type", "password", "value", name))))
                                .toList(),
                "clients",
                        List.of(
                                Map.of(
                                        "clientId",
                                        "shoal",
                                        "secret",
                                        SECRET,
                                        "redirectUris",
                                        List.of(page + "/"),
                                        "defaultClientScopes",
                                        List.of("profile"),
                                        "optionalClientScopes",
                                        List.of("groups"),
                                        "attributes",
                                        Map.of("access.token.lifespan", "" + TOKEN_LIFE.toSeconds())),
                                Map.of(
                                        "clientId",
                                        "scripts",
                                        "publicClient",
                                        true,
                                        "directAccessGrantsEnabled",
                                        true,
                                        "defaultClientScopes",
                                        List.of("profile"),
                                        "optionalClientScopes",
                                        List.of("groups"),
                                        "protocolMappers",
                                        List.of(audience))));
    }

    private static Map<String, Object> scope(String name, Map<String, Object> mapper) {
        return Map.of("name", name, "protocol", "openid-connect", "protocolMappers", List.of(mapper));
    }

    private static Map<String, Object> mapper(String kind, Map<String, String> own) {
        Map<String, String> config = new HashMap<>(own);
        config.putAll(Map.of("id.token.claim", "true", "access.token.claim", "true"));
        return Map.of("name", kind, "protocol", "openid-connect", "protocolMapper", kind, "config", config);
    }

    private void makeCertificates() {
        Path authorityKey = folder.resolve("ca.key");
        Command.start(
                        Map.of(),
                        "openssl",
                        "req",
                        "-x509",
                        "-newkey",
                        "rsa:2048",
                        "-nodes",
                        "-subj",
                        "/CN=Authority of the test",
                        "-keyout",
                        authorityKey,
                        "-out",
                        authority())
                .succeeded();
        Command.start(
                        Map.of(),
                        "openssl",
                        "req",
                        "-x509",
                        "-newkey",
                        "rsa:2048",
                        "-nodes",
                        "-subj",
                        "/CN=" + Loopback.HOST,
                        "-addext",
                        "subjectAltName=IP:" + Loopback.HOST,
                        "-addext",
                        "basicConstraints=CA:FALSE",
                        "-CA",
                        authority(),
                        "-CAkey",
                        authorityKey,
                        "-keyout",
                        key(),
                        "-out",
                        certificate())
                .succeeded();
    }

    private SSLContext trust() throws IOException, GeneralSecurityException {
        KeyStore trusted = KeyStore.getInstance("PKCS12");
        trusted.load(null, null);
        try (InputStream pem = Files.newInputStream(authority())) {
            trusted.setCertificateEntry(
                    "ca", CertificateFactory.getInstance("X.509").generateCertificate(pem));
        }
        TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        managers.init(trusted);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, managers.getTrustManagers(), null);
        return context;
    }
}
