package org.shoal.model.column;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Bounds the pages that all columns of the process have in memory. The page that came in first is evicted first, so that reading one costs no
 * bookkeeping. A column that is no longer used is collected with its pages, like any object.
 */
public final class PageCache {
    /** Makes 96 MB. Work that goes frame by frame needs about a dozen pages of each animal at once. */
    private static final int MAX_PAGES = 24_000;

    static final PageCache SHARED = new PageCache(MAX_PAGES, temporaryFolder());

    private final int maxPages;
    private final Queue<Resident> residents = new ArrayDeque<>();
    private ScratchFile scratch;

    /** The array of the page that was evicted last. Using it again spares the collector a copy of every page. */
    private int[] spare = new int[0];

    private static final class Resident extends WeakReference<IntColumn> {
        final int page;

        Resident(IntColumn column, int page) {
            super(column);
            this.page = page;
        }
    }

    PageCache(int maxPages, Path folder) {
        this.maxPages = maxPages;
        this.scratch = new ScratchFile(folder);
    }

    /** Has columns evict their pages into this folder from now on, and not into Java's temporary one, which may be small or in memory. */
    public static void spillInto(Path folder) {
        synchronized (SHARED) {
            SHARED.scratch = new ScratchFile(folder);
        }
    }

    public static void spillIntoTemporaryFolder() {
        spillInto(temporaryFolder());
    }

    private static Path temporaryFolder() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }

    /** Gives back the disk that columns of finished work still take. An idle process might not collect them for days. */
    public static void releaseUnused() {
        synchronized (SHARED) {
            if (SHARED.scratch.slotsTaken() == 0) {
                return;
            }
        }
        System.gc();
    }

    /** Called with the lock. */
    ScratchFile scratch() {
        return scratch;
    }

    /** An array with any content. Called with the lock. */
    int[] spare(int length) {
        int[] array = spare.length == length ? spare : new int[length];
        spare = new int[0];
        return array;
    }

    /** Makes room for one more page. Called with the lock. */
    void admit(IntColumn column, int page) {
        if (residents.size() == maxPages) {
            Resident oldest = residents.element();
            IntColumn owner = oldest.get();
            if (owner != null) {
                spare = owner.evict(oldest.page);
            }
            residents.remove();
        }
        residents.add(new Resident(column, page));
    }
}
