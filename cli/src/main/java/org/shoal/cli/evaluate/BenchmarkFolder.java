package org.shoal.cli.evaluate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shoal.model.BadInputException;

/** A folder to benchmark: one video, its settings beside it if it has any, and perhaps {@code truth.csv}. */
record BenchmarkFolder(String name, Path video, Path truth, double radius, int animals) {
    private static final Pattern ARGUMENT = Pattern.compile("(?s)(.+?)(?::(\\d{1,4}))?(?:@(\\d+(?:\\.\\d+)?))?");
    private static final Pattern VIDEO =
            Pattern.compile("(?is)[^.].*\\.(mp4|m4v|mov|mkv|avi|webm|mpe?g|m?ts|wmv|h264|gif|tiff?|frames)");

    /** From {@code FOLDER[:ANIMALS][@RADIUS]}. A count of 0 is left to the settings. */
    static BenchmarkFolder of(String argument, double defaultRadius, int defaultAnimals) throws IOException {
        Matcher parts = ARGUMENT.matcher(argument);
        boolean split = parts.matches() && !Files.isDirectory(Path.of(argument));
        Path folder = Path.of(split ? parts.group(1) : argument);
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is not a folder. Give one with a video, its .toml and truth.csv.");
        }
        List<Path> videos;
        try (Stream<Path> files = Files.list(folder)) {
            videos = files.filter(file ->
                            VIDEO.matcher(String.valueOf(file.getFileName())).matches())
                    .toList();
        }
        if (videos.size() != 1) {
            throw new BadInputException(folder + " holds " + videos.size() + " videos. Give a folder with one.");
        }
        return new BenchmarkFolder(
                String.valueOf(folder.toAbsolutePath().normalize().getFileName()),
                videos.get(0),
                folder.resolve("truth.csv"),
                split && parts.group(3) != null ? Double.parseDouble(parts.group(3)) : defaultRadius,
                split && parts.group(2) != null ? Integer.parseInt(parts.group(2)) : defaultAnimals);
    }
}
