package org.shoal.cli.trials;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shoal.settings.LocalRecording;
import picocli.CommandLine.Option;

/** The arguments that give a recording's settings. */
public final class SettingOptions {
    @Option(names = "--animals", paramLabel = "N", description = "The number of animals.")
    private @Nullable Integer animals;

    @Option(
            names = "--settings",
            paramLabel = "FILE",
            description = "A settings file, in place of the .toml with the video's name. A later one beats an earlier.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "One setting, which beats the files.")
    private List<String> assignments = new ArrayList<>();

    public LocalRecording recording(Path video) {
        return LocalRecording.of(video, files, assignments, animals);
    }

    LocalRecording recording(Path video, Path root) {
        return LocalRecording.of(video, root, files, assignments, animals);
    }

    boolean names(Path file) {
        return files.stream()
                .anyMatch(given -> given.toAbsolutePath().normalize().equals(file));
    }
}
