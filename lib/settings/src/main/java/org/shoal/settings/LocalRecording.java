package org.shoal.settings;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.Chapters;

/**
 * What a command line asks to track on this machine.
 *
 * @param parts absolute paths of the recording's files or image folders, in playing order
 * @param name the session's name: that of the settings, or else of the first file
 */
public record LocalRecording(List<String> parts, String name, StackedSettings stacked, Optional<SheetRows> sheet) {
    private static final String TOML = ".toml";

    /**
     * Finds the recording and stacks its settings.
     *
     * @param input a video, a folder of images, or a settings file that lists the recording
     * @param files settings in rising order; if there are none, the file with the video's name is used
     * @param assignments {@code KEY=VALUE}, which beat the files
     * @param animals beats everything
     */
    public static LocalRecording of(Path input, List<Path> files, List<String> assignments, @Nullable Integer animals) {
        return of(input, input.toAbsolutePath().normalize().resolve("..").normalize(), files, assignments, animals);
    }

    /** The same for one of the recordings under a folder, whose defaults are then surely meant for it. */
    public static LocalRecording of(
            Path input, Path root, List<Path> files, List<String> assignments, @Nullable Integer animals) {
        if (!Files.exists(input)) {
            throw new BadInputException(input + " does not exist. Check the path.");
        }
        List<String> chapters = Chapters.around(
                input.toAbsolutePath().normalize().toString(), file -> Files.isRegularFile(Path.of(file)));
        Path video = Path.of(chapters.get(0));
        boolean listed = fileName(video).toLowerCase(Locale.ROOT).endsWith(TOML);
        List<Path> layers = new ArrayList<>(files);
        if (listed) {
            layers.add(0, input);
        } else if (files.isEmpty()) {
            settingsBeside(video).ifPresent(layers::add);
        }
        SettingsStack stack = defaults(video, root);
        layers.forEach(file -> add(stack, file));
        Optional<SheetRows> sheet = TrialSheets.onDisk().of(video, root);
        sheet.ifPresent(stack::sheet);
        assignments.forEach(assignment -> stack.assignment(assignment, PathResolver.local(Path.of(""))));
        if (animals != null) {
            stack.animals(animals);
        }
        StackedSettings stacked = stack.build();
        RecordingSettings recording = stacked.settings().recording();
        List<String> parts = recording.videoPaths();
        if (listed && parts.isEmpty()) {
            throw new BadInputException(input + " has no video_paths. Add that key, or give the video itself.");
        }
        if (!listed && !parts.contains(video.toString())) {
            stacked = parts.size() > 1
                    ? stacked.noting(List.of(
                            "video_paths does not list " + fileName(video) + ", so that file is tracked alone."))
                    : stacked;
            parts = List.of(video.toString());
        }
        if (!listed && parts.size() == 1) {
            parts = chapters;
            stacked = stacked.noting(Chapters.notices(chapters));
        }
        return new LocalRecording(parts, recording.name().orElse(stem(Path.of(parts.get(0)))), stacked, sheet);
    }

    /** The folder whose name is the prefix and this recording's: under {@code output_dir}, or else beside the video. */
    public Path folder(String prefix) {
        return stacked.settings()
                .recording()
                .outputDir()
                .map(parent -> Path.of(parent, prefix + name))
                .orElse(Path.of(parts.get(0)).resolveSibling(prefix + name));
    }

    /** Adds a settings file on this machine. */
    public static SettingsStack add(SettingsStack stack, Path file) {
        return stack.file(
                file.toString(),
                read(file),
                PathResolver.local(file.toAbsolutePath().resolve("..").normalize()));
    }

    /** Those of each folder down to the video's. Above {@code root}, a file of that name may be another program's. */
    private static SettingsStack defaults(Path video, Path root) {
        Deque<Path> folders = new ArrayDeque<>();
        for (Path folder = video.getParent(); folder != null; folder = folder.getParent()) {
            folders.addFirst(folder);
        }
        SettingsStack stack = new SettingsStack();
        for (Path folder : folders) {
            Path file = folder.resolve(SettingsStack.DEFAULTS);
            if (Files.isRegularFile(file)) {
                Optional<String> fault = folder.startsWith(root) ? Optional.empty() : fault(file);
                fault.ifPresentOrElse(
                        why -> stack.notice(file + " is passed over. " + why),
                        () -> add(stack, file).notice("The settings of " + file + " apply."));
            }
        }
        return stack.withoutParts();
    }

    private static Optional<String> fault(Path file) {
        try {
            add(new SettingsStack(), file).build();
            return Optional.empty();
        } catch (BadInputException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    private static Optional<Path> settingsBeside(Path video) {
        return Stream.of(stem(video) + TOML, stem(video) + ".TOML", fileName(video) + TOML)
                .map(video::resolveSibling)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static byte[] read(Path file) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new BadInputException(file + " is not a file. Give a .toml file as the settings.");
            }
            SettingsStack.checkSize(file.toString(), Files.size(file));
            return Files.readAllBytes(file);
        } catch (NoSuchFileException e) {
            throw new BadInputException("The settings file " + file + " does not exist. Check the path.", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException("You have no permission to read " + file + ".", e);
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static String stem(Path path) {
        return Files.isDirectory(path) ? fileName(path) : fileName(path).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private static String fileName(Path path) {
        return String.valueOf(path.getFileName());
    }
}
