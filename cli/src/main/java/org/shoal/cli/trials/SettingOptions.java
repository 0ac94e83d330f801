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
            description =
                    "A settings file to use in place of the .toml with the video's name. If you give several, later ones override earlier ones.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "One setting, such as bin_seconds=30. It overrides the settings files.")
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
