package org.shoal.cli.review;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.render.ResultVideo;
import org.shoal.cli.result.LocalCorrections;
import org.shoal.cli.result.SessionFolder;
import org.shoal.cli.serve.ChildJvm;
import org.shoal.cli.serve.Loopback;
import org.shoal.cli.serve.ReviewJvm;
import org.shoal.cli.serve.ShoalHome;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.platform.corrections.DroppedFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code shoal review}: the review service on one folder. This process applies the corrections that it saves. */
@Command(name = "review", description = "Check and correct a result in the browser.")
public final class ReviewCommand implements Callable<Integer> {
    private static final Duration LOOK_INTERVAL = Duration.ofMillis(250);

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "RESULT", description = "A result's folder.")
    private Path result = Path.of("");

    @Mixin
    private ResultVideo video = new ResultVideo();

    @Option(names = "--port", paramLabel = "P", description = "The page's port. Default: 8090, or any free one.")
    private @Nullable Integer port;

    private volatile boolean stopping;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = command.commandLine().getOut();
        LocalCorrections corrections = LocalCorrections.open(result);
        List<String> files = video.checkedFiles(corrections.log().head());
        new DroppedFiles(corrections.log())
                .takeAll()
                .forEach(refusal -> command.commandLine().getErr().println("Warning: " + refusal));
        int chosen = ReviewJvm.port(port, "--port");
        Path logs = java.nio.file.Files.createTempDirectory("shoal-review");
        Path list = java.nio.file.Files.writeString(logs.resolve("videos"), String.join("\0", files));
        ChildJvm page = ReviewJvm.create(
                ShoalHome.current(),
                logs,
                chosen,
                Map.of(
                        "SHOAL_REVIEW_RESULT",
                                result.toAbsolutePath().normalize().toString(),
                        "SHOAL_REVIEW_VIDEO_LIST", list.toString()));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(page, corrections, logs)));
        page.start();
        page.awaitReady();
        out.println("Open " + Loopback.url(chosen) + " in your browser. Ctrl-C stops it.");
        while (page.isAlive()) {
            applyNew(corrections);
            LockSupport.parkNanos(LOOK_INTERVAL.toNanos());
        }
        if (!stopping) {
            throw new BadInputException("The page's process has stopped. The cause is in " + page.log());
        }
        return 0;
    }

    private synchronized void applyNew(LocalCorrections corrections) {
        corrections.applyNew(command.commandLine().getOut(), Progress.NONE);
    }

    /** What was saved a moment ago still gets its files. The log stays only if it explains a fault. */
    private void stop(ChildJvm page, LocalCorrections corrections, Path logs) {
        stopping = true;
        if (page.isAlive()) {
            page.close();
            try {
                applyNew(corrections);
                SessionFolder.deleteTree(logs);
            } catch (IOException | RuntimeException e) {
                command.commandLine().getErr().println("shoal: " + e.getMessage());
            }
        }
    }
}
