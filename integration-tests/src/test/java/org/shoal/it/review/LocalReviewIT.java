package org.shoal.it.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.it.harness.Api;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Chromium;
import org.shoal.it.harness.Installed;
import org.shoal.it.harness.Videos;

/** {@code shoal review} on a result of {@code shoal track}, with no login. */
class LocalReviewIT {
    private static Path result;
    private static LocalReview review;
    private static Api api;
    private static String job;

    @BeforeAll
    static void start() throws IOException {
        result = Videos.copyOfResult(Checkout.scratch("review").resolve("session ñ ${x}"));
        review = LocalReview.of(result);
        api = review.api();
        job = "/jobs/" + review.job();
    }

    @AfterAll
    static void leavesNoChild() {
        List<ProcessHandle> children = review.command().process().descendants().toList();
        review.close();
        assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    }

    @Test
    void savedCorrectionsBecomeFilesInTheFolder() throws IOException {
        int revision = api.json(
                        "PUT",
                        job + "/corrections",
                        "{'corrections': [{'type': 'name', 'identity': 3, 'label': 'male'}]}")
                .json()
                .getAsJsonObject()
                .get("revision")
                .getAsInt();
        await().atMost(Installed.LIMIT)
                .until(() -> api.get(job + "/revisions/" + revision + "/files").status() == 200);

        assertThat(result.resolve("revisions/" + revision + "/trajectories/details.csv"))
                .content()
                .contains(",3,male,");
        List<String> names = new ArrayList<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(
                api.get(job + "/revisions/" + revision + "/archive").response().body()))) {
            for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
                names.add(entry.getName().replace("session_video_revision_" + revision + "/", ""));
            }
        }
        assertThat(names).contains("corrections.json", "result/result.pb", Videos.TRAJECTORIES);
    }

    @Test
    void otherPagesAndOtherNamesAreRefused() throws IOException {
        for (List<String> header : List.of(
                List.of("Origin", "https://example.org"),
                List.of("Origin", "http://127.0.0.1:1"),
                List.of("Origin", "null"),
                List.of("Sec-Fetch-Site", "cross-site"),
                List.of("Sec-Fetch-Site", "same-site"))) {
            api.send("GET", "/api/v1" + job + "/frames/0", new byte[0], header.get(0), header.get(1))
                    .refusal(403);
            api.send("POST", "/api/v1" + job + "/cancel", new byte[0], header.get(0), header.get(1))
                    .refusal(403);
        }
        URI address = URI.create(api.url());
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream()
                    .write("GET /api/v1/jobs HTTP/1.1\r\nHost: example.org\r\nConnection: close\r\n\r\n"
                            .getBytes(StandardCharsets.UTF_8));
            assertThat(socket.getInputStream().readAllBytes()).asString().startsWith("HTTP/1.1 403");
        }
        assertThat(api.send("GET", "/", new byte[0]).succeeded().header("Content-Security-Policy"))
                .contains("frame-ancestors 'none'");
    }

    @Test
    void onlyTheResultsOwnFilesAreServedAndItsReportRunsNothing() throws IOException {
        Files.writeString(result.resolve("notes.txt"), "private");

        api.get(job + "/revisions/0/files/notes.txt").refusal(404);
        assertThat(api.get(job + "/revisions/0/files/..%2F..%2Fvideos%2Freference.toml")
                        .status())
                .isEqualTo(404);
        assertThat(api.get(job + "/revisions/0/files/report.html").succeeded().header("Content-Security-Policy"))
                .startsWith("sandbox;");
        assertThat(api.get(job + "/revisions/0/files/doubts.csv").header("Content-Disposition"))
                .startsWith("attachment");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    GET | /frames/200 | | 400 | from 0 to 199
                    GET | /frames/0?shrink=0 | | 400 | shrink
                    GET | /revisions/99/files | | 404 | no files
                    POST | /retry | | 409 | done
                    POST | /result/positions?from=9&to=3 | {'corrections': []} | 400 | from
                    POST | /result/positions?to=3 | | 400 | a body
                    POST | /result/positions?to=3 | {'corrections': [null]} | 400 | an object
                    POST | /result/crossings?identity=4 | {'corrections': []} | 400 | from 1 to 3
                    PUT | /corrections | {'corrections': [{'type': 'swap'}]} | 400 | correction 1
                    PUT | /corrections | {'corrections': [{'frames': 1}]} | 400 | corrections.frames
                    PUT | /corrections | {'corrections': [{'frame': 1.5}]} | 400 | corrections.frame
                    PUT | /corrections | {'corrections': | 400 | not the JSON
                    POST | /setup/blobs | {} | 400 | polarity
                    POST | /setup/blobs | {'polarity': 'red', 'regions': [], 'intervals': []} | 400 | animal_polarity
                    POST | /setup/blobs | {'polarity': 'any', 'regions': [null], 'intervals': []} | 400 | regions
                    """)
    void badRequestGetsAMessage(String method, String route, String body, int status, String words) {
        assertThat(api.json(method, job + route, body == null ? "" : body).refusal(status))
                .contains(words);
    }

    @Test
    @Tag("browser")
    void twoPeopleWhoMendTheSameAnimalsAreShownEachOthersWork() {
        try (Chromium chromium = new Chromium()) {
            List<Page> people = List.of(chromium.open(api.url()), chromium.open(api.url()));
            for (Page page : people) {
                Chromium.awaitFrame(page, 0);
                page.getByLabel("Animal").first().selectOption("1");
                page.getByLabel("Other").first().selectOption("2");
            }
            Page first = people.get(0);
            first.keyboard().press("f");
            first.keyboard().press("m");
            Chromium.labelled(first, "The video").click();
            first.keyboard().press("Control+s");
            PlaywrightAssertions.assertThat(first.getByText("is ready")).isVisible();

            Page second = people.get(1);
            second.keyboard().press("s");
            second.keyboard().press("Control+s");
            PlaywrightAssertions.assertThat(second.locator(".alert"))
                    .containsText("Someone else has just changed the same animals");
            PlaywrightAssertions.assertThat(Chromium.button(second, "Move 2 in frame 0"))
                    .isVisible();
            second.keyboard().press("Control+s");
            PlaywrightAssertions.assertThat(second.getByText("is ready")).isVisible();

            assertThat(api.get(job + "/corrections").text()).containsSubsequence("reassign", "move", "swap");
            assertThat(chromium.faults()).isEmpty();
        }
    }
}
