package org.shoal.review;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.shoal.model.BadInputException;
import org.shoal.platform.remote.Connection;
import org.shoal.review.access.Access;
import org.shoal.review.frames.Films;
import org.shoal.review.installation.BucketInstallation;
import org.shoal.review.installation.FolderInstallation;
import org.shoal.review.installation.Installation;
import org.shoal.review.measures.Experiments;
import org.shoal.review.measures.Measurer;
import org.shoal.review.setup.Setups;
import org.shoal.review.validation.Reviews;

/** Builds the plain objects that the routes are given. All they hold is caches, so any replica can answer. */
@Singleton
class Wiring {
    private static final String RESULT = "SHOAL_REVIEW_RESULT";
    private static final String VIDEO_LIST = "SHOAL_REVIEW_VIDEO_LIST";

    @Produces
    @Singleton
    Access access(@ConfigProperty(name = "quarkus.http.host") String address) {
        return orExit(() -> Access.from(System.getenv(), address));
    }

    @Produces
    @Singleton
    Installation installation() {
        Map<String, String> environment = System.getenv();
        String result = environment.get(RESULT);
        return orExit(() -> result == null
                ? new BucketInstallation(Connection.from(environment))
                : FolderInstallation.open(Path.of(result), Path.of(environment.getOrDefault(VIDEO_LIST, ""))));
    }

    @Produces
    @Singleton
    Films films(Installation installation) {
        return new Films(installation, Runtime.getRuntime().maxMemory() / 2);
    }

    @Produces
    @Singleton
    Setups setups(Installation installation, Films films, Reviews reviews) {
        return new Setups(installation, films, reviews);
    }

    @Produces
    @Singleton
    Reviews reviews(Installation installation) {
        return new Reviews(installation);
    }

    @Produces
    @Singleton
    Measurer measurer(Installation installation, Reviews reviews) {
        return new Measurer(installation, reviews);
    }

    @Produces
    @Singleton
    Experiments experiments(Installation installation, Reviews reviews) {
        return new Experiments(installation, reviews);
    }

    @Produces
    @Singleton
    @Readiness
    HealthCheck readiness(Installation installation) {
        return () -> HealthCheckResponse.named("jobs are known")
                .status(installation.isReady())
                .build();
    }

    /** Asking for both here makes their refusals come before the port opens. */
    void start(@Observes StartupEvent event, Access access, Installation installation) {
        ImageIO.setUseCache(false);
    }

    void stop(@Observes ShutdownEvent event, Installation installation) {
        installation.close();
    }

    /** Ends the process with one line, and no stack trace. */
    private static <T> T orExit(Supplier<T> maker) {
        try {
            return maker.get();
        } catch (BadInputException | UncheckedIOException e) {
            System.err.println(e.getMessage());
            Runtime.getRuntime().halt(1);
            throw e;
        }
    }
}
