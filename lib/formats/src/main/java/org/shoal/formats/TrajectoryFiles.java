package org.shoal.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shoal.measures.Measures;
import org.shoal.model.Progress;
import org.shoal.model.table.FileSink;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.settings.OutputSettings.Format;

/** Writes the trajectories in each format, and the doubtful moments. */
public final class TrajectoryFiles {

    public static final String FOLDER = "trajectories/";

    /** Every file that some format has. */
    public static final List<String> NAMES = Stream.concat(
                    Stream.of(
                            "trajectories.h5",
                            "trajectories.npy",
                            "trajectories.pickle",
                            "details.csv",
                            "trajectories_tidy.csv",
                            "attributes_tidy.json",
                            "trajectories.parquet",
                            "trajectories_mot.txt",
                            "trajectories_dlc.csv",
                            "midlines_dlc.csv"),
                    Stream.of("trajectories_csv/", "with_gaps_csv/")
                            .flatMap(folder -> Stream.of(
                                            "trajectories.csv", "id_probabilities.csv", "areas.csv", "attributes.json")
                                    .map(folder::concat)))
            .map(FOLDER::concat)
            .toList();

    private final Session session;
    private final Supplier<Measures> measures;
    private final FileSink sink;
    private final Areas areas;
    private final Map<String, @Nullable Object> attributes;
    private final Tables tables;
    private final Passes passes;

    private TrajectoryFiles(Session session, Supplier<Measures> measures, FileSink sink, Passes passes) {
        this.session = session;
        this.sink = sink;
        this.measures = measures;
        this.areas = Areas.of(session.trajectories());
        this.attributes = Attributes.of(session);
        this.passes = passes;
        this.tables = new Tables(session, passes);
    }

    /** Writes several files at once. The {@code measures} are asked for late and at most once, so they can be worked out meanwhile. */
    public static void write(
            Session session, List<Format> formats, Supplier<Measures> measures, FileSink sink, Progress progress) {
        Map<String, FileSink.Content> contents = new LinkedHashMap<>();
        Passes passes = new Passes(
                session.trajectories().frames(),
                formats.stream().mapToInt(TrajectoryFiles::passes).sum(),
                progress);
        formats.forEach(new TrajectoryFiles(session, measures, contents::put, passes)::write);
        List.copyOf(contents.entrySet()).parallelStream().forEach(file -> sink.write(file.getKey(), file.getValue()));
    }

    public static void writeDoubts(Session session, FileSink sink) {
        sink.write("doubts.csv", new Tables(session, new Passes(0, 0, Progress.NONE))::doubts);
    }

    /** How often a format's writers go through the frames. */
    private static int passes(Format format) {
        return switch (format) {
            case H5, CSV -> 5;
            case NPY, PICKLE, DLC -> 2;
            case CSV_TIDY, PARQUET, MOT -> 1;
        };
    }

    private void write(Format format) {
        switch (format) {
            case H5 ->
                sink.write(
                        FOLDER + "trajectories.h5", file -> Hdf5File.write(file, session, areas, attributes, passes));
            case NPY -> sink.write(FOLDER + "trajectories.npy", file -> PickleWriter.npy(file, dictionary()));
            case PICKLE -> sink.write(FOLDER + "trajectories.pickle", file -> PickleWriter.pickle(file, dictionary()));
            case CSV -> {
                new WideCsv(session, false, passes).write(sink, FOLDER + "trajectories_csv/", areas, attributes);
                new WideCsv(session, true, passes).write(sink, FOLDER + "with_gaps_csv/", areas, attributes);
                sink.write(FOLDER + "details.csv", file -> tables.details(file, measures.get()));
            }
            case CSV_TIDY -> {
                sink.write(FOLDER + "trajectories_tidy.csv", tables::tidy);
                sink.write(FOLDER + "attributes_tidy.json", file -> Json.write(file, withAreas()));
            }
            case PARQUET ->
                sink.write(
                        FOLDER + "trajectories.parquet",
                        file -> ParquetFile.write(file, session, Json.text(withAreas()), passes));
            case MOT -> sink.write(FOLDER + "trajectories_mot.txt", tables::motChallenge);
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
        dictionary.put("trajectories", Block.of(all, passes, all.x(), all.y()));
        dictionary.put("id_probabilities", Block.of(all, passes, all.probability()));
        dictionary.putAll(withAreas());
        return dictionary;
    }
}
