package org.shoal.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shoal.cli.serve.Loopback;
import org.shoal.it.harness.Command;
import org.shoal.it.harness.Installed;

/** Containers of the image as processes. They share this machine, so each gets a loopback port in place of its own. */
final class Containers implements AutoCloseable {
    private static final String PORT = "QUARKUS_HTTP_PORT";

    private final Path logs;
    private final List<Command> started = new ArrayList<>();

    record Running(Command command, int port) {
        void awaitAnswer(String path) {
            await().atMost(Installed.LIMIT)
                    .until(() ->
                            Loopback.answersOk(port, path) || !command.process().isAlive());
            assertThat(command.process().isAlive()).as(command::text).isTrue();
        }

        /** As a kubelet or Docker stops it. */
        void stop() {
            command.process().destroy();
            command.process().onExit().join();
        }
    }

    Containers(Path logs) {
        this.logs = logs;
    }

    Running start(String name, List<String> arguments, Map<String, String> variables) {
        Map<String, String> own = new HashMap<>(variables);
        int port = Loopback.freePort();
        own.replace(PORT, Integer.toString(port));
        own.replace("QUARKUS_HTTP_HOST", Loopback.HOST);
        Command command = Image.get().run(arguments, own, logs.resolve(started.size() + "-" + name + ".log"));
        started.add(command);
        return new Running(command, port);
    }

    @Override
    public void close() {
        started.forEach(command -> command.process().destroyForcibly().onExit().join());
    }
}
