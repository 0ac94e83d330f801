package org.shoal.cli.track;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.shoal.model.Version;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.videos.RecordingParts;
import org.shoal.proto.JobRequest;
import org.shoal.settings.LocalRecording;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.PathResolver;
import org.shoal.settings.Settings;
import org.shoal.settings.SettingsStack;

/** Names a local job after all that its result depends on, so a finished step is reused only where it still holds. */
public final class JobId {
    private static final int HEX_DIGITS = 16;

    private JobId() {}

    static String of(LocalRecording recording) throws IOException {
        List<String> facts =
                new ArrayList<>(List.of(Version.CURRENT, recording.stacked().toml()));
        inputs(recording).forEach(input -> facts.addAll(List.of(input.key(), input.version())));
        facts.addAll(build());
        return digest(facts);
    }

    /** What the trajectories come from. It stays when Shoal is upgraded, the folder is moved, or only measures change. */
    public static String source(LocalRecording recording) {
        return source(recording, recording.stacked().toml());
    }

    /** Whether a result has the trajectories that tracking would give now. A count that merely confirms the tracked one changes nothing. */
    static boolean isSourceOf(LocalRecording recording, JobRequest tracked) {
        int wanted = recording.stacked().settings().animals();
        int count = Settings.parse(tracked.getSettingsToml()).animals();
        Stream<String> counts = recording.sheet().isPresent() && (wanted == 0 || wanted == count)
                ? Stream.of("", String.valueOf(count))
                : Stream.empty();
        return Stream.concat(
                        Stream.of(recording.stacked().toml()),
                        counts.map(value -> new SettingsStack()
                                .text(
                                        "The video's settings",
                                        recording.stacked().toml())
                                .assignment(Settings.ANIMALS + "=" + value, PathResolver.KEYS)
                                .build()
                                .toml()))
                .anyMatch(toml -> source(recording, toml).equals(tracked.getSource()));
    }

    private static String source(LocalRecording recording, String toml) {
        List<String> facts = new ArrayList<>(List.of(MeasureSettings.outside(toml)));
        inputs(recording)
                .forEach(input ->
                        facts.addAll(List.of(String.valueOf(Path.of(input.key()).getFileName()), input.version())));
        return digest(facts);
    }

    private static List<ObjectInfo> inputs(LocalRecording recording) {
        Path here = Path.of("");
        return RecordingParts.inputs(
                new FolderStore(here, here, here),
                recording.parts(),
                recording.stacked().settings());
    }

    private static String digest(List<String> facts) {
        return DigestUtils.sha256Hex(String.join("\0", facts)).substring(0, HEX_DIGITS);
    }

    /** Tells apart two builds of one version. */
    private static List<String> build() throws IOException {
        String home = System.getProperty("shoal.home");
        if (home == null) {
            return List.of();
        }
        try (Stream<Path> jars = Files.list(Path.of(home, "lib"))) {
            return jars.map(Path::toFile)
                    .filter(jar -> jar.getName().startsWith("shoal"))
                    .map(jar -> jar.getName() + " " + jar.length() + " " + jar.lastModified())
                    .sorted()
                    .toList();
        }
    }
}
