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

    /** The result's folder within the scratch folder. */
    static final String SESSION = "session";

    /** Runs in an empty scratch folder. */
    static BenchmarkRun run(BenchmarkFolder sample, List<String> assignments, Path scratch)
            throws IOException, InterruptedException {
        Path session = scratch.resolve(SESSION);
        Path measured = scratch.resolve("measurements.json");
        Path video = sample.video().toAbsolutePath();
        List<String> options = new ArrayList<>(List.of("--measurements", measured.toString()));
        if (sample.animals() > 0) {
            options.addAll(List.of("--animals", String.valueOf(sample.animals())));
        }
        assignments.forEach(assignment -> options.addAll(List.of("--set", assignment)));
        OptionalDouble decode;
        try {
            decode = time(
                    List.of("ffmpeg", "-nostdin", "-v", "error", "-i", video.toString(), "-f", "null", "-"),
                    scratch.resolve("log"));
        } catch (IOException noFfmpeg) {
            decode = OptionalDouble.empty();
        }
        double seconds = track(sample.name(), video, options, scratch);
        Optional<Score> score = Optional.empty();
        if (Files.exists(sample.truth())) {
            score = Optional.of(Score.of(Truth.read(sample.truth()), ReportedPositions.read(session), sample.radius()));
        }
        return new BenchmarkRun(
                seconds,
                decode,
                Measurements.read(measured),
                SessionFolder.result(session).head(),
                score);
    }

    /** Tracks a video into the scratch folder's {@link #SESSION}, and returns the seconds that this takes. */
    static double track(String name, Path video, List<String> options, Path scratch)
            throws IOException, InterruptedException {
        Path log = scratch.resolve("log");
        List<String> command = new ArrayList<>(List.of(
                "sh",
                launcher(),
                "track",
                video.toString(),
                "--out",
                scratch.resolve(SESSION).toString()));
        command.addAll(options);
        OptionalDouble seconds = time(command, log);
        if (seconds.isEmpty()) {
            String said = new String(Files.readAllBytes(log), StandardCharsets.UTF_8).strip();
            throw new BadInputException(name + " was not tracked. " + said.replaceFirst("(?s).*shoal: ", ""));
        }
        return seconds.getAsDouble();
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
