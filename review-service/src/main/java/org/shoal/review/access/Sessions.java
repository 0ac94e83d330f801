package org.shoal.review.access;

import io.quarkus.oidc.AuthorizationCodeTokens;
import io.quarkus.oidc.OidcRequestContext;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.TokenStateManager;
import io.quarkus.security.AuthenticationFailedException;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Alternative;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.Key;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.crypto.spec.SecretKeySpec;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwe.ContentEncryptionAlgorithmIdentifiers;
import org.jose4j.jwe.JsonWebEncryption;
import org.jose4j.jwe.KeyManagementAlgorithmIdentifiers;
import org.jose4j.lang.JoseException;

/**
 * Keeps a browser's login in one small cookie, since nginx by default passes only 4 KB of an answer's headers. It holds
 * the ID token and the refresh token, but no access token, which the page never uses. They are taken out of their
 * Base64, so that a long list of groups compresses, and then encrypted with a key that every replica can derive.
 */
@Singleton
@Alternative
@Priority(1)
class Sessions implements TokenStateManager {
    private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();

    private final Key key;

    Sessions(Access access) throws NoSuchAlgorithmException {
        String secret =
                "session " + access.issuer().map(Access.Issuer::clientSecret).orElse("");
        key = new SecretKeySpec(
                MessageDigest.getInstance("SHA-256").digest(secret.getBytes(StandardCharsets.UTF_8)), "AES");
    }

    @Override
    public Uni<String> createTokenState(
            RoutingContext context,
            OidcTenantConfig tenant,
            AuthorizationCodeTokens tokens,
            OidcRequestContext<String> request) {
        try {
            return Uni.createFrom()
                    .item(sealed(tokens.getIdToken(), Objects.requireNonNullElse(tokens.getRefreshToken(), "")));
        } catch (IOException | JoseException e) {
            return Uni.createFrom().failure(e);
        }
    }

    /** A cookie of another secret, or of a release that wrote it otherwise, leads to the login. */
    @Override
    public Uni<AuthorizationCodeTokens> getTokens(
            RoutingContext context,
            OidcTenantConfig tenant,
            String cookie,
            OidcRequestContext<AuthorizationCodeTokens> request) {
        try {
            JsonWebEncryption sealed = encryption();
            sealed.setCompactSerialization(cookie);
            DataInputStream content = new DataInputStream(new ByteArrayInputStream(sealed.getPlaintextBytes()));
            String id = read(content);
            String refresh = read(content);
            return Uni.createFrom().item(new AuthorizationCodeTokens(id, null, refresh.isEmpty() ? null : refresh));
        } catch (IOException | JoseException e) {
            return Uni.createFrom().failure(new AuthenticationFailedException(e));
        }
    }

    @Override
    public Uni<Void> deleteTokens(
            RoutingContext context, OidcTenantConfig tenant, String cookie, OidcRequestContext<Void> request) {
        return Uni.createFrom().voidItem();
    }

    private String sealed(String... tokens) throws IOException, JoseException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream content = new DataOutputStream(bytes);
        for (String token : tokens) {
            String[] parts = token.split("\\.", -1);
            content.writeInt(parts.length);
            for (String part : parts) {
                Optional<byte[]> decoded = decoded(part);
                byte[] kept = decoded.orElseGet(() -> part.getBytes(StandardCharsets.UTF_8));
                content.writeBoolean(decoded.isPresent());
                content.writeInt(kept.length);
                content.write(kept);
            }
        }
        JsonWebEncryption sealed = encryption();
        sealed.setAlgorithmHeaderValue(KeyManagementAlgorithmIdentifiers.DIRECT);
        sealed.setEncryptionMethodHeaderParameter(ContentEncryptionAlgorithmIdentifiers.AES_256_GCM);
        sealed.enableDefaultCompression();
        sealed.setPlaintext(bytes.toByteArray());
        return sealed.getCompactSerialization();
    }

    private JsonWebEncryption encryption() {
        JsonWebEncryption encryption = new JsonWebEncryption();
        encryption.setKey(key);
        encryption.setAlgorithmConstraints(new AlgorithmConstraints(
                AlgorithmConstraints.ConstraintType.PERMIT, KeyManagementAlgorithmIdentifiers.DIRECT));
        return encryption;
    }

    /** Empty unless encoding it gives the same text again: a refresh token may be anything. */
    private static Optional<byte[]> decoded(String part) {
        return Optional.of(part)
                .filter(text -> text.matches("[\\w-]*") && text.length() % 4 != 1)
                .map(Base64.getUrlDecoder()::decode)
                .filter(bytes -> BASE64.encodeToString(bytes).equals(part));
    }

    private static String read(DataInputStream content) throws IOException {
        List<String> parts = new ArrayList<>();
        for (int left = content.readInt(); left > 0; left--) {
            boolean decoded = content.readBoolean();
            byte[] kept = content.readNBytes(content.readInt());
            parts.add(decoded ? BASE64.encodeToString(kept) : new String(kept, StandardCharsets.UTF_8));
        }
        return String.join(".", parts);
    }
}
