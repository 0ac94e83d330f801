package org.shoal.platform.quarkus;

import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.time.Duration;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.remote.S3Buckets;
import org.shoal.platform.store.Bucket;

/** Ready only while the store answers. The channels have a check of their own for Kafka. */
@Readiness
@Singleton
class StoreReadiness implements HealthCheck {
    private final S3Buckets store;

    StoreReadiness(Connection connection) {
        this.store = new S3Buckets(connection.s3(), Duration.ZERO);
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder response = HealthCheckResponse.named("object store");
        try {
            return response.status(store.exists(Bucket.WORK)).build();
        } catch (UncheckedIOException e) {
            return response.down()
                    .withData("fault", String.valueOf(e.getMessage()))
                    .build();
        }
    }
}
