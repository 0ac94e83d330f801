package org.shoal.platform.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;

/** S3 bucket notifications, as MinIO sends them to Kafka. */
public final class Notifications {
    private static final Gson GSON = new Gson();

    /** Other events under {@code ObjectCreated}, such as tagging, write no content. Deleting a version may uncover another. */
    private static final Set<String> WRITES = Set.of(
            "ObjectCreated:Put",
            "ObjectCreated:Post",
            "ObjectCreated:Copy",
            "ObjectCreated:CompleteMultipartUpload",
            "ObjectRemoved:Delete");

    private record Notification(
            @SerializedName("Records") @Nullable List<@Nullable Event> records) {}

    private record Event(
            @Nullable String eventName, @Nullable Subject s3) {}

    private record Subject(
            @Nullable Container bucket, @Nullable Content object) {}

    private record Container(@Nullable String name) {}

    /** The key is escaped as in a URL's query. */
    private record Content(@Nullable String key) {}

    private Notifications() {}

    public static byte[] created(String bucket, List<String> keys) {
        List<@Nullable Event> events = keys.stream()
                .map(key -> new Event(
                        "s3:ObjectCreated:Put",
                        new Subject(new Container(bucket), new Content(URLEncoder.encode(key, UTF_8)))))
                .toList();
        return GSON.toJson(new Notification(events)).getBytes(UTF_8);
    }

    /** The keys that a notification says were written in this bucket. */
    public static List<String> writtenKeys(byte[] json, String bucket) {
        try {
            Notification notification = GSON.fromJson(new String(json, UTF_8), Notification.class);
            return Optional.ofNullable(notification).map(Notification::records).orElse(List.of()).stream()
                    .flatMap(event -> writtenKey(event, bucket).stream())
                    .toList();
        } catch (JsonParseException | IllegalArgumentException e) {
            throw new BadInputException("This is no S3 bucket notification: " + e.getMessage(), e);
        }
    }

    private static Optional<String> writtenKey(@Nullable Event event, String bucket) {
        return Optional.ofNullable(event)
                .filter(found ->
                        WRITES.contains(String.valueOf(found.eventName()).replaceFirst("^s3:", "")))
                .map(Event::s3)
                .filter(subject -> new Container(bucket).equals(subject.bucket()))
                .map(Subject::object)
                .map(Content::key)
                .map(key -> URLDecoder.decode(key, UTF_8));
    }
}
