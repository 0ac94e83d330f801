package org.shoal.platform.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.shoal.platform.store.Bucket;

/** S3Proxy has no notifications, so a small server keeps the documents that S3's API defines for them. */
class S3BucketsTest {
    private static final String TARGET = "arn:minio:sqs::shoal:kafka";
    private static final String DOCUMENT =
            "<NotificationConfiguration xmlns=\"http://s3.amazonaws.com/doc/2006-03-01/\">%s</NotificationConfiguration>";

    private final Map<String, String> documents = new ConcurrentHashMap<>();
    private HttpServer server;
    private S3Buckets buckets;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
        String endpoint = "http://127.0.0.1:" + server.getAddress().getPort();
        buckets = new S3Buckets(
                new S3Access(endpoint, "key", "secret", "us-east-1", "videos", "work", "results"), Duration.ZERO);
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void addsOneRuleToEachBucketAndKeepsOthersRules() {
        documents.put(
                "videos",
                DOCUMENT.formatted("<QueueConfiguration><Id>backup</Id><Queue>arn:minio:sqs::backup:webhook</Queue>"
                        + "<Event>s3:ObjectCreated:*</Event></QueueConfiguration>"));

        assertThat(buckets.notify(TARGET)).isTrue();
        assertThat(buckets.notify(TARGET)).isTrue();

        assertThat(documents).containsOnlyKeys("videos", "results");
        assertThat(documents.get("videos"))
                .containsOnlyOnce(":shoal:kafka")
                .contains("backup:webhook")
                .doesNotContain("Filter");
        assertThat(documents.get("results").replaceAll("\\s", ""))
                .containsOnlyOnce(":shoal:kafka")
                .contains("<S3Key><FilterRule><Name>suffix</Name><Value>corrections.json</Value>");
    }

    @Test
    void versionedBucketIsNoticed() {
        documents.put("work", "<VersioningConfiguration><Status>Enabled</Status></VersioningConfiguration>");
        documents.put("videos", "<VersioningConfiguration/>");

        assertThat(buckets.keepsVersions(Bucket.WORK)).isTrue();
        assertThat(buckets.keepsVersions(Bucket.VIDEOS)).isFalse();
    }

    @Test
    void targetThatTheServerLacksIsNamed() {
        assertThatThrownBy(() -> buckets.notify("arn:minio:sqs::unknown:kafka"))
                .hasMessageContainingAll("unknown:kafka", "Give it that Kafka target first");
    }

    private void answer(HttpExchange exchange) throws IOException {
        String bucket = exchange.getRequestURI().getPath().replace("/", "");
        String sent = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        boolean refused = sent.contains("unknown");
        if (exchange.getRequestMethod().equals("PUT") && !refused) {
            // As a server that has a region does.
            documents.put(bucket, sent.replace("sqs::shoal", "sqs:eu-1:shoal"));
        }
        byte[] body = (refused
                        ? "<Error><Code>InvalidArgument</Code><Message>A destination ARN does not exist.</Message></Error>"
                        : documents.getOrDefault(bucket, DOCUMENT.formatted("")))
                .getBytes(UTF_8);
        exchange.getResponseHeaders().add("Content-Type", "application/xml");
        exchange.sendResponseHeaders(refused ? 400 : 200, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }
}
