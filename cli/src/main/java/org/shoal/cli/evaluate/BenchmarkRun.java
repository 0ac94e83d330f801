package org.shoal.cli.evaluate;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.shoal.cli.result.SessionFolder;
import org.shoal.cli.track.Measurements;
import org.shoal.model.BadInputException;
import org.shoal.proto.StoredResult;

/**
 * One timed run of {@code shoal track} as a process of its own, straight after a bare decode of the same video.
 *
 * @param decodeSeconds empty where there is no {@code ffmpeg} to run
 */
record BenchmarkRun(
        double seconds,
        OptionalDouble decodeSeconds,
        Measurements measurements,
        StoredResult result,
        Optional<Score> score) {

    /** Runs in an empty scratch folder. */
    static BenchmarkRun run(BenchmarkFolder sample, List<String> assignments, Path scratch)
            throws IOException, InterruptedException {
        Path log = scratch.resolve("log");
        Path session = scratch.resolve("session");
        Path measured = scratch.resolve("measurements.json");
        String video = sample.video().toAbsolutePath().toString();
        List<String> track = new ArrayList<>(List.of("sh", launcher(), "track", video));
        track.addAll(List.of("--out", session.toString(), "--measurements", measured.toString()));
        if (sample.animals() > 0) {
            track.addAll(List.of("--animals", String.valueOf(sample.animals())));
        }
        assignments.forEach(assignment -> track.addAll(List.of("--set", assignment)));

        OptionalDouble decode;
        try {
            decode = time(List.of("ffmpeg", "-nostdin", "-v", "error", "-i", video, "-f", "null", "-"), log);
        } catch (IOException noFfmpeg) {
            decode = OptionalDouble.empty();
        }
        OptionalDouble seconds = time(track, log);
        if (seconds.isEmpty()) {
            String said = new String(Files.readAllBytes(log), StandardCharsets.UTF_8).strip();
            throw new BadInputException(sample.name() + " was not tracked. " + said.replaceFirst("(?s).*shoal: ", ""));
        }
        Optional<Score> score = Optional.empty();
        if (Files.exists(sample.truth())) {
            score = Optional.of(Score.of(Truth.read(sample.truth()), ReportedPositions.read(session), sample.radius()));
        }
        return new BenchmarkRun(
                seconds.getAsDouble(),
                decode,
                Measurements.read(measured),
                SessionFolder.result(session).head(),
                score);
    }

    /** NaN without a decode to compare with. */
    double timesDecode() {
        return seconds / decodeSeconds.orElse(Double.NaN);
    }

    private static String launcher() {
        String home = System.getProperty("shoal.home");
        if (home == null) {
            throw new BadInputException("Start the benchmark through the shoal script, which it runs for each video.");
        }
        return Path.of(home, "bin", "shoal").toString();
    }

    /** The seconds that a command takes; empty if it fails. */
    private static OptionalDouble time(List<String> command, Path log) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Thread stop = new Thread(process::destroy);
        Runtime.getRuntime().addShutdownHook(stop);
        int status = process.waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        Runtime.getRuntime().removeShutdownHook(stop);
        return status == 0 ? OptionalDouble.of(seconds) : OptionalDouble.empty();
    }
}
