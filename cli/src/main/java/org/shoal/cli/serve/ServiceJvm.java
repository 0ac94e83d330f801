package org.shoal.cli.serve;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A packaged Quarkus application as a child process. */
public final class ServiceJvm {
    private ServiceJvm() {}

    /** Returns it unstarted. {@code runJar} is its {@code quarkus-run.jar}. */
    public static ChildJvm create(
            String name, Path runJar, Path logs, int port, List<String> options, Map<String, String> variables) {
        Map<String, String> environment = new HashMap<>(variables);
        environment.put("QUARKUS_HTTP_HOST", Loopback.HOST);
        environment.put("QUARKUS_HTTP_PORT", Integer.toString(port));
        return new ChildJvm(
                name,
                logs,
                new ChildJvm.Program(
                        runJar.toString(),
                        options,
                        List.of("io.quarkus.bootstrap.runner.QuarkusEntryPoint"),
                        environment),
                () -> Loopback.answersOk(port, "/q/health/ready"));
    }
}
