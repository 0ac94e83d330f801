package org.shoal.cli.trials;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shoal.cli.result.SessionFolder;
import org.shoal.model.BadInputException;
import org.shoal.settings.LocalRecording;
import org.shoal.settings.SettingsStack;

/**
 * The recordings of one command.
 *
 * @param root the deepest folder that holds them all
 */
public record Trials(Path root, List<One> all) {
    private static final String SESSION = "session_";

    /**
     * One of them.
     *
     * @param name its path from the root
     * @param recording throws if its settings are bad, so that this stops no other
     */
    public record One(Path input, String name, Supplier<LocalRecording> recording) {}

    /** Empty if the arguments name one recording. */
    static Optional<Trials> of(List<Path> arguments, SettingOptions settings) throws IOException {
        Map<Path, Path> found = new LinkedHashMap<>();
        boolean several = arguments.size() > 1;
        List<Path> folders = new ArrayList<>();
        for (Path argument : arguments) {
            Path given = argument.toAbsolutePath().normalize();
            List<Path> inside = Files.isDirectory(given) ? inside(given, settings) : List.of();
            Path folder = inside.isEmpty() ? parent(given) : given;
            several |= !inside.isEmpty();
            folders.add(folder);
            (inside.isEmpty() ? List.of(given) : inside).forEach(input -> found.putIfAbsent(input, folder));
        }
        if (!several) {
            return Optional.empty();
        }
        Path root = commonFolder(folders);
        Map<Object, One> distinct = new LinkedHashMap<>();
        found.forEach((input, folder) -> {
            One trial = new One(input, relative(root, input), () -> settings.recording(input, folder));
            distinct.putIfAbsent(
                    readable(trial).<Object>map(LocalRecording::parts).orElse(input), trial);
        });
        return Optional.of(new Trials(root, List.copyOf(distinct.values())));
    }

    /** Of some absolute paths of folders. */
    public static Path commonFolder(List<Path> folders) {
        Path common = folders.get(0);
        for (Path folder : folders) {
            while (!folder.startsWith(common) && common.getParent() != null) {
                common = parent(common);
            }
        }
        return common;
    }

    public static Path parent(Path path) {
        return Objects.requireNonNullElse(path.getParent(), path);
    }

    /** With slashes, on any system. */
    public static String relative(Path root, Path path) {
        return root.relativize(path).toString().replace(path.getFileSystem().getSeparator(), "/");
    }

    /**
     * A folder of its own for each trial's result: beside its video, or at the same place under {@code out}. Where
     * several would have one name, it stays with the video whose result is there.
     */
    public Map<One, Path> resultFolders(@Nullable Path out) {
        Map<Path, List<One>> wanted = new LinkedHashMap<>();
        for (One trial : all) {
            readable(trial).ifPresent(recording -> {
                Path folder = out == null
                        ? recording.folder(SESSION)
                        : out.resolve(root.relativize(parent(trial.input()))).resolve(SESSION + recording.name());
                wanted.computeIfAbsent(folder.toAbsolutePath().normalize(), key -> new ArrayList<>())
                        .add(trial);
            });
        }
        Map<One, Path> folders = new HashMap<>();
        Set<Path> taken = new HashSet<>(wanted.keySet());
        wanted.forEach((folder, rivals) -> {
            One owner = rivals.size() == 1 ? rivals.get(0) : owner(folder, rivals);
            for (One trial : rivals) {
                Path own = folder;
                for (String name = trial.name().replace('/', '_');
                        !trial.equals(owner) && !taken.add(own);
                        name += "_") {
                    own = folder.resolveSibling(SESSION + name);
                }
                folders.put(trial, own);
            }
        });
        return folders;
    }

    private static One owner(Path folder, List<One> rivals) {
        String video = "/"
                + SessionFolder.head(folder)
                        .map(head -> head.getRequest().getJob().getVideo())
                        .orElse("");
        return rivals.stream()
                .filter(trial -> video.endsWith("/" + trial.name()))
                .findFirst()
                .orElse(rivals.get(0));
    }

    private static Optional<LocalRecording> readable(One trial) {
        try {
            return Optional.of(trial.recording().get());
        } catch (BadInputException reportedInItsTurn) {
            return Optional.empty();
        }
    }

    /** Empty if the folder is one recording, or holds none. A settings file that lists several parts stands for them. */
    private static List<Path> inside(Path folder, SettingOptions settings) throws IOException {
        TrialFolder content = new TrialFolder(folder);
        if (content.isPictures()) {
            return List.of();
        }
        Set<Path> inputs = content.recordings().collect(Collectors.toCollection(TreeSet::new));
        for (Path file :
                content.settingsFiles().filter(file -> !settings.names(file)).toList()) {
            List<Path> parts = listedBy(file);
            if (parts.size() > 1 && parts.stream().anyMatch(inputs::contains)) {
                parts.forEach(inputs::remove);
                inputs.add(file);
            }
        }
        return List.copyOf(inputs);
    }

    private static List<Path> listedBy(Path file) {
        try {
            return LocalRecording.add(new SettingsStack(), file).build().settings().recording().videoPaths().stream()
                    .map(Path::of)
                    .toList();
        } catch (BadInputException noSettings) {
            return List.of();
        }
    }
}
