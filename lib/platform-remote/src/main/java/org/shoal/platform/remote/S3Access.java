package org.shoal.platform.remote;

import okhttp3.HttpUrl;
import org.shoal.model.BadInputException;
import org.shoal.platform.store.Bucket;

/** An S3 server, the credentials for it, and the names of the three buckets on it. */
public record S3Access(
        String endpoint,
        String accessKey,
        String secretKey,
        String region,
        String videos,
        String work,
        String results) {
    static S3Access from(Connection.Variables variables) {
        String endpoint = variables.required(Connection.S3_ENDPOINT);
        HttpUrl url = HttpUrl.parse(endpoint);
        if (url == null || !url.encodedPath().equals("/")) {
            throw new BadInputException(Connection.S3_ENDPOINT
                    + " must be a URL with no path, such as http://127.0.0.1:9000, not " + endpoint + ".");
        }
        return new S3Access(
                endpoint,
                variables.required(Connection.S3_ACCESS_KEY),
                variables.required(Connection.S3_SECRET_KEY),
                variables.optional("SHOAL_S3_REGION").orElse("us-east-1"),
                bucket(variables, "SHOAL_BUCKET_VIDEOS", "videos"),
                bucket(variables, "SHOAL_BUCKET_WORK", "work"),
                bucket(variables, "SHOAL_BUCKET_RESULTS", "results"));
    }

    public S3Access {
        if (videos.equals(work) || videos.equals(results) || work.equals(results)) {
            throw new BadInputException(
                    "SHOAL_BUCKET_VIDEOS, SHOAL_BUCKET_WORK and SHOAL_BUCKET_RESULTS must name three different buckets.");
        }
    }

    public String name(Bucket bucket) {
        return switch (bucket) {
            case VIDEOS -> videos;
            case WORK -> work;
            case RESULTS -> results;
        };
    }

    /** Leaves the credentials out. */
    @Override
    public String toString() {
        return endpoint;
    }

    private static String bucket(Connection.Variables variables, String variable, String fallback) {
        String name = variables.optional(variable).orElse(fallback);
        if (!name.matches("[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]")) {
            throw new BadInputException(
                    variable + " must be 3 to 63 small letters, digits, dots and hyphens, not " + name + ".");
        }
        return name;
    }
}
