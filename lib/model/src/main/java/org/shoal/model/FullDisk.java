package org.shoal.model;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Java tells of a full disk or quota only in the system's words. */
public final class FullDisk {
    /** With less room than this, a write that fails is put down to the disk, whatever language the system speaks. */
    public static final long LEAST_BYTES = 1 << 20;

    private static final String NO_SPACE = "No space left on device";
    private static final Pattern WORDS =
            Pattern.compile(NO_SPACE + "|Disk quota exceeded|not enough space on the disk");

    private FullDisk() {}

    public static boolean caused(Throwable thrown) {
        return ExceptionUtils.getThrowableList(thrown).stream()
                .anyMatch(cause ->
                        WORDS.matcher(String.valueOf(cause.getMessage())).find());
    }

    /** The fault of a write into a folder, which names the folder if its disk is full. */
    public static UncheckedIOException in(Path folder, IOException fault) {
        boolean full =
                caused(fault) || (Files.isDirectory(folder) && folder.toFile().getUsableSpace() < LEAST_BYTES);
        return new UncheckedIOException(full ? new IOException(NO_SPACE + " for " + folder, fault) : fault);
    }
}
