package org.shoal.it.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.shoal.cli.serve.Loopback;

/** An OIDC provider on loopback. Its login page lets the one user in at once. */
final class Issuer implements AutoCloseable {
    static final String CLIENT = "shoal";
    static final String USER = "tester";
    static final String ROLE = "tracking";

    private static final Gson GSON = new Gson();

    private final KeyPair keys = newKeys();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(Loopback.HOST, 0), 0);

    Issuer() throws IOException {
        RSAPublicKey key = (RSAPublicKey) keys.getPublic();
        serve(
                "/.well-known/openid-configuration",
                () -> Map.of(
                        "issuer",
                        url(),
                        "jwks_uri",
                        url() + "/keys",
                        "authorization_endpoint",
                        url() + "/login",
                        "token_endpoint",
                        url() + "/token"));
        serve(
                "/keys",
                () -> Map.of(
                        "keys",
                        List.of(Map.of(
                                "kty",
                                "RSA",
                                "kid",
                                "1",
                                "use",
                                "sig",
                                "n",
                                encode(key.getModulus().toByteArray()),
                                "e",
                                encode(key.getPublicExponent().toByteArray())))));
        serve(
                "/token",
                () -> Map.of("token_type", "Bearer", "id_token", token(Map.of()), "access_token", token(Map.of())));
        server.createContext("/login", this::login);
        server.start();
    }

    String url() {
        return Loopback.url(server.getAddress().getPort());
    }

    /** A good token, but for the claims given. */
    String token(Map<String, Object> changed) {
        return signed(changed, keys);
    }

    /** One that claims all the right things, under someone else's key. */
    String forged() {
        return signed(Map.of(), newKeys());
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private String signed(Map<String, Object> changed, KeyPair signer) {
        long now = Instant.now().getEpochSecond();
        Map<String, Object> claims = new HashMap<>(Map.of(
                "iss",
                url(),
                "aud",
                CLIENT,
                "sub",
                "1",
                "preferred_username",
                USER,
                "groups",
                List.of(ROLE),
                "iat",
                now - 600,
                "exp",
                now + 600));
        claims.putAll(changed);
        String content = encode(GSON.toJson(Map.of("alg", "RS256", "kid", "1")).getBytes(UTF_8)) + "."
                + encode(GSON.toJson(claims).getBytes(UTF_8));
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(signer.getPrivate());
            signature.update(content.getBytes(UTF_8));
            return content + "." + encode(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private void login(HttpExchange exchange) throws IOException {
        String query = "&" + exchange.getRequestURI().getRawQuery();
        String back = URLDecoder.decode(query.replaceFirst(".*&redirect_uri=([^&]*).*", "$1"), UTF_8);
        exchange.getResponseHeaders()
                .add("Location", back + "?code=1&state=" + query.replaceFirst(".*&state=([^&]*).*", "$1"));
        exchange.sendResponseHeaders(302, -1);
        exchange.close();
    }

    private void serve(String path, Supplier<Object> json) {
        server.createContext(path, exchange -> {
            byte[] body = GSON.toJson(json.get()).getBytes(UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private static KeyPair newKeys() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
