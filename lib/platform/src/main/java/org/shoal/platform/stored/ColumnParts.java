package org.shoal.platform.stored;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.column.IntColumn;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.proto.StoredColumnPart;

/**
 * A column of any length in the work bucket. Its first part is a field of the record that it belongs to, which then names the objects with the
 * further parts.
 */
final class ColumnParts {
    private static final int VALUES_PER_PART = 1 << 20;

    private ColumnParts() {}

    static int[] first(IntColumn column) {
        return part(column, 0);
    }

    /** Stores all parts but the first, and returns their keys. */
    static List<String> storeFurther(Attempt attempt, String name, IntColumn column) {
        return IntStream.rangeClosed(1, (column.size() - 1) / VALUES_PER_PART)
                .mapToObj(part -> attempt.store(
                        name + "-" + part,
                        StoredColumnPart.newBuilder()
                                .setValues(Columns.bytes(part(column, part)))
                                .build()))
                .toList();
    }

    static IntColumn load(Job job, IntStream first, List<String> furtherKeys) {
        IntColumn.Builder column = new IntColumn.Builder();
        first.forEachOrdered(column);
        for (String key : furtherKeys) {
            Arrays.stream(Columns.ints(job.load(key, StoredColumnPart.parser()).getValues()))
                    .forEachOrdered(column);
        }
        return column.build();
    }

    private static int[] part(IntColumn column, int part) {
        int from = part * VALUES_PER_PART;
        return column.read(from, Math.min(VALUES_PER_PART, column.size() - from));
    }
}
