package org.shoal.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shoal.cli.serve.ChildJvm;
import org.shoal.cli.serve.Loopback;
import org.shoal.cli.serve.ReviewJvm;
import org.shoal.it.harness.Api;
import org.shoal.it.harness.Backend;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Chromium;
import org.shoal.it.harness.Command;
import org.shoal.it.harness.Keycloak;
import org.shoal.it.harness.Videos;
import org.shoal.platform.remote.Connection;
import org.shoal.proto.JobStatus;

/** Two labs behind a real Keycloak with a private authority, on two replicas of the page behind nginx as it comes. */
@Tag("browser")
class LabsIT extends OnCluster {
    private static final String NGINX = """
            daemon off; master_process off; pid nginx.pid;
            events {}
            http {
              log_format short '$status $upstream_addr'; access_log access.log short;
              client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
              upstream page { server 127.0.0.1:%d; server 127.0.0.1:%d; }
              server {
                listen 127.0.0.1:%d ssl;
                ssl_certificate "%s"; ssl_certificate_key "%s";
                location / { proxy_pass http://page; proxy_set_header Host $http_host; }
              }
            }
            """;

    private final Path folder = Checkout.scratch("labs");
    private final int port = Loopback.freePort();
    private final String url = "https://" + Loopback.HOST + ":" + port;
    private final int[] replicas = {Loopback.freePort(), Loopback.freePort()};
    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final Api api = new Api(Loopback.url(replicas[0]));

    @AfterEach
    void stop() throws Exception {
        while (!started.isEmpty()) {
            started.pop().close();
        }
    }

    @Test
    void eachLabSeesAndChangesOnlyItsOwnOnEveryRoute() throws Exception {
        List<String> many = IntStream.range(0, 80)
                .mapToObj(group -> "directory-group-of-project-" + group)
                .toList();
        Keycloak keycloak = new Keycloak(
                folder,
                url,
                Map.of(
                        "fisher",
                        Stream.concat(many.stream(), Stream.of("fish-lab")).toList(),
                        "flier",
                        List.of("fly-lab"),
                        "keeper",
                        List.of("admins"),
                        "guest",
                        List.of()));
        started.push(keycloak);
        installed.drop("fish/a.mp4", Videos.VIDEO, Videos.QUICK);
        installed.drop("fish2/secret.mp4", Videos.VIDEO, Videos.QUICK);
        JobStatus own = installed.awaitDone("fish/a.mp4");
        JobStatus foreign = installed.awaitDone("fish2/secret.mp4");
        keycloak.awaitReady();
        startPage(keycloak);

        String fisher = keycloak.token("fisher");
        tryEveryRoute(fisher, own, foreign);
        call(fisher, "GET", "/api/v1/summary?folder=fish2").refusal(404);
        assertThat(call(fisher, "GET", "/api/v1/summary").text()).contains("fish/a.mp4");
        assertThat(call(keycloak.token("keeper"), "GET", "/api/v1/summary").text())
                .contains("fish/a.mp4", "fish2/secret.mp4");
        assertThat(call(keycloak.token("guest"), "GET", "/api/v1/jobs")
                        .json()
                        .getAsJsonObject()
                        .get("total")
                        .getAsInt())
                .isZero();
        for (String key : List.of("fish2/b.mp4", "b.mp4", "defaults.toml", "fish2/defaults.toml")) {
            assertThat(call(fisher, "PUT", "/api/v1/videos?key=" + key).refusal(403))
                    .contains("fish/");
        }
        call(fisher, "PUT", "/api/v1/videos?key=fish/../fish2/b.mp4").refusal(400);
        api.send(
                        "PUT",
                        "/api/v1/videos?key=fish/list.toml",
                        "video_paths = ['../fish2/secret.mp4']".getBytes(StandardCharsets.UTF_8),
                        "Authorization",
                        "Bearer " + fisher,
                        "Content-Type",
                        "application/octet-stream")
                .succeeded();
        assertThat(installed.awaitEnd("fish/list.toml").getMessage()).contains("leaves the folder");

        browse(foreign);
        assertThat(Files.readString(folder.resolve("access.log")))
                .doesNotContainPattern("(?m)^(5..|400) ")
                .contains("200 127.0.0.1:" + replicas[0], "200 127.0.0.1:" + replicas[1]);
    }

    /** The routes are those of the service's own OpenAPI document, so none can be forgotten. */
    private void tryEveryRoute(String fisher, JobStatus own, JobStatus foreign) {
        for (Map.Entry<String, JsonElement> path : call(fisher, "GET", "/api/v1/openapi?format=json")
                .json()
                .getAsJsonObject()
                .getAsJsonObject("paths")
                .entrySet()) {
            for (String method : path.getValue().getAsJsonObject().keySet()) {
                Function<JobStatus, Api.Answer> on = job -> call(
                        fisher,
                        method,
                        path.getKey()
                                .replace("{job}", job.getJob())
                                .replace("{name}", "doubts.csv")
                                .replace("/export", "/export?formats=mot")
                                .replaceAll("\\{\\w+}", "0"));
                if (path.getKey().contains("{job}") && !path.getKey().contains("/setup")) {
                    assertThat(on.apply(own).status())
                            .as("%s %s", method, path.getKey())
                            .isIn(200, 400, 409);
                }
                Api.Answer answer = on.apply(foreign);
                assertThat(answer.text()).as("%s %s", method, path.getKey()).doesNotContain("secret");
                assertThat(answer.status() == 404 || !path.getKey().contains("{job}"))
                        .as("%s %s: %s", method, path.getKey(), answer.text())
                        .isTrue();
            }
        }
    }

    private void browse(JobStatus foreign) {
        try (Chromium chromium = new Chromium()) {
            Page page = logIn(chromium, "fisher");
            PlaywrightAssertions.assertThat(page.getByText("fish/a.mp4")).isVisible();
            PlaywrightAssertions.assertThat(page.locator("article b").getByText("secret.mp4"))
                    .hasCount(0);
            sleep(Keycloak.TOKEN_LIFE.plusSeconds(2));
            page.locator("input[type=file]").setInputFiles(Videos.VIDEO);
            PlaywrightAssertions.assertThat(
                            page.locator("article").filter(new Locator.FilterOptions().setHasText("fish/uploaded/")))
                    .isVisible();
            page.locator("article")
                    .filter(new Locator.FilterOptions().setHasText("fish/a.mp4"))
                    .getByText("Validate")
                    .click();
            Chromium.awaitFrame(page, 0);
            page.navigate(url + "/#/jobs/" + foreign.getJob() + "/check");
            PlaywrightAssertions.assertThat(page.getByText("There is no job")).isVisible();

            Page other = logIn(chromium, "flier");
            PlaywrightAssertions.assertThat(other.getByText("fish2/secret.mp4")).isVisible();
            PlaywrightAssertions.assertThat(other.locator("article")).hasCount(1);
            assertThat(chromium.faults()).isEmpty();
        }
    }

    private Page logIn(Chromium chromium, String user) {
        Page page = chromium.open(url);
        page.fill("#username", user);
        page.fill("#password", user);
        page.click("#kc-login");
        return page;
    }

    private void startPage(Keycloak keycloak) throws IOException {
        Map<String, String> variables = cluster.variables("labs", "review");
        variables.putAll(Map.of(
                "SHOAL_REVIEW_URL",
                url,
                "SHOAL_REVIEW_OIDC_ISSUER",
                keycloak.issuer(),
                "SHOAL_REVIEW_OIDC_CLIENT_ID",
                "shoal",
                "SHOAL_REVIEW_OIDC_CLIENT_SECRET",
                Keycloak.SECRET + "\n",
                Connection.S3_SECRET_KEY,
                Backend.SECRET_KEY + "\n",
                "SHOAL_REVIEW_OIDC_SCOPES",
                "groups",
                "SHOAL_REVIEW_OIDC_CA_FILE",
                keycloak.authority().toString(),
                "SHOAL_REVIEW_LABS",
                "{\"fish-lab\": \"fish\", \"fly-lab\": [\"fish2/\"]}",
                "SHOAL_REVIEW_ADMIN_ROLE",
                "admins"));
        List<ChildJvm> pages = Arrays.stream(replicas)
                .mapToObj(replica -> ReviewJvm.create(
                        Checkout.INSTALLATION, folder.resolve("replica-" + replica), replica, variables))
                .toList();
        pages.forEach(page -> {
            page.start();
            started.push(page::kill);
        });
        Path config = Files.writeString(
                folder.resolve("nginx.conf"),
                NGINX.formatted(replicas[0], replicas[1], port, keycloak.certificate(), keycloak.key()));
        Command nginx = Command.start(
                Map.of(), "/usr/sbin/nginx", "-p", folder, "-e", folder.resolve("error.log"), "-c", config);
        started.push(() -> nginx.process().destroyForcibly().onExit().join());
        pages.forEach(ChildJvm::awaitReady);
    }

    private Api.Answer call(String token, String method, String path) {
        boolean takesDraft = path.matches(".*/(corrections|result/.*)");
        return api.send(
                method.toUpperCase(Locale.ROOT),
                path,
                (method.equalsIgnoreCase("GET")
                                ? ""
                                : takesDraft
                                        ? "{\"corrections\": []}"
                                        : path.contains("/setup")
                                                ? "{\"polarity\": \"any\", \"regions\": [], \"intervals\": []}"
                                                : "{}")
                        .getBytes(StandardCharsets.UTF_8),
                "Authorization",
                "Bearer " + token,
                "Content-Type",
                path.contains("/videos") ? "application/octet-stream" : "application/json");
    }
}
