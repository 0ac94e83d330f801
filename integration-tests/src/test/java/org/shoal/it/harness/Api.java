package org.shoal.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;

/** The review service, as a program sees it. */
public record Api(String url) {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    public record Answer(HttpResponse<byte[]> response) {
        public int status() {
            return response.statusCode();
        }

        public String text() {
            return new String(response.body(), StandardCharsets.UTF_8);
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        public Answer succeeded() {
            assertThat(status()).as(this::text).isBetween(200, 204);
            return this;
        }

        public JsonElement json() {
            return JsonParser.parseString(succeeded().text());
        }

        /** The message of an answer that must have this status. */
        public String refusal(int status) {
            assertThat(status()).as(this::text).isEqualTo(status);
            assertThat(text()).doesNotContain("Exception", "org.shoal");
            return JsonParser.parseString(text())
                    .getAsJsonObject()
                    .get("message")
                    .getAsString();
        }
    }

    public Answer get(String route) {
        return send("GET", "/api/v1" + route, new byte[0]);
    }

    /** Single quotes in the JSON stand for double ones. */
    public Answer json(String method, String route, String body) {
        return send(
                method,
                "/api/v1" + route,
                body.replace('\'', '"').getBytes(StandardCharsets.UTF_8),
                "Content-Type",
                "application/json");
    }

    /** {@code headers} are names and values in turn. */
    public Answer send(String method, String path, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Installed.LIMIT)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            return new Answer(CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
