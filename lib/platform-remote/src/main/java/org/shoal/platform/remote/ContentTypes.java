package org.shoal.platform.remote;

import java.net.URLConnection;
import java.util.Objects;

/** The media type of an object, so that a browser shows a report or a status instead of saving it. */
final class ContentTypes {
    private ContentTypes() {}

    static String of(String key) {
        String extension = key.substring(key.lastIndexOf('.') + 1);
        return switch (extension) {
            case "json" -> "application/json";
            case "csv" -> "text/csv";
            case "toml" -> "application/toml";
            default ->
                Objects.requireNonNullElse(
                        URLConnection.guessContentTypeFromName("." + extension), "application/octet-stream");
        };
    }
}
