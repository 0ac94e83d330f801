package org.shoal.it.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.shoal.model.Progress;
import org.shoal.simulator.scene.Scene;
import org.shoal.simulator.scene.SceneFiles;
import org.shoal.simulator.scene.SceneKind;

/** The smallest videos that still make every stage work. */
public final class Videos {
    public static final String TRAJECTORIES = "trajectories/trajectories_csv/trajectories.csv";
    public static final int FRAMES = 200;

    private static final Path FOLDER = Checkout.scratch("videos");
    private static final SceneFiles FISH = render("fish", new Scene(SceneKind.FISH, 3, FRAMES, 224, 4, 1));

    /** Three fish that cross, in two chunks. */
    public static final Path VIDEO = FISH.video();

    /** The whole pipeline, with a short training. */
    public static final String SETTINGS = read(FISH.settings())
            + "frames_per_episode = 100\ncontrastive_max_batches = 62\ncontrastive_network_width = 8\n";

    /** Every service gets its event, but nothing is trained. */
    public static final String QUICK = SETTINGS + "track_wo_identities = true\nuse_crossing_detector = false\n";

    private static final Map<String, String> REFERENCES = new HashMap<>();

    private Videos() {}

    /** The trajectories that {@code shoal track} gives for {@link #VIDEO} and {@link #SETTINGS}. */
    public static String tracked() {
        return tracked(SETTINGS);
    }

    /** The same for other settings. */
    public static synchronized String tracked(String toml) {
        return REFERENCES.computeIfAbsent(toml, settings -> {
            try {
                Path out = FOLDER.resolve(toml.equals(SETTINGS) ? "reference" : "reference-" + REFERENCES.size());
                Command.shoal(
                                Map.of(),
                                "track",
                                VIDEO,
                                "--settings",
                                Files.writeString(FOLDER.resolve("reference.toml"), toml),
                                "--out",
                                out)
                        .succeeded();
                return read(out.resolve(TRAJECTORIES));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** The whole result of that run, in a new folder. */
    public static Path copyOfResult(Path folder) throws IOException {
        tracked();
        PathUtils.copyDirectory(FOLDER.resolve("reference"), folder);
        return folder;
    }

    public static SceneFiles render(String name, Scene scene) {
        try {
            return SceneFiles.render(scene, FOLDER.resolve(name), Progress.NONE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
