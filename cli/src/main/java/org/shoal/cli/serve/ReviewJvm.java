package org.shoal.cli.serve;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The review service as a child process. */
public final class ReviewJvm {
    private static final int USUAL_PORT = 8090;

    /** Decoded frames are kept for stepping back, in a share of the heap. */
    private static final List<String> OPTIONS = List.of("-XX:+UseSerialGC", "-Xmn128m", "-XX:MaxRAMPercentage=50");

    private ReviewJvm() {}

    /** The port that an option asks for. Without one it is the usual port, unless that is taken. */
    public static int port(@Nullable Integer wanted, String option) {
        if (wanted != null) {
            return Loopback.port(wanted, option);
        }
        return Loopback.isFree(USUAL_PORT) ? USUAL_PORT : Loopback.freePort();
    }

    /** Returns it unstarted. */
    public static ChildJvm create(ShoalHome installation, Path logs, int port, Map<String, String> variables) {
        return ServiceJvm.create("review", installation.application("review"), logs, port, OPTIONS, variables);
    }
}
