package org.shoal.settings;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.shoal.model.BadInputException;

/**
 * Turns a path in the settings into an object's key.
 *
 * <p>Settings travel with their videos, so an absolute path from another machine stands for the file of that name
 * beside the settings.
 */
@FunctionalInterface
public interface PathResolver {
    /** For settings whose paths are keys already. */
    PathResolver KEYS = (setting, path) -> path;

    /** Throws {@link BadInputException} with words that continue "the setting ..." if the path is not allowed. */
    String key(String setting, String path);

    /** Absolute paths of this machine, for settings that lie in {@code folder}. */
    static PathResolver local(Path folder) {
        return (setting, path) -> {
            String portable = portable(path);
            try {
                Path given = folder.resolve(portable);
                List<Path> candidates = setting.equals(SettingsStack.OUTPUT_DIR)
                        ? List.of()
                        : List.of(given, Path.of(portable), folder.resolve(fileName(portable)));
                return candidates.stream()
                        .filter(Files::exists)
                        .findFirst()
                        .orElse(
                                isAbsolute(portable) && !Path.of(portable).isAbsolute()
                                        ? foreign(setting, folder, portable)
                                        : given)
                        .toAbsolutePath()
                        .normalize()
                        .toString();
            } catch (InvalidPathException e) {
                throw new BadInputException(
                        "names " + path + ", which is no valid path here: " + e.getReason() + ".", e);
            }
        };
    }

    /** Keys at or below {@code folderKey}, which is empty or ends in a slash. Nothing else can be named. */
    static PathResolver confined(String folderKey) {
        return (setting, path) -> {
            String portable = portable(path);
            if (isAbsolute(portable) && !portable.contains("../")) {
                portable = fileName(portable);
            }
            List<String> steps = Arrays.stream(portable.split("/"))
                    .filter(step -> !step.isEmpty() && !step.equals("."))
                    .toList();
            if (steps.contains("..") && !setting.equals(SettingsStack.OUTPUT_DIR)) {
                throw new BadInputException("names " + path
                        + ", which leaves the folder of the settings. Upload the file into that folder or below it.");
            }
            return folderKey + String.join("/", steps);
        };
    }

    /** Where a path of another operating system points to on this one. */
    private static Path foreign(String setting, Path folder, String portable) {
        return setting.equals(SettingsStack.OUTPUT_DIR) ? folder : folder.resolve(fileName(portable));
    }

    private static String portable(String path) {
        if (path.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException("has a backslash inside double quotes, which TOML reads as an escape. "
                    + "Put a Windows path in single quotes: 'C:\\videos\\fish.avi'.");
        }
        if (Pattern.compile("^[A-Za-z][A-Za-z0-9+.-]+:/").matcher(path).find()) {
            throw new BadInputException("names a URL. Shoal reads only files: put the file beside the settings.");
        }
        return path.replace('\\', '/');
    }

    private static boolean isAbsolute(String portable) {
        return portable.matches("(/|[A-Za-z]:/).*");
    }

    private static String fileName(String portable) {
        String trimmed = portable.replaceFirst("/+$", "");
        return trimmed.substring(trimmed.lastIndexOf('/') + 1);
    }
}
