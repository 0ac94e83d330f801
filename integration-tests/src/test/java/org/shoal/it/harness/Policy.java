package org.shoal.it.harness;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** One of the policies in {@code distribution/policies}, judged as S3 does: a Deny beats an Allow, and all else is denied. */
public record Policy(JsonArray statements) {
    /** For an installation that has one account. */
    public static final Policy ALL =
            new Policy(JsonParser.parseString("[{'Effect': 'Allow', 'Action': ['*'], 'Resource': ['*']}]")
                    .getAsJsonArray());

    /** For the cluster's buckets, and for the lab whose folder is {@code fish-lab}. */
    public static Policy shipped(String name) {
        try {
            String json = Files.readString(Checkout.ROOT.resolve("distribution/policies/" + name + ".json"))
                    .replace(":::results", ":::lab-results")
                    .replace("LAB", "fish-lab");
            return new Policy(JsonParser.parseString(json).getAsJsonObject().getAsJsonArray("Statement"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@code path} and {@code query} are as they are sent. */
    boolean allows(String method, String path, String query) {
        String resource = "arn:aws:s3:::"
                + URLDecoder.decode(
                        path.replaceAll("^/|(?<=^/[^/]{1,63})/$", "").replace("+", "%2B"), StandardCharsets.UTF_8);
        String action = "s3:" + (resource.contains("/") ? onObject(method, query) : onBucket(method, query));
        Matcher given = Pattern.compile("[?&]prefix=([^&]*)").matcher(query);
        String prefix = given.find() ? URLDecoder.decode(given.group(1), StandardCharsets.UTF_8) : "";
        Set<String> effects = statements.asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(statement ->
                        matches(statement.get("Action"), action) && matches(statement.get("Resource"), resource))
                .filter(statement -> !statement.has("Condition")
                        || matches(
                                statement
                                        .getAsJsonObject("Condition")
                                        .getAsJsonObject("StringLike")
                                        .get("s3:prefix"),
                                prefix))
                .map(statement -> statement.get("Effect").getAsString())
                .collect(Collectors.toSet());
        return effects.equals(Set.of("Allow"));
    }

    private static String onObject(String method, String query) {
        return switch (method) {
            case "GET", "HEAD" -> "GetObject";
            case "DELETE" -> query.contains("uploadId") ? "AbortMultipartUpload" : "DeleteObject";
            default -> "PutObject";
        };
    }

    private static String onBucket(String method, String query) {
        Matcher part = Pattern.compile("^\\?(notification|versioning|location)").matcher(query);
        if (part.find()) {
            return (method.equals("PUT") ? "PutBucket" : "GetBucket") + StringUtils.capitalize(part.group(1));
        }
        return method.equals("PUT") ? "CreateBucket" : "ListBucket";
    }

    private static boolean matches(JsonElement patterns, String text) {
        return patterns.getAsJsonArray().asList().stream()
                .anyMatch(pattern -> text.matches(
                        "(?s)" + Pattern.quote(pattern.getAsString()).replace("*", "\\E.*\\Q")));
    }
}
