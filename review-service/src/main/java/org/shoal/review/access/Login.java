package org.shoal.review.access;

import io.quarkus.oidc.Oidc;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.OidcTenantConfigBuilder;
import io.quarkus.oidc.runtime.OidcTenantConfig.ApplicationType;
import io.quarkus.tls.BaseTlsConfiguration;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.quarkus.vertx.http.security.HttpSecurity;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.core.net.TrustOptions;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.shoal.platform.videos.Keys;

/** With an issuer, programs send a bearer token, and browsers are led through its login to a session cookie. */
@Singleton
class Login {
    /** How long after its token has expired a session can still be refreshed. */
    private static final Duration SESSION = Duration.ofHours(12);

    private static final String AUTHORITY = "issuer";

    void configure(@Observes Oidc oidc, Access access, TlsConfigurationRegistry tls) {
        access.issuer()
                .flatMap(Access.Issuer::authority)
                .ifPresent(file -> tls.register(AUTHORITY, new BaseTlsConfiguration() {
                    @Override
                    public TrustOptions getTrustStoreOptions() {
                        return new PemTrustOptions()
                                .addCertPath(file.toAbsolutePath().toString());
                    }
                }));
        oidc.create(access.issuer()
                .map(issuer -> tenant(issuer, access.isSecure()))
                .orElseGet(() -> OidcTenantConfig.builder().disableTenant().build()));
    }

    void protect(@Observes HttpSecurity http, Access access) {
        access.issuer().ifPresent(issuer -> {
            http.path(Guard.PROBES.toArray(String[]::new)).permit();
            issuer.role()
                    .ifPresentOrElse(
                            role -> http.path("/*")
                                    .roles(Stream.concat(
                                                    Stream.of(role),
                                                    access.labs().flatMap(Labs::administrators).stream())
                                            .toArray(String[]::new)),
                            () -> http.path("/*").authenticated());
        });
    }

    private static OidcTenantConfig tenant(Access.Issuer issuer, boolean secure) {
        OidcTenantConfigBuilder tenant = OidcTenantConfig.authServerUrl(
                        issuer.url().toString())
                .applicationType(ApplicationType.HYBRID)
                .clientId(issuer.clientId())
                .credentials(issuer.clientSecret());
        issuer.authority().ifPresent(file -> tenant.tlsConfigurationName(AUTHORITY));
        // Sessions encrypts its cookie as a whole.
        tenant.tokenStateManager().encryptionRequired(false).end();
        tenant.roles().roleClaimPath(issuer.rolesClaim()).end();
        tenant.token()
                .audience(issuer.audience(), issuer.clientId())
                .allowJwtIntrospection(false)
                .allowOpaqueTokenIntrospection(false)
                .refreshExpired()
                .end();
        return tenant.authentication()
                .redirectPath("/")
                .scopes(issuer.scopes())
                .pkceRequired()
                // Every replica must be able to finish a login that another began.
                .stateSecret(Keys.digest(List.of("state", issuer.clientSecret()))
                        + Keys.digest(List.of("key", issuer.clientSecret())))
                .sessionAgeExtension(SESSION)
                .forceRedirectHttpsScheme(secure)
                .cookieForceSecure(secure)
                .end()
                .build();
    }
}
