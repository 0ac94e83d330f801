package org.shoal.postprocess.output;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shoal.measures.Measures;
import org.shoal.model.table.FileSink;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.settings.OutputSettings.Format;

/** Writes the doubtful moments, and the trajectories in each format that the settings ask for. */
public final class TrajectoryFiles {
    private static final String FOLDER = "trajectories/";

    private final Session session;
    private final Supplier<Measures> measures;
    private final FileSink sink;
    private final Areas areas;
    private final Map<String, @Nullable Object> attributes;
    private final Tables tables;

    private TrajectoryFiles(Session session, Supplier<Measures> measures, FileSink sink) {
        this.session = session;
        this.sink = sink;
        this.measures = measures;
        this.areas = Areas.of(session.trajectories());
        this.attributes = Attributes.of(session);
        this.tables = new Tables(session);
    }

    /** The {@code measures} are asked for last, so they can be worked out meanwhile. */
    public static void write(Session session, Supplier<Measures> measures, FileSink sink) {
        TrajectoryFiles files = new TrajectoryFiles(session, measures, sink);
        sink.write("doubts.csv", files.tables::doubts);
        session.settings().formats().forEach(files::write);
    }

    private void write(Format format) {
        switch (format) {
            case H5 -> sink.write(FOLDER + "trajectories.h5", file -> Hdf5File.write(file, session, areas, attributes));
            case NPY -> sink.write(FOLDER + "trajectories.npy", file -> PickleWriter.npy(file, dictionary()));
            case PICKLE -> sink.write(FOLDER + "trajectories.pickle", file -> PickleWriter.pickle(file, dictionary()));
            case CSV -> {
                new WideCsv(session, false).write(sink, FOLDER + "trajectories_csv/", areas, attributes);
                new WideCsv(session, true).write(sink, FOLDER + "with_gaps_csv/", areas, attributes);
                sink.write(FOLDER + "details.csv", file -> tables.details(file, measures.get()));
            }
            case CSV_TIDY -> {
                sink.write(FOLDER + "trajectories_tidy.csv", tables::tidy);
                sink.write(FOLDER + "attributes_tidy.json", file -> Json.write(file, withAreas()));
            }
            case PARQUET ->
                sink.write(
                        FOLDER + "trajectories.parquet",
                        file -> ParquetFile.write(file, session, Json.text(withAreas())));
            case DLC -> {
                sink.write(FOLDER + "trajectories_dlc.csv", tables::deepLabCut);
                if (session.trajectories().midlines().points() > 0) {
                    sink.write(FOLDER + "midlines_dlc.csv", tables::deepLabCutPoses);
                }
            }
        }
    }

    private Map<String, @Nullable Object> withAreas() {
        return Attributes.with(attributes, "areas", areas.byName());
    }

    private Map<String, @Nullable Object> dictionary() {
        Trajectories all = session.trajectories();
        Map<String, @Nullable Object> dictionary = new LinkedHashMap<>();
        dictionary.put("trajectories", Block.of(all, all.x(), all.y()));
        dictionary.put("id_probabilities", Block.of(all, all.probability()));
        dictionary.putAll(withAreas());
        return dictionary;
    }
}
