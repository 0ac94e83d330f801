package org.shoal.cli.track;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shoal.formats.Json;

/**
 * What a run cost. It is kept out of the result, whose files are the same from run to run.
 *
 * @param seconds by stage
 * @param peakBytes the most memory that the process has had resident; 0 where the system does not say
 */
public record Measurements(Map<String, Double> seconds, long peakBytes) {
    private static final Path STATUS = Path.of("/proc/self/status");

    static Measurements of(List<RunSummary> runs) throws IOException {
        Map<String, Double> seconds = new LinkedHashMap<>();
        runs.forEach(run ->
                run.seconds().forEach((stage, spent) -> seconds.merge(StageClock.name(stage), spent, Double::sum)));
        long kibibytes = !Files.isReadable(STATUS)
                ? 0
                : Files.readAllLines(STATUS).stream()
                        .filter(line -> line.startsWith("VmHWM:"))
                        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                        .sum();
        return new Measurements(seconds, kibibytes * 1024);
    }

    public static Measurements read(Path file) throws IOException {
        return new Gson().fromJson(Files.readString(file), Measurements.class);
    }

    void write(Path file) throws IOException {
        Json.write(file, this);
    }
}
