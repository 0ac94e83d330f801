package org.shoal.model.column;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.shoal.model.FullDisk;

/**
 * The file that holds evicted pages, in slots of several pages each. It has no name on the disk, so a killed process leaves nothing behind.
 * It is made for the first page, and closed when no column has a slot in it any more. Thread-safe.
 */
final class ScratchFile {
    private static final Cleaner CLEANER = Cleaner.create();
    private static final int PAGE_BYTES = IntColumn.PAGE_VALUES * Integer.BYTES;

    /** More keeps neighbouring pages together on the disk, and wastes more on short columns. */
    private static final int PAGES_PER_SLOT = 32;

    private final Path folder;
    private final BitSet taken = new BitSet();
    private final byte[] buffer = new byte[PAGE_BYTES];
    private final IntBuffer values =
            ByteBuffer.wrap(buffer).order(ByteOrder.nativeOrder()).asIntBuffer();

    /** Not a channel, which would be closed for every column if one job's thread were interrupted. */
    private @Nullable RandomAccessFile file;

    ScratchFile(Path folder) {
        this.folder = folder;
    }

    /** The room for one column's pages. It is given back when the column has been collected. */
    Extent extentOf(IntColumn column) {
        Extent extent = new Extent();
        CLEANER.register(column, extent::release);
        return extent;
    }

    synchronized int slotsTaken() {
        return taken.cardinality();
    }

    private RandomAccessFile opened() throws IOException {
        if (file == null) {
            File named = Files.createTempFile(folder, ".shoal-scratch-", "").toFile();
            file = new RandomAccessFile(named, "rw");
            if (!named.delete()) {
                named.deleteOnExit();
            }
        }
        return file;
    }

    final class Extent {
        private final Int2IntMap slots = new Int2IntOpenHashMap();

        void write(int page, int[] content) {
            synchronized (ScratchFile.this) {
                try {
                    RandomAccessFile open = opened();
                    taken.set(slots.computeIfAbsent(page / PAGES_PER_SLOT, first -> taken.nextClearBit(0)));
                    values.put(0, content);
                    open.seek(address(page));
                    open.write(buffer, 0, content.length * Integer.BYTES);
                } catch (IOException e) {
                    throw FullDisk.in(folder, e);
                }
            }
        }

        void read(int page, int[] content) {
            synchronized (ScratchFile.this) {
                try {
                    RandomAccessFile open = Objects.requireNonNull(file);
                    open.seek(address(page));
                    open.readFully(buffer, 0, content.length * Integer.BYTES);
                    values.get(0, content);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }

        private long address(int page) {
            return ((long) slots.get(page / PAGES_PER_SLOT) * PAGES_PER_SLOT + page % PAGES_PER_SLOT) * PAGE_BYTES;
        }

        void release() {
            synchronized (ScratchFile.this) {
                slots.values().forEach(taken::clear);
                slots.clear();
                RandomAccessFile open = file;
                if (open != null && taken.isEmpty()) {
                    file = null;
                    try {
                        open.close();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }
            }
        }
    }
}
