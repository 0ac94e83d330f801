package org.shoal.platform.remote;

import io.minio.BucketExistsArgs;
import io.minio.GetBucketNotificationArgs;
import io.minio.GetBucketVersioningArgs;
import io.minio.MakeBucketArgs;
import io.minio.MinioClient;
import io.minio.SetBucketNotificationArgs;
import io.minio.errors.ErrorResponseException;
import io.minio.errors.MinioException;
import io.minio.errors.ServerException;
import io.minio.messages.NotificationConfiguration;
import io.minio.messages.NotificationConfiguration.Filter;
import io.minio.messages.NotificationConfiguration.FilterRule;
import io.minio.messages.NotificationConfiguration.QueueConfiguration;
import io.minio.messages.VersioningConfiguration;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.store.Bucket;

/** An installation's three buckets, as a whole. */
public final class S3Buckets {
    private static final String CREATED = "s3:ObjectCreated:*";

    /** Where versions are kept, deleting an upload brings back the one before. */
    private static final String REMOVED = "s3:ObjectRemoved:*";

    private final S3Access access;
    private final MinioClient client;
    private final S3Calls calls;

    /** A request that finds the server away is repeated for as long as {@code patience}. */
    public S3Buckets(S3Access access, Duration patience) {
        this.access = access;
        this.client = S3Clients.of(access);
        this.calls = new S3Calls(access, patience);
    }

    public boolean exists(Bucket bucket) {
        String name = access.name(bucket);
        return calls.call(
                name,
                () -> client.bucketExists(
                        BucketExistsArgs.builder().bucket(name).build()));
    }

    /** Several services may do this at once: one that loses is refused, and finds the bucket on its next try. */
    public void createMissing() {
        for (Bucket bucket : Bucket.values()) {
            String name = access.name(bucket);
            calls.call(name, () -> {
                if (!client.bucketExists(BucketExistsArgs.builder().bucket(name).build())) {
                    client.makeBucket(MakeBucketArgs.builder().bucket(name).build());
                }
                return name;
            });
        }
    }

    /** Whether deleted objects stay in the bucket as old versions. False if the store does not say. */
    public boolean keepsVersions(Bucket bucket) {
        String name = access.name(bucket);
        return calls.call(name, () -> {
            try {
                return client.getBucketVersioning(GetBucketVersioningArgs.builder()
                                        .bucket(name)
                                        .build())
                                .status()
                        == VersioningConfiguration.Status.ENABLED;
            } catch (ErrorResponseException | ServerException notSaid) {
                return false;
            }
        });
    }

    /**
     * Has uploads and corrections sent to a target that the server knows. Other targets keep their rules.
     *
     * @return false if the server has no notifications
     */
    public boolean notify(String target) {
        Filter corrections = new Filter(List.of(FilterRule.newSuffixFilterRule(CorrectionLog.FILE)));
        return notify(Bucket.VIDEOS, target, null) && notify(Bucket.RESULTS, target, corrections);
    }

    private boolean notify(Bucket bucket, String target, @Nullable Filter filter) {
        String name = access.name(bucket);
        return calls.call(name, () -> {
            try {
                replaceRule(
                        name,
                        new QueueConfiguration(
                                target,
                                "shoal",
                                bucket == Bucket.VIDEOS ? List.of(CREATED, REMOVED) : List.of(CREATED),
                                filter));
                return true;
            } catch (ErrorResponseException e) {
                if (e.errorResponse().code().equals("InvalidArgument")) {
                    throw new BadInputException(
                            "The store at " + access + " refuses to notify " + target + ": "
                                    + e.errorResponse().message()
                                    + " Give it that Kafka target first, and check that it can reach the broker.",
                            e);
                }
                if (e.errorResponse().code().equals("NotImplemented")) {
                    return false;
                }
                throw e;
            }
        });
    }

    /** A server that has a region puts it into each ARN that it returns. */
    private static String withoutRegion(String arn) {
        return arn.replaceFirst("^(arn:[^:]*:[^:]*:)[^:]*", "$1");
    }

    private void replaceRule(String bucket, QueueConfiguration rule) throws MinioException {
        NotificationConfiguration before = client.getBucketNotification(
                GetBucketNotificationArgs.builder().bucket(bucket).build());
        List<QueueConfiguration> rules = new ArrayList<>(before.queueConfigurations());
        rules.removeIf(earlier -> withoutRegion(rule.queue()).equals(withoutRegion(earlier.queue())));
        rules.add(rule);
        client.setBucketNotification(SetBucketNotificationArgs.builder()
                .bucket(bucket)
                .config(new NotificationConfiguration(
                        before.cloudFunctionConfigurations(),
                        rules,
                        before.topicConfigurations(),
                        before.eventBridgeConfiguration()))
                .build());
    }
}
