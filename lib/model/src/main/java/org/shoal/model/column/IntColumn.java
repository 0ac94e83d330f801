package org.shoal.model.column;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An array of integers in pages. The {@link PageCache} keeps the pages that came into use last in memory, and the others in a scratch
 * file. A page that holds one value throughout takes neither.
 *
 * <p>It is quick for any work that stays among a few thousand pages at a time. Like an array, it may be used by several threads, as long as
 * none of them reads or writes an element that another is writing.
 */
public final class IntColumn {
    private static final int PAGE_BITS = 10;
    static final int PAGE_VALUES = 1 << PAGE_BITS;

    private final PageCache cache;

    /** Stands for every page that has never been written. */
    private final Page blank;

    private long size;

    /** Null where the page is in the scratch file. It is changed only with the cache's lock. */
    private @Nullable Page[] pages;

    /** Null until a page has been evicted. */
    private ScratchFile.@Nullable Extent extent;

    private static final class Page {
        final int[] values;

        /** 0 if one value stands for all. Such a page is never written to. */
        final int mask;

        /** Both change only with the page's lock. Once it is evicted, its array holds the values of another page. */
        boolean dirty;

        volatile boolean evicted;

        Page(int[] values, boolean dirty) {
            this.values = values;
            this.mask = PAGE_VALUES - 1;
            this.dirty = dirty;
        }

        Page(int value) {
            this.values = new int[] {value};
            this.mask = 0;
        }

        /** Whether what has just been read from the array was still this page's, as in an optimistic read of a {@link java.util.concurrent.locks.StampedLock}. */
        boolean wasValid() {
            VarHandle.acquireFence();
            return !evicted;
        }

        /** Like the two below, it returns false if the page has been evicted. */
        boolean take(int at, int[] target, int to, int count) {
            if (mask == 0) {
                Arrays.fill(target, to, to + count, values[0]);
            } else {
                System.arraycopy(values, at, target, to, count);
            }
            return wasValid();
        }

        synchronized boolean put(int at, int value) {
            if (!evicted) {
                values[at] = value;
                dirty = true;
            }
            return !evicted;
        }

        synchronized boolean put(int at, int[] source, int from, int count) {
            if (!evicted) {
                System.arraycopy(source, from, values, at, count);
                dirty = true;
            }
            return !evicted;
        }
    }

    /** Every element starts as {@code initial}. */
    public IntColumn(long size, int initial) {
        this(PageCache.SHARED, size, initial);
    }

    IntColumn(PageCache cache, long size, int initial) {
        this.cache = cache;
        this.size = size;
        blank = new Page(initial);
        pages = new Page[Math.toIntExact((size + PAGE_VALUES - 1) >> PAGE_BITS)];
        Arrays.fill(pages, blank);
    }

    public static IntColumn of(int... values) {
        IntColumn column = new IntColumn(values.length, 0);
        column.write(0, values);
        return column;
    }

    /** The elements are asked for in order. */
    public static IntColumn generate(int size, IntUnaryOperator element) {
        Builder builder = new Builder();
        for (int index = 0; index < size; index++) {
            builder.accept(element.applyAsInt(index));
        }
        return builder.build();
    }

    /** Of a column whose elements an integer can count. */
    public int size() {
        return Math.toIntExact(size);
    }

    public int get(long index) {
        Page page = pages[pageOf(index)];
        if (page != null) {
            int value = page.values[(int) index & page.mask];
            if (page.wasValid()) {
                return value;
            }
        }
        return read(index, 1)[0];
    }

    public void set(long index, int value) {
        int number = pageOf(index);
        Page page = pages[number];
        boolean done =
                page != null && (page.mask == 0 ? page.values[0] == value : page.put((int) index & page.mask, value));
        while (!done) {
            done = load(number, true).put((int) index & (PAGE_VALUES - 1), value);
        }
    }

    public void swap(long index, long other) {
        int value = get(index);
        set(index, get(other));
        set(other, value);
    }

    public int[] read(long from, int count) {
        Objects.checkFromIndexSize(from, count, size);
        int[] values = new int[count];
        for (int done = 0, step; done < count; done += step) {
            step = toEndOfPage(from + done, count - done);
            int number = pageOf(from + done);
            Page page = pages[number];
            while (page == null || !page.take((int) (from + done) & page.mask, values, done, step)) {
                page = load(number, false);
            }
        }
        return values;
    }

    public void write(long from, int[] values) {
        Objects.checkFromIndexSize(from, values.length, size);
        for (int done = 0, step; done < values.length; done += step) {
            step = toEndOfPage(from + done, values.length - done);
            int number = pageOf(from + done);
            Page page = pages[number];
            int at = (int) (from + done) & (PAGE_VALUES - 1);
            boolean written = page != null
                    && (page.mask == 0
                            ? areAll(values, done, done + step, page.values[0])
                            : page.put(at, values, done, step));
            while (!written) {
                written = load(number, true).put(at, values, done, step);
            }
        }
    }

    /** Sets some elements, from {@code to} on, to those of another column. */
    public void copy(IntColumn source, long from, long to, long count) {
        for (long done = 0; done < count; done += PAGE_VALUES) {
            int step = (int) Math.min(PAGE_VALUES, count - done);
            boolean same = source.blank.values[0] == blank.values[0]
                    && source.isBlank(from + done, step)
                    && isBlank(to + done, step);
            if (!same) {
                write(to + done, source.read(from + done, step));
            }
        }
    }

    public IntColumn copy() {
        IntColumn copy = new IntColumn(cache, size, blank.values[0]);
        copy.copy(this, 0, 0, size);
        return copy;
    }

    /** True only if these elements all have their initial value. It looks at whole pages, so it may miss that they have. */
    public boolean isBlank(long from, int count) {
        for (long index = from; index < from + count; index += toEndOfPage(index, PAGE_VALUES)) {
            if (!blank.equals(pages[pageOf(index)])) {
                return false;
            }
        }
        return true;
    }

    /** In order, the indices in a range but those in pages that have never been written. */
    public void forEachWritten(int from, int to, IntConsumer action) {
        for (int index = from; index < to; ) {
            int end = index + toEndOfPage(index, to - index);
            for (index = isBlank(index, 1) ? end : index; index < end; index++) {
                action.accept(index);
            }
        }
    }

    public IntStream stream() {
        return IntStream.range(0, size()).map(this::get);
    }

    public int[] toArray() {
        return read(0, size());
    }

    /** Takes the elements for the numbers of parts, and gives each part a column with the value of each of its indices, in order. */
    public List<IntColumn> partition(int parts, IntUnaryOperator valueOfIndex) {
        Builder[] builders = new Builder[parts];
        Arrays.setAll(builders, part -> new Builder(cache));
        for (int index = 0; index < size; index++) {
            builders[get(index)].accept(valueOfIndex.applyAsInt(index));
        }
        return Arrays.stream(builders).map(Builder::build).toList();
    }

    /** How many elements of a rising column lie below a value. */
    public int countBelow(int value) {
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (get(middle) < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int pageOf(long index) {
        if (index >= size) {
            throw new IndexOutOfBoundsException(index);
        }
        return (int) (index >> PAGE_BITS);
    }

    private static int toEndOfPage(long index, int most) {
        return Math.min(most, PAGE_VALUES - ((int) index & (PAGE_VALUES - 1)));
    }

    private static boolean areAll(int[] values, int from, int to, int value) {
        return values[from] == value && Arrays.equals(values, from, to - 1, values, from + 1, to);
    }

    private Page load(int number, boolean forWriting) {
        synchronized (cache) {
            Page page = pages[number];
            if (page != null && (page.mask != 0 || !forWriting)) {
                return page;
            }
            int[] values = cache.spare((int) Math.min(PAGE_VALUES, size - ((long) number << PAGE_BITS)));
            if (page == null) {
                Objects.requireNonNull(extent).read(number, values);
            } else {
                Arrays.fill(values, page.values[0]);
            }
            return install(number, new Page(values, page != null));
        }
    }

    /** A column of less than a page is too small to be worth the cache's care. */
    private Page install(int number, Page page) {
        if (size >= PAGE_VALUES) {
            cache.admit(this, number);
        }
        pages[number] = page;
        return page;
    }

    /** Called with the cache's lock. Returns the page's array for another to use. If the page cannot be stored, it stays in memory. */
    int[] evict(int number) {
        Page page = Objects.requireNonNull(pages[number]);
        synchronized (page) {
            if (page.dirty) {
                if (extent == null) {
                    extent = cache.scratch().extentOf(this);
                }
                extent.write(number, page.values);
            }
            page.evicted = true;
        }
        VarHandle.storeStoreFence();
        pages[number] = null;
        return page.values;
    }

    /** Makes a column from its elements in order, which is quicker than setting them. Not thread-safe. */
    public static final class Builder implements IntConsumer {
        private static final int FIRST_CAPACITY = 16;

        private final IntColumn column;
        private int[] open = new int[FIRST_CAPACITY];
        private int count;

        public Builder() {
            this(PageCache.SHARED);
        }

        Builder(PageCache cache) {
            column = new IntColumn(cache, 0, 0);
        }

        @Override
        public void accept(int value) {
            if (count == open.length) {
                open = Arrays.copyOf(open, 2 * count);
            }
            open[count++] = value;
            if (count == PAGE_VALUES) {
                closePage();
            }
        }

        public void repeat(int value, int times) {
            for (int left = times; left > 0; ) {
                // All but the last of those that fit are filled in at once. The last one makes more room.
                int filled = Math.max(0, Math.min(left, open.length - count) - 1);
                Arrays.fill(open, count, count + filled, value);
                count += filled;
                accept(value);
                left -= filled + 1;
            }
        }

        /** Nothing can be added afterwards. */
        public IntColumn build() {
            if (count > 0) {
                closePage();
            }
            return column;
        }

        private void closePage() {
            synchronized (column.cache) {
                int number = (int) (column.size >> PAGE_BITS);
                if (number == column.pages.length) {
                    column.pages = Arrays.copyOf(column.pages, number + 1 + number / 2);
                }
                column.size += count;
                if (areAll(open, 0, count, open[0])) {
                    column.pages[number] = open[0] == 0 ? column.blank : new Page(open[0]);
                } else {
                    int[] values = column.cache.spare(count);
                    System.arraycopy(open, 0, values, 0, count);
                    column.install(number, new Page(values, true));
                }
            }
            count = 0;
        }
    }
}
