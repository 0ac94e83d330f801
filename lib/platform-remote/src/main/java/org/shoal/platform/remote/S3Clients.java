package org.shoal.platform.remote;

import io.minio.Http;
import io.minio.MinioClient;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import okhttp3.Dispatcher;
import okhttp3.OkHttpClient;
import org.shoal.model.BadInputException;

/** Makes the SDK's clients. */
public final class S3Clients {
    private static final int MAX_REQUESTS = 64;
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

    /** Long enough for a server to join the parts of a large upload. */
    private static final Duration READ_TIMEOUT = Duration.ofMinutes(2);

    private S3Clients() {}

    /**
     * Makes the whole process trust the authorities that {@code SSL_CERT_FILE} and {@code SSL_CERT_DIR} add for the
     * SDK, because videos are read from their URLs without it.
     */
    public static void shareTrust() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, new TrustManager[] {Http.newDefaultClient().x509TrustManager()}, null);
            SSLContext.setDefault(context);
        } catch (GeneralSecurityException | IllegalStateException e) {
            throw new BadInputException(
                    "The certificates in SSL_CERT_FILE or SSL_CERT_DIR cannot be used: " + e.getMessage(), e);
        }
    }

    static MinioClient of(S3Access access) {
        return MinioClient.builder()
                .endpoint(access.endpoint())
                .credentials(access.accessKey(), access.secretKey())
                .region(access.region())
                .httpClient(httpClient())
                .build();
    }

    private static OkHttpClient httpClient() {
        Dispatcher dispatcher = new Dispatcher(Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "shoal-s3");
            thread.setDaemon(true);
            return thread;
        }));
        dispatcher.setMaxRequestsPerHost(MAX_REQUESTS);
        return Http.newDefaultClient()
                .newBuilder()
                .dispatcher(dispatcher)
                .connectTimeout(CONNECT_TIMEOUT)
                .readTimeout(READ_TIMEOUT)
                .writeTimeout(READ_TIMEOUT)
                .build();
    }
}
