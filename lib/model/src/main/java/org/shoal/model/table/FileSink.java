package org.shoal.model.table;

import java.io.IOException;
import java.nio.file.Path;

/** Where a result's files go. */
@FunctionalInterface
public interface FileSink {
    /** Has the content make a new file, and keeps it under a name relative to the result's folder. */
    void write(String name, Content content);

    @FunctionalInterface
    interface Content {
        void writeTo(Path file) throws IOException;
    }
}
