package org.shoal.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shoal.cli.serve.EmbeddedBroker;
import org.shoal.cli.serve.Loopback;
import org.shoal.it.deploy.PodVariables;
import org.shoal.it.harness.Backend;
import org.shoal.it.harness.Checkout;
import org.shoal.it.harness.Command;
import org.shoal.it.harness.EmbeddedBackend;
import org.shoal.it.harness.Installed;
import org.shoal.it.harness.Videos;

/** Services and commands on a broker with TLS and SASL and a store with TLS, with the variables that the chart gives them. */
@Tag("slow")
class SecureServersIT extends OnCluster {
    private static final String PASSWORD = "test-password";
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final String VALUES = """
            kafka:
              bootstrapServers: "%s"
              topicPrefix: lab.
              tls: {enabled: true, caSecret: ca}
              sasl: {mechanism: PLAIN, secret: user}
            s3: {endpoint: "%s", caSecret: ca, buckets: {results: lab-results}}
            """;

    @Test
    void videoIsTrackedOverTlsAndSasl() throws IOException {
        assumeTrue(cluster.backend() instanceof EmbeddedBackend, "the listeners are added to the embedded servers");
        Path keys = certificate();
        String address = addListener((EmbeddedBackend) cluster.backend(), keys);
        String endpoint = addEndpoint((EmbeddedBackend) cluster.backend(), keys);
        Path authority = keys.resolveSibling("authority.pem");
        keytool(keys, "-exportcert", "-rfc", "-file", authority);
        Map<String, String> secure = new HashMap<>(PodVariables.of(
                "postprocess",
                VALUES.formatted(address, endpoint),
                Map.of(
                        "ca",
                        Map.of("ca.crt", Files.readString(authority)),
                        "user",
                        Map.of("sasl.jaas.config", LOGIN + "username=\"lab\" password=\"" + PASSWORD + "\";"),
                        "shoal-s3",
                        Map.of("accessKey", Backend.ACCESS_KEY, "secretKey", Backend.SECRET_KEY)),
                keys.getParent()));
        secure.remove("SHOAL_JAVA_OPTS");

        cluster.services().parallelStream().forEach(service -> service.restartWith(secure));
        Map<String, String> variables = new HashMap<>(cluster.variables());
        variables.putAll(secure);
        Path settings = Files.writeString(keys.resolveSibling("quick.toml"), Videos.QUICK);

        Installed client = new Installed(variables);
        client.shoal("submit", Videos.VIDEO, "--settings", settings, "--folder", "secure", "--wait")
                .succeeded();

        assertThat(client.shoal("jobs").succeeded()).containsPattern("done .* secure/video.mp4");
        variables.put("KAFKA_SASL_JAAS_CONFIG", LOGIN + "username=\"lab\" password=\"mistyped\";");
        assertThat(Command.shoal(variables, "jobs").refusal()).contains("Authentication failed");
    }

    private static Path certificate() {
        Path keys = Checkout.scratch("tls").resolve("server.p12");
        keytool(
                keys,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=" + Loopback.HOST,
                "-ext",
                "san=ip:" + Loopback.HOST);
        return keys;
    }

    private static void keytool(Path keys, Object... arguments) {
        Path keytool = Path.of(System.getProperty("java.home"), "bin", "keytool");
        Object[] start = {keytool, "-keystore", keys, "-storepass", PASSWORD};
        Command.start(Map.of(), ArrayUtils.addAll(start, arguments)).succeeded();
    }

    private static String addListener(EmbeddedBackend backend, Path keys) throws IOException {
        String address = EmbeddedBroker.address(Loopback.freePort());
        restart(backend.broker(), backend.brokerProperties(), config -> {
            config.merge("listeners", ",SASL_SSL://" + address, (old, added) -> "" + old + added);
            config.merge("advertised.listeners", ",SASL_SSL://" + address, (old, added) -> "" + old + added);
            config.put("listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL");
            config.put("sasl.enabled.mechanisms", "PLAIN");
            config.put("listener.name.sasl_ssl.plain.sasl.jaas.config", LOGIN + "user_lab=\"" + PASSWORD + "\";");
            config.put("ssl.keystore.location", keys.toString());
            config.put("ssl.keystore.password", PASSWORD);
        });
        return address;
    }

    private static String addEndpoint(EmbeddedBackend backend, Path keys) throws IOException {
        String endpoint = Loopback.url(Loopback.freePort()).replace("http:", "https:");
        restart(backend.store(), backend.storeProperties(), config -> {
            config.put("s3proxy.secure-endpoint", endpoint);
            config.put("s3proxy.keystore-path", keys.toString());
            config.put("s3proxy.keystore-password", PASSWORD);
        });
        return endpoint;
    }

    private static void restart(Backend.Server server, Path file, Consumer<Properties> change) throws IOException {
        Properties config = new Properties();
        try (Reader text = Files.newBufferedReader(file)) {
            config.load(text);
        }
        change.accept(config);
        try (OutputStream text = Files.newOutputStream(file)) {
            config.store(text, null);
        }
        server.kill();
        server.start();
    }
}
