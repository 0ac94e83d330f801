package org.shoal.measures;

import java.util.List;
import org.shoal.model.correction.SignOff;

/**
 * A row of measures for each animal of a trial.
 *
 * @param unit of length
 * @param columns the names of each row's values: every {@link Measure}, and four for each zone
 */
public record MeasureTable(String unit, List<String> columns, List<Row> rows, SignOff signOff) {
    /** The last columns of every table. */
    public static final List<String> LAST_COLUMNS = List.of("notes", "review", "reviewed_by", "reviewed_at");

    /**
     * @param identity counted from 1
     * @param verdict that of its arena
     * @param values NaN where one is not known
     * @param notes the codes of its {@link Note}s
     */
    public record Row(String arena, int identity, String label, String verdict, double[] values, List<String> notes) {}

    /** NaN also if there is no such column. */
    public double value(Row row, String column) {
        int at = columns.indexOf(column);
        return at < 0 ? Double.NaN : row.values()[at];
    }
}
