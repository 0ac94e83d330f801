package org.shoal.model.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.shoal.model.FullDisk;

/** Where a result's files go. */
@FunctionalInterface
public interface FileSink {
    /** Has the content make a new file, and keeps it under a name relative to the result's folder. */
    void write(String name, Content content);

    @FunctionalInterface
    interface Content {
        void writeTo(Path file) throws IOException;
    }

    /** Has the content make a temporary file whose name ends as this one does, hands that to {@code reader}, and deletes it. */
    static void staged(String name, Content content, Content reader) {
        try {
            // A temporary file could be read by its owner alone, and so could a copy of it.
            Path scratch = Files.createTempDirectory("shoal-");
            Path file = scratch.resolve(name.substring(name.lastIndexOf('/') + 1));
            try {
                content.writeTo(file);
                reader.writeTo(file);
            } finally {
                Files.deleteIfExists(file);
                Files.delete(scratch);
            }
        } catch (IOException e) {
            throw FullDisk.in(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }
}
