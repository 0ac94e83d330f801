package org.shoal.it.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.Map;
import org.shoal.it.harness.Api;
import org.shoal.it.harness.Command;
import org.shoal.it.harness.Installed;

/** {@code shoal review} as a process. */
record LocalReview(Command command, Api api, String job) implements AutoCloseable {
    static LocalReview of(Path result) {
        Command command = Command.shoal(Map.of(), "review", result, "--port", 0);
        await().atMost(Installed.LIMIT)
                .until(() ->
                        command.text().contains("Ctrl-C") || !command.process().isAlive());
        assertThat(command.process().isAlive()).as(command::text).isTrue();
        Api api = new Api(command.text().replaceFirst("(?s).*Open (\\S+) .*", "$1"));
        String job = api.get("/jobs")
                .json()
                .getAsJsonObject()
                .getAsJsonArray("jobs")
                .get(0)
                .getAsJsonObject()
                .get("job")
                .getAsString();
        return new LocalReview(command, api, job);
    }

    @Override
    public void close() {
        command.process().destroy();
        command.process().onExit().join();
    }
}
