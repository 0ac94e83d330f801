package org.shoal.cli.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.stored.StoredResults;

/** Finds the results in a folder. */
public final class ResultFolders {

    /** Ends the search where links lead in a circle. */
    private static final int MAX_DEPTH = 8;

    private ResultFolders() {}

    public static boolean isOurs(Path folder) {
        return Files.isRegularFile(folder.resolve(StoredResults.HEAD));
    }

    /** The folder itself if it is a result, and otherwise those below it. None for a file. */
    public static List<Path> in(Path given, Predicate<Path> isResult) throws IOException {
        if (!Files.exists(given)) {
            throw new NoSuchFileException(given.toString());
        }
        return Files.isDirectory(given) ? below(given, isResult, MAX_DEPTH) : List.of();
    }

    /** In a copy of the results bucket, the result of a superseded job is no trial. */
    private static List<Path> below(Path folder, Predicate<Path> isResult, int depth) throws IOException {
        if (isResult.test(folder)) {
            Path status = folder.resolve(StatusFiles.NAME);
            return depth < MAX_DEPTH && Files.exists(status) && StatusFiles.saysSuperseded(Files.readAllBytes(status))
                    ? List.of()
                    : List.of(folder);
        }
        List<Path> found = new ArrayList<>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.filter(Files::isDirectory)
                    .filter(Files::isReadable)
                    .sorted()
                    .toList()) {
                if (depth > 0 && !String.valueOf(entry.getFileName()).startsWith(".")) {
                    found.addAll(below(entry, isResult, depth - 1));
                }
            }
        }
        return found;
    }
}
