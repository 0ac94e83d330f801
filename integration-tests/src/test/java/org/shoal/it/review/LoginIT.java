package org.shoal.it.review;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shoal.cli.result.SessionFolder;
import org.shoal.cli.serve.ChildJvm;
import org.shoal.cli.serve.Loopback;
import org.shoal.cli.serve.ReviewJvm;
import org.shoal.it.harness.Api;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Chromium;
import org.shoal.it.harness.Command;
import org.shoal.it.harness.Videos;

/** The review service behind an issuer. The routes are those of its own OpenAPI document, so none can be forgotten. */
class LoginIT {
    private static final byte[] BODY = "{\"corrections\": []}".getBytes(StandardCharsets.UTF_8);

    private static Issuer issuer;
    private static ChildJvm service;
    private static Api api;
    private static String job;
    private static Map<String, String> result;

    private record Route(String method, String path) {
        Api.Answer send(String... headers) {
            List<String> all = new ArrayList<>(List.of(headers));
            all.addAll(
                    List.of("Content-Type", path.endsWith("videos") ? "application/octet-stream" : "application/json"));
            return api.send(method, path, method.equals("GET") ? new byte[0] : BODY, all.toArray(String[]::new));
        }
    }

    @BeforeAll
    static void start() throws IOException {
        Path folder = Checkout.scratch("login");
        Path tracked = Videos.copyOfResult(folder.resolve("result"));
        job = SessionFolder.result(tracked).head().getRequest().getJob().getId();
        result = Map.of(
                "SHOAL_REVIEW_RESULT", tracked.toString(),
                "SHOAL_REVIEW_VIDEO_LIST",
                        Files.writeString(folder.resolve("videos"), Videos.VIDEO.toString())
                                .toString());
        issuer = new Issuer();
        Map<String, String> variables = new HashMap<>(result);
        variables.putAll(Map.of(
                "SHOAL_REVIEW_OIDC_ISSUER",
                issuer.url(),
                "SHOAL_REVIEW_OIDC_CLIENT_ID",
                Issuer.CLIENT,
                "SHOAL_REVIEW_OIDC_CLIENT_SECRET",
                "a ${secret} of the test",
                "SHOAL_REVIEW_OIDC_ROLE",
                Issuer.ROLE));
        int port = Loopback.freePort();
        service = ReviewJvm.create(Checkout.INSTALLATION, folder, port, variables);
        service.start();
        service.awaitReady();
        api = new Api(Loopback.url(port));
    }

    @AfterAll
    static void stop() {
        service.kill();
        issuer.close();
    }

    private static String[] bearer(String token) {
        return new String[] {"Authorization", "Bearer " + token};
    }

    private static List<Route> routes() {
        JsonObject paths = new Route("GET", "/api/v1/openapi?format=json")
                .send(bearer(issuer.token(Map.of())))
                .json()
                .getAsJsonObject()
                .getAsJsonObject("paths");
        List<Route> routes = new ArrayList<>(List.of(new Route("GET", "/api/v1/openapi")));
        paths.asMap()
                .forEach((path, methods) -> methods.getAsJsonObject()
                        .keySet()
                        .forEach(method -> routes.add(new Route(
                                method.toUpperCase(Locale.ROOT),
                                path.replace("{job}", job)
                                        .replace("experiment/{name}", "experiment/summary.csv")
                                        .replace("{name}", "doubts.csv")
                                        .replaceAll("\\{\\w+}", "0")))));
        return routes;
    }

    @Test
    void everyRouteRefusesAMissingExpiredOrForeignToken() {
        List<String> bad = List.of(
                issuer.token(Map.of("exp", Instant.now().getEpochSecond() - 120)),
                issuer.token(Map.of("iss", "https://login.example.org")),
                issuer.token(Map.of("aud", "another-program")),
                issuer.forged(),
                "no-token-at-all");
        List<Route> routes = routes();

        assertThat(routes).hasSizeGreaterThan(20).allSatisfy(route -> {
            assertThat(route.send().status()).isEqualTo(401);
            assertThat(route.send("Cookie", "q_session=made-up").status()).isIn(302, 401);
            assertThat(bad)
                    .allSatisfy(token ->
                            assertThat(route.send(bearer(token)).status()).isEqualTo(401));
            assertThat(route.send(bearer(issuer.token(Map.of("groups", List.of("guests")))))
                            .status())
                    .isEqualTo(403);
            assertThat(route.send(bearer(issuer.token(Map.of()))).status()).isIn(200, 400, 409);
        });
    }

    @Test
    void pageAndItsScriptsLeadToTheLoginAndOnlyTheProbesAreOpen() {
        for (String path : List.of("/", "/index.html", "/js/main.js", "/q/health", "/q/openapi")) {
            assertThat(new Route("GET", path).send().header("Location"))
                    .as(path)
                    .startsWith(issuer.url() + "/login");
            assertThat(new Route("GET", path).send(bearer(issuer.forged())).status())
                    .as(path)
                    .isEqualTo(401);
        }
        new Route("GET", "/q/health/live").send().succeeded();
    }

    @Test
    @Tag("browser")
    void browserLogsInAndItsCorrectionsCarryTheUsersName() {
        try (Chromium chromium = new Chromium()) {
            Page page = chromium.open(api.url());
            Chromium.awaitFrame(page, 0);
            page.getByLabel("Animal").first().selectOption("1");
            page.keyboard().press("Delete");
            page.keyboard().press("Control+s");

            PlaywrightAssertions.assertThat(page.getByText("Remove 1 in frames 0 to 0 (" + Issuer.USER + ")"))
                    .isVisible();
            assertThat(chromium.faults()).isEmpty();
        }
    }

    @Test
    void refusesToStartOnAnotherAddressWithNoLogin() {
        Map<String, String> variables = new HashMap<>(result);
        variables.put("QUARKUS_HTTP_HOST", "0.0.0.0");
        variables.put("QUARKUS_HTTP_PORT", "0");
        Command start = Command.start(
                variables,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-jar",
                Checkout.INSTALLATION.application("review"));

        assertThat(start.exitCode()).isOne();
        assertThat(start.text()).hasLineCount(1).contains("0.0.0.0", "SHOAL_REVIEW_NO_LOGIN=true");
    }
}
