package org.shoal.segmenter.blob;

import java.util.Arrays;

/** Horizontal runs of pixels in reading order, joined into sets by union-find. A set's root is its first run. */
final class Runs {
    private static final int FIELDS_PER_RUN = 4;

    /** Row, first column, column after the last, and parent. */
    private int[] fields = new int[FIELDS_PER_RUN * 256];

    private int count;

    int count() {
        return count;
    }

    void clear() {
        count = 0;
    }

    /** Adds a run as a set of its own, and returns its number. */
    int add(int row, int start, int end) {
        int at = FIELDS_PER_RUN * count;
        if (at == fields.length) {
            fields = Arrays.copyOf(fields, 2 * at);
        }
        fields[at] = row;
        fields[at + 1] = start;
        fields[at + 2] = end;
        fields[at + 3] = count;
        return count++;
    }

    int row(int run) {
        return fields[FIELDS_PER_RUN * run];
    }

    int start(int run) {
        return fields[FIELDS_PER_RUN * run + 1];
    }

    int end(int run) {
        return fields[FIELDS_PER_RUN * run + 2];
    }

    int root(int run) {
        int root = run;
        while (fields[FIELDS_PER_RUN * root + 3] != root) {
            int grandparent = fields[FIELDS_PER_RUN * fields[FIELDS_PER_RUN * root + 3] + 3];
            fields[FIELDS_PER_RUN * root + 3] = grandparent;
            root = grandparent;
        }
        return root;
    }

    /** Joins two runs' sets; false if they were one already. */
    boolean join(int a, int b) {
        int first = root(a);
        int second = root(b);
        fields[FIELDS_PER_RUN * Math.max(first, second) + 3] = Math.min(first, second);
        return first != second;
    }

    /** Visits the pairs of runs in neighbouring rows that share a column, or with {@code reach} 1 a corner too. */
    void forEachContact(int reach, Contact contact) {
        int above = 0;
        for (int run = 0; run < count; run++) {
            int rowAbove = row(run) - 1;
            while (row(above) < rowAbove || (row(above) == rowAbove && end(above) + reach <= start(run))) {
                above++;
            }
            for (int other = above; row(other) == rowAbove && start(other) < end(run) + reach; other++) {
                contact.between(other, run);
            }
        }
    }

    @FunctionalInterface
    interface Contact {
        void between(int upper, int lower);
    }
}
