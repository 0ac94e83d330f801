package org.shoal.review.api;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.shoal.model.table.FileSink;

/** A ZIP that is streamed to a browser, with all its files in one folder. Thread-safe. */
final class Archive implements FileSink, Closeable {

    private final String folder;
    private final ZipOutputStream zip;

    Archive(String folder, OutputStream out) {
        this.folder = folder;
        zip = new ZipOutputStream(new BufferedOutputStream(out));
        zip.setLevel(Deflater.BEST_SPEED);
    }

    synchronized void add(String name, InputStream content) throws IOException {
        zip.putNextEntry(new ZipEntry(folder + "/" + name));
        content.transferTo(zip);
    }

    /** One file at a time lies in the temporary folder. */
    @Override
    public synchronized void write(String name, FileSink.Content content) {
        FileSink.staged(name, content, file -> {
            try (InputStream written = Files.newInputStream(file)) {
                add(name, written);
            }
        });
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
