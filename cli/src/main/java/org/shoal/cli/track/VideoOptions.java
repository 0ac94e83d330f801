package org.shoal.cli.track;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shoal.core.settings.LocalRecording;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a recording and its settings. */
public final class VideoOptions {
    @Parameters(
            index = "0",
            paramLabel = "VIDEO",
            description = "A video, a folder of numbered images, or a .toml that lists video_paths.")
    private Path video = Path.of("");

    @Option(names = "--animals", paramLabel = "N", description = "The number of animals.")
    private @Nullable Integer animals;

    @Option(
            names = "--settings",
            paramLabel = "FILE",
            description = "A settings file, in place of the .toml with the video's name. A later one beats an earlier.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "One setting, which beats the files.")
    private List<String> assignments = new ArrayList<>();

    public LocalRecording recording() {
        return LocalRecording.of(video, files, assignments, animals);
    }
}
