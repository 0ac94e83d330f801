package org.shoal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shoal.cli.evaluate.EvaluateCommand;
import org.shoal.cli.evaluate.ReportedPositions;
import org.shoal.cli.evaluate.Score;
import org.shoal.cli.evaluate.Truth;
import org.shoal.cli.result.SessionFolder;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.StoredResult;

/** A successful {@code shoal track} in the test's own process, and its result. */
public record Tracked(Run run, Path folder, StoredResult head, Tracking tracking) {
    public static Tracked of(Path video, Path out, Object... options) {
        Run run = Run.of(Stream.concat(Stream.of("track", video, "--out", out), Arrays.stream(options))
                        .toArray())
                .succeeded();
        StoredResults stored = SessionFolder.result(out);
        StoredResult head = stored.head();
        return new Tracked(run, out, head, stored.tracking(head));
    }

    public Trajectories trajectories() {
        return tracking.trajectories();
    }

    /** The codes of its findings, the gravest first. */
    public List<String> codes() {
        return tracking.appraisal().findings().stream().map(Finding::code).toList();
    }

    public Score score(Path truth) {
        try {
            return Score.of(Truth.read(truth), ReportedPositions.read(folder), EvaluateCommand.DEFAULT_RADIUS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
