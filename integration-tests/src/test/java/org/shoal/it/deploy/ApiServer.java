package org.shoal.it.deploy;

import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.PodStatus;
import io.fabric8.kubernetes.api.model.batch.v1.Job;
import io.fabric8.kubernetes.api.model.rbac.Role;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.server.mock.KubernetesCrudDispatcher;
import io.fabric8.kubernetes.client.server.mock.KubernetesMockServer;
import io.fabric8.mockwebserver.Context;
import io.fabric8.mockwebserver.MockWebServer;
import io.fabric8.mockwebserver.http.Dispatcher;
import io.fabric8.mockwebserver.http.MockResponse;
import io.fabric8.mockwebserver.http.RecordedRequest;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shoal.cli.serve.Loopback;
import org.shoal.it.harness.Installed;

/** fabric8's mock of the API server. It holds the training service to a Role, and the test plays the controllers. */
final class ApiServer implements AutoCloseable {
    private static final String TOKEN = "of-the-service-account";
    private static final Pattern PATH =
            Pattern.compile("/(?:api|apis/([^/]+))/v1/namespaces/" + Chart.NAMESPACE + "/(\\w+)(/[^/?]+)?(\\?.*)?");

    private final Set<String> allowed;
    private final Set<String> calls = ConcurrentHashMap.newKeySet();
    private final KubernetesMockServer server;
    private final KubernetesClient client;

    ApiServer(Role role) {
        allowed = role.getRules().stream()
                .flatMap(rule -> rule.getApiGroups().stream()
                        .flatMap(group -> rule.getResources().stream()
                                .flatMap(resource ->
                                        rule.getVerbs().stream().map(verb -> verb + " " + group + "/" + resource))))
                .collect(Collectors.toSet());
        Dispatcher crud = new KubernetesCrudDispatcher();
        Dispatcher guarded = new Dispatcher() {
            @Override
            public MockResponse dispatch(RecordedRequest request) {
                return admits(request) ? crud.dispatch(request) : new MockResponse().setResponseCode(403);
            }
        };
        server = new KubernetesMockServer(new Context(), new MockWebServer(), new HashMap<>(), guarded, false);
        server.init(InetAddress.getLoopbackAddress(), 0);
        client = server.createClient().inNamespace(Chart.NAMESPACE);
    }

    /** In place of the address and the token that Kubernetes gives a pod. */
    Map<String, String> variables() {
        return Map.of(
                "KUBERNETES_MASTER",
                Loopback.url(server.getPort()),
                "KUBERNETES_AUTH_TOKEN",
                TOKEN,
                "KUBERNETES_AUTH_TRYKUBECONFIG",
                "false",
                "KUBERNETES_AUTH_TRYSERVICEACCOUNT",
                "false");
    }

    /** Each is a verb, an API group and a resource. */
    Set<String> allowed() {
        return allowed;
    }

    Set<String> calls() {
        return calls;
    }

    List<Job> jobs() {
        return client.batch().v1().jobs().list().getItems();
    }

    /** A Job for this step that has no pod yet. */
    Job awaitNewJob(String job, String step) {
        return await().atMost(Installed.LIMIT)
                .until(
                        () -> jobs().stream()
                                .filter(found -> arguments(found).equals(List.of("train", job, step)))
                                .filter(found -> client.pods()
                                                .withName(found.getMetadata().getName())
                                                .get()
                                        == null)
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    static List<String> arguments(Job job) {
        return job.getSpec().getTemplate().getSpec().getContainers().get(0).getArgs();
    }

    /** {@code status} is YAML. */
    void setPod(Job job, String status) {
        Pod pod = new PodBuilder()
                .withMetadata(job.getSpec().getTemplate().getMetadata())
                .editMetadata()
                .withName(job.getMetadata().getName())
                .endMetadata()
                .withStatus(Chart.strictly(status, PodStatus.class))
                .build();
        if (client.resource(pod).get() == null) {
            client.resource(pod).create();
        } else {
            client.resource(pod).updateStatus();
        }
    }

    @Override
    public void close() {
        client.close();
        server.destroy();
    }

    private boolean admits(RecordedRequest request) {
        if (!("Bearer " + TOKEN).equals(request.getHeader("Authorization"))) {
            return true;
        }
        Matcher path = PATH.matcher(request.getPath());
        String call = path.matches()
                ? verb(request, path.group(3) != null) + " " + java.util.Objects.toString(path.group(1), "") + "/"
                        + path.group(2)
                : request.getRequestLine();
        calls.add(call);
        return allowed.contains(call);
    }

    private static String verb(RecordedRequest request, boolean named) {
        return switch (request.getMethod()) {
            case "GET" -> request.getPath().contains("watch=true") ? "watch" : named ? "get" : "list";
            case "POST" -> "create";
            case "DELETE" -> named ? "delete" : "deletecollection";
            default -> request.getMethod();
        };
    }
}
