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
import org.shoal.settings.LocalRecording;
import org.shoal.settings.MeasureSettings;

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
        List<String> facts = new ArrayList<>(
                List.of(MeasureSettings.outside(recording.stacked().toml())));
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
