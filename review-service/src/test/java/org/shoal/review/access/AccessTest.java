package org.shoal.review.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest {
    private static final Map<String, String> ISSUER = Map.of(
            "SHOAL_REVIEW_OIDC_ISSUER", "https://login.example.org",
            "SHOAL_REVIEW_OIDC_CLIENT_ID", "shoal",
            "SHOAL_REVIEW_OIDC_CLIENT_SECRET", "secret");

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.7"})
    void anyOtherAddressThanLoopbackNeedsAnIssuerOrAnExplicitNo(String address) {
        assertThatThrownBy(() -> Access.from(Map.of("SHOAL_REVIEW_NO_LOGIN", "false"), address))
                .hasMessageContainingAll(address, "SHOAL_REVIEW_OIDC_ISSUER", "SHOAL_REVIEW_NO_LOGIN=true");
        assertThat(Access.from(ISSUER, address).issuer()).isPresent();
        assertThat(Access.from(Map.of("SHOAL_REVIEW_NO_LOGIN", "true"), address).issuer())
                .isEmpty();
    }

    @Test
    void halfAnIssuerIsRefused() {
        assertThatThrownBy(() -> Access.from(Map.of("SHOAL_REVIEW_OIDC_ISSUER", "https://login.example.org"), "::1"))
                .hasMessageContaining("SHOAL_REVIEW_OIDC_CLIENT_ID");
        assertThatThrownBy(() -> Access.from(Map.of("SHOAL_REVIEW_OIDC_ISSUER", "login.example.org"), "::1"))
                .hasMessageContaining("must be a URL");
    }

    @Test
    void onlyItsOwnNamesAndOriginsAreAllowed() {
        Access access = Access.from(Map.of("SHOAL_REVIEW_URL", "https://shoal.example.org/"), "127.0.0.1");

        assertThat(java.util.List.of("localhost:8090", "127.0.0.1", "[::1]:80", "Shoal.example.org"))
                .allMatch(access::allowsHost);
        assertThat(java.util.List.of(
                        "", "localhost.example.org", "shoal.example.org.example.net", "127.0.0.1.example.org:80"))
                .noneMatch(access::allowsHost);
        assertThat(access.allowsOrigin("http://localhost:8090", "localhost:8090"))
                .isTrue();
        assertThat(access.allowsOrigin("https://shoal.example.org", "shoal.example.org"))
                .isTrue();
        assertThat(access.allowsOrigin("http://shoal.example.org", "shoal.example.org"))
                .isFalse();
        assertThat(access.allowsOrigin("http://localhost:3000", "localhost:8090"))
                .isFalse();
        assertThat(access.allowsOrigin("null", "localhost:8090")).isFalse();
    }
}
