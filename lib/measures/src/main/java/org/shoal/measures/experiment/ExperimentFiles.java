package org.shoal.measures.experiment;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files of an experiment. Each name is that of the summary, without .csv and with one of these endings. */
public final class ExperimentFiles {

    public static final String REPORT = "_report.html";

    private ExperimentFiles() {}

    /** Writes one file into a stream, and closes that. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Each ending, with a text that every such file has near its start. */
    public static Map<String, String> marks() {
        Map<String, String> marks = new LinkedHashMap<>(Map.of(".csv", Summary.HEADER));
        JoinedTable.ALL.forEach(table -> marks.put(ending(table), JoinedTable.HEADER));
        marks.put(REPORT, ExperimentReport.MARK);
        return marks;
    }

    /** The tables that some video has, and the report, by their endings. */
    public static Map<String, Content> of(Experiment experiment, String name, String column) throws IOException {
        Map<String, Content> files = new LinkedHashMap<>();
        files.put(".csv", new Summary(experiment)::write);
        for (JoinedTable table : JoinedTable.ALL) {
            List<String> columns = table.columns(experiment);
            if (!columns.isEmpty()) {
                files.put(ending(table), out -> table.write(experiment, columns, out));
            }
        }
        files.put(REPORT, out -> {
            try (out) {
                out.write(new ExperimentReport(experiment).html(name, column).getBytes(StandardCharsets.UTF_8));
            }
        });
        return files;
    }

    private static String ending(JoinedTable table) {
        return "_" + table.kind() + ".csv";
    }
}
