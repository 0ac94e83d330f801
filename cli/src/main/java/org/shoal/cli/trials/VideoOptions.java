package org.shoal.cli.trials;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shoal.settings.LocalRecording;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments that name one recording or several, and their settings. */
public final class VideoOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "VIDEO",
            description = "A video, a folder of numbered images, or a .toml that lists video_paths."
                    + " Several of these, or a folder of them, are separate trials.")
    private List<Path> videos = new ArrayList<>();

    @Mixin
    private SettingOptions settings = new SettingOptions();

    /** Empty if the arguments name one recording. */
    public Optional<Trials> trials() throws IOException {
        return Trials.of(videos, settings);
    }

    public LocalRecording recording() {
        return settings.recording(videos.get(0));
    }
}
