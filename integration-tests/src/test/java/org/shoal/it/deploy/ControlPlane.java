package org.shoal.it.deploy;

import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.NamespaceBuilder;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.shoal.cli.serve.Loopback;
import org.shoal.it.harness.ClusterPrograms;
import org.shoal.it.harness.Command;
import org.shoal.it.harness.Installed;

/** A real Kubernetes control plane on loopback: etcd, the API server, the controllers and the scheduler. */
final class ControlPlane implements AutoCloseable {
    private final Path folder;
    private final int port = Loopback.freePort();
    private final Path kubeconfig;
    private final Deque<Command> started = new ArrayDeque<>();
    private final KubernetesClient client;

    ControlPlane(Path folder) throws IOException, GeneralSecurityException {
        this.folder = folder;
        Runtime.getRuntime().addShutdownHook(new Thread(this::kill));
        String token = UUID.randomUUID().toString();
        kubeconfig = Files.writeString(folder.resolve("kubeconfig"), """
                apiVersion: v1
                kind: Config
                current-context: test
                contexts: [{name: test, context: {cluster: test, user: test}}]
                clusters: [{name: test, cluster: {server: "%s", certificate-authority: "%s"}}]
                users: [{name: test, user: {token: "%s"}}]
                """.formatted(address(), authority(), token));
        String etcd = Loopback.url(Loopback.freePort());
        String peer = Loopback.url(Loopback.freePort());
        start(
                "etcd",
                "--data-dir=etcd",
                "--listen-client-urls=" + etcd,
                "--advertise-client-urls=" + etcd,
                "--listen-peer-urls=" + peer,
                "--initial-advertise-peer-urls=" + peer,
                "--initial-cluster=default=" + peer);
        Path key = signingKey();
        start(
                "kube-apiserver",
                "--etcd-servers=" + etcd,
                "--bind-address=" + Loopback.HOST,
                "--advertise-address=" + Loopback.HOST,
                "--secure-port=" + port,
                "--cert-dir=" + authority().getParent(),
                "--endpoint-reconciler-type=none",
                "--authorization-mode=RBAC",
                "--service-cluster-ip-range=10.0.0.0/24",
                "--token-auth-file="
                        + Files.writeString(folder.resolve("tokens.csv"), token + ",admin,admin,system:masters\n"),
                "--service-account-issuer=" + address(),
                "--service-account-key-file=" + key,
                "--service-account-signing-key-file=" + key);
        await().atMost(Installed.LIMIT)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> run("kubectl", "get", "--raw=/readyz").exitCode() == 0);
        for (String program : List.of("kube-controller-manager", "kube-scheduler")) {
            start(program, "--kubeconfig=" + kubeconfig, "--secure-port=0", "--leader-elect=false");
        }
        client = new KubernetesClientBuilder()
                .withConfig(Config.fromKubeconfig(kubeconfig.toFile()))
                .build();
    }

    /** With all rights. */
    KubernetesClient client() {
        return client;
    }

    /** Its pods must meet the {@code restricted} Pod Security Standard. */
    void createNamespace(String name) {
        client.resource(new NamespaceBuilder()
                        .withNewMetadata()
                        .withName(name)
                        .addToLabels("pod-security.kubernetes.io/enforce", "restricted")
                        .endMetadata()
                        .build())
                .create();
        await().atMost(Installed.LIMIT)
                .until(() -> client.serviceAccounts()
                                .inNamespace(name)
                                .withName("default")
                                .get()
                        != null);
    }

    /** Runs {@code helm} or {@code kubectl}. */
    Command run(String program, Object... arguments) {
        return ClusterPrograms.start(folder, Map.of("KUBECONFIG", kubeconfig.toString()), program, arguments);
    }

    /** In place of the address and the token that Kubernetes gives a pod with this service account. */
    Map<String, String> variables(String namespace, String account) {
        return Map.of(
                "KUBERNETES_MASTER", address(),
                "KUBERNETES_CERTS_CA_FILE", authority().toString(),
                "KUBERNETES_AUTH_TOKEN",
                        run("kubectl", "create", "token", account, "-n", namespace)
                                .succeeded()
                                .strip(),
                "KUBERNETES_AUTH_TRYKUBECONFIG", "false",
                "KUBERNETES_AUTH_TRYSERVICEACCOUNT", "false");
    }

    @Override
    public void close() {
        client.close();
        kill();
    }

    private void kill() {
        started.forEach(command -> command.process().destroyForcibly().onExit().join());
    }

    private void start(String program, Object... arguments) {
        started.push(run(program, arguments));
    }

    private String address() {
        return "https://" + Loopback.HOST + ":" + port;
    }

    /** The API server makes its own certificate. */
    private Path authority() {
        return folder.resolve("api/apiserver.crt");
    }

    private Path signingKey() throws IOException, GeneralSecurityException {
        byte[] key = KeyPairGenerator.getInstance("RSA")
                .generateKeyPair()
                .getPrivate()
                .getEncoded();
        return Files.writeString(
                folder.resolve("accounts.key"),
                "-----BEGIN PRIVATE KEY-----\n" + Base64.getMimeEncoder().encodeToString(key)
                        + "\n-----END PRIVATE KEY-----\n");
    }
}
