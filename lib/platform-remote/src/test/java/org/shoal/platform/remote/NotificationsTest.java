package org.shoal.platform.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shoal.model.BadInputException;

class NotificationsTest {
    private static final String MINIO = """
            {"EventName": "s3:ObjectCreated:Put", "Key": "videos/材料/pez ñ 1+2 (b)%.MP4",
             "Records": [{"eventVersion": "2.0", "eventSource": "minio:s3", "eventName": "s3:ObjectCreated:Put",
               "s3": {"s3SchemaVersion": "1.0", "bucket": {"name": "videos", "arn": "arn:aws:s3:::videos"},
                 "object": {"key": "%E6%9D%90%E6%96%99%2Fpez+%C3%B1+1%2B2+%28b%29%25.MP4", "size": 5}}}]}
            """;

    @Example
    void keyIsUnescapedAsInAQuery() {
        assertThat(keys(MINIO)).containsExactly("材料/pez ñ 1+2 (b)%.MP4");
        assertThat(keys(MINIO.replace(":Put", ":CompleteMultipartUpload"))).hasSize(1);
    }

    @Example
    void taggingHidingAndOtherBucketsStartNothing() {
        assertThat(keys(MINIO.replace(":Put", ":PutTagging"))).isEmpty();
        assertThat(keys(MINIO.replace("ObjectCreated:Put", "ObjectRemoved:DeleteMarkerCreated")))
                .isEmpty();
        assertThat(keys(MINIO.replace("\"name\": \"videos\"", "\"name\": \"results\"")))
                .isEmpty();
    }

    @Example
    void missingPiecesStartNothing() {
        assertThat(List.of(
                        "", "{}", "{\"Records\": [null, {}, {\"eventName\": \"s3:ObjectCreated:Put\", \"s3\": {}}]}"))
                .allSatisfy(json -> assertThat(keys(json)).isEmpty());
    }

    @Example
    void otherTextIsRefused() {
        assertThat(List.of("[1]", "{\"Records\": 5}", MINIO.substring(0, 99), MINIO.replace("%28", "%zz")))
                .allSatisfy(json -> assertThatThrownBy(() -> keys(json)).isInstanceOf(BadInputException.class));
    }

    @Property(tries = 200, seed = "1")
    void ourOwnNotificationCarriesAnyKey(@ForAll String key) {
        assertThat(Notifications.writtenKeys(Notifications.created("videos", List.of(key)), "videos"))
                .containsExactly(key);
    }

    private static List<String> keys(String json) {
        return Notifications.writtenKeys(json.getBytes(UTF_8), "videos");
    }
}
