package org.shoal.cli.measure;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.cli.evaluate.ReportedPositions;
import org.shoal.measures.Bodies;
import org.shoal.measures.Border;
import org.shoal.measures.Enclosure;
import org.shoal.measures.TrialClock;
import org.shoal.measures.TrialPaths;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameIntervals;
import org.shoal.model.FrameRange;
import org.shoal.model.UnicodeText;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.Plate;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.correction.SignOff;
import org.shoal.model.trajectory.Acquisition;
import org.shoal.model.trajectory.VideoFacts;
import org.shoal.settings.Calibration;
import org.shoal.settings.SegmentationSettings;
import org.shoal.settings.Settings;
import org.shoal.settings.SettingsStack;
import org.shoal.settings.TomlText;
import org.shoal.video.FrameTimes;
import org.shoal.video.TimestampFile;

/**
 * Trajectories as idtracker.ai writes them, in CSV or HDF5.
 *
 * @param attributes what it keeps beside them, as far as it is there
 */
record ForeignResult(Path file, ReportedPositions positions, JsonObject attributes) {
    /** Such a result has not been checked against its video. */
    static final String VERDICT = "unchecked";

    /** In a session's folder, the best first. Version 5 has several sets, of which the validated one has the corrections. */
    private static final List<String> FILES = List.of(
            "trajectories/trajectories_csv/trajectories.csv",
            "trajectories/trajectories.h5",
            "trajectories/validated_csv/trajectories.csv",
            "trajectories/without_gaps_csv/trajectories.csv",
            "trajectories/with_gaps_csv/trajectories.csv",
            "trajectories_csv/trajectories.csv",
            "trajectories.csv",
            "trajectories.h5");

    private static final String RATE = "frames_per_second";
    private static final String WIDTH = "width";
    private static final String HEIGHT = "height";
    private static final String BODY = "body_length";
    private static final String LABELS = "identities_labels";
    private static final String VIDEOS = "video_paths";

    static Optional<Path> fileIn(Path folder) {
        return FILES.stream().map(folder::resolve).filter(Files::isRegularFile).findFirst();
    }

    static ForeignResult read(Path file) throws IOException {
        if (file.toString().matches("(?is).*\\.(npy|pickle|parquet)")) {
            throw new BadInputException(file + " is in a format that Shoal does not read. Give the CSV or HDF5 file;"
                    + " idtrackerai_format makes them.");
        }
        return file.toString().matches("(?is).*\\.(h5|hdf5)")
                ? hdf5(file)
                : new ForeignResult(file, ReportedPositions.read(file), json(file.resolveSibling("attributes.json")));
    }

    /** The name of its first video, if it says so. */
    Optional<String> video() {
        return texts(VIDEOS).stream().findFirst().map(path -> path.replaceFirst("(?s).*[/\\\\]", ""));
    }

    /** Its own calibration, for the user's settings to lie over. */
    SettingsStack settings() {
        SettingsStack stack = new SettingsStack();
        positive(Calibration.SCALE)
                .ifPresent(pixels -> stack.text(file.toString(), TomlText.of(Map.of(Calibration.SCALE, pixels))));
        return stack;
    }

    TrialPaths paths(Settings settings) throws IOException {
        List<String> named = settings.output().labels().isEmpty()
                ? texts(LABELS)
                : settings.output().labels();
        double[] times = times(settings);
        List<FrameRange> tracked = settings.recording().trackedRanges(times.length);
        VideoFacts video = new VideoFacts(
                List.of(),
                positive(WIDTH).orElse(0.0).intValue(),
                positive(HEIGHT).orElse(0.0).intValue(),
                FrameIntervals.rate(times),
                times,
                new Acquisition(1, false, FrameIntervals.afterPauses(times)));
        return new TrialPaths(
                new TrialClock(video, tracked),
                byAnimal(positions.x()),
                byAnimal(positions.y()),
                new BitSet(),
                new Bodies(0, positive(BODY).orElse(Double.NaN)),
                !settings.withoutIdentities(),
                IntStream.range(0, positions.animals())
                        .mapToObj(animal -> animal < named.size() ? named.get(animal) : String.valueOf(animal + 1))
                        .toList(),
                arenas(settings.segmentation()),
                List.of(),
                SignOff.NONE);
    }

    private FloatColumn byAnimal(float[] byFrame) {
        FloatColumn column = FloatColumn.unknown(byFrame.length);
        for (int at = 0; at < byFrame.length; at++) {
            column.set(at, byFrame[at % positions.frames() * positions.animals() + at / positions.frames()]);
        }
        return column;
    }

    /** The time column is rounded to milliseconds, so a rate is better. */
    private double[] times(Settings settings) throws IOException {
        Optional<String> side = settings.recording()
                .timestamps()
                .filter(key -> settings.recording().framesPerSecond().isEmpty());
        if (side.isPresent()) {
            FrameTimes own =
                    FrameTimes.stamped(positions.times(), positive(RATE).orElse(0.0));
            return TimestampFile.read(side.get(), Files.readAllBytes(Path.of(side.get())), own)
                    .seconds();
        }
        double[] times = settings.recording()
                .framesPerSecond()
                .or(() -> positive(RATE))
                .map(rate -> FrameTimes.even(positions.frames(), rate).seconds())
                .orElse(positions.times());
        if (!Arrays.stream(times).allMatch(Double::isFinite)) {
            throw new BadInputException(file + " has no times and no frame rate. Give it with --set " + RATE + "=30.");
        }
        return times;
    }

    /** Each animal belongs to the given arena that its mean position lies deepest in. */
    private List<Enclosure> arenas(SegmentationSettings settings) {
        List<Arena> given = settings.arenas().given().orElse(List.of());
        if (given.isEmpty()) {
            return List.of(new Enclosure(
                    Plate.name(0, 0),
                    VERDICT,
                    Border.of(settings.regions()),
                    IntStream.range(0, positions.animals()).toArray()));
        }
        List<Optional<Border>> outlines =
                given.stream().map(arena -> Border.around(arena.outline())).toList();
        int[] homes = IntStream.range(0, positions.animals())
                .map(animal -> home(outlines, mean(positions.x(), animal), mean(positions.y(), animal)))
                .toArray();
        return IntStream.range(0, given.size())
                .mapToObj(arena -> new Enclosure(
                        given.get(arena).name(),
                        VERDICT,
                        outlines.get(arena),
                        IntStream.range(0, homes.length)
                                .filter(animal -> homes[animal] == arena)
                                .toArray()))
                .toList();
    }

    private static int home(List<Optional<Border>> outlines, double x, double y) {
        return IntStream.range(0, outlines.size())
                .boxed()
                .max(Comparator.comparingDouble(arena ->
                        outlines.get(arena).map(outline -> outline.depth(x, y)).orElse(Double.NEGATIVE_INFINITY)))
                .orElseThrow();
    }

    private double mean(float[] values, int animal) {
        return IntStream.range(0, positions.frames())
                .mapToDouble(frame -> values[frame * positions.animals() + animal])
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    private Optional<Double> positive(String key) {
        return attributes.get(key) instanceof JsonPrimitive value && value.isNumber()
                ? Optional.of(value.getAsDouble()).filter(number -> number > 0 && Double.isFinite(number))
                : Optional.empty();
    }

    private List<String> texts(String key) {
        return attributes.get(key) instanceof JsonArray list
                ? list.asList().stream()
                        .filter(JsonElement::isJsonPrimitive)
                        .map(JsonElement::getAsString)
                        .toList()
                : List.of();
    }

    private static JsonObject json(Path file) throws IOException {
        try {
            return Files.isRegularFile(file)
                            && JsonParser.parseString(UnicodeText.decode(Files.readAllBytes(file)))
                                    instanceof JsonObject all
                    ? all
                    : new JsonObject();
        } catch (JsonParseException e) {
            throw new BadInputException(
                    file + " is not valid JSON. Write the result again with idtrackerai_format.", e);
        }
    }

    private static ForeignResult hdf5(Path file) {
        try (HdfFile content = new HdfFile(file)) {
            Dataset table = content.getDatasetByPath("trajectories");
            int[] shape = table.getDimensions();
            if (shape.length != 3 || shape[0] == 0 || shape[2] != 2) {
                throw new BadInputException(
                        file
                                + " has no trajectories of the shape (frames, animals, 2). Give the trajectories.h5 of a result.");
            }
            Object values = table.getDataFlat();
            float[] x = new float[shape[0] * shape[1]];
            float[] y = new float[x.length];
            for (int at = 0; at < x.length; at++) {
                x[at] = (float) Array.getDouble(values, 2 * at);
                y[at] = (float) Array.getDouble(values, 2 * at + 1);
            }
            double[] times = new double[shape[0]];
            Arrays.fill(times, Double.NaN);
            JsonObject attributes = new JsonObject();
            Gson gson = new GsonBuilder().serializeSpecialFloatingPointValues().create();
            Stream.of(RATE, WIDTH, HEIGHT, BODY, LABELS, VIDEOS, Calibration.SCALE)
                    .flatMap(key -> Stream.ofNullable(content.getAttribute(key)))
                    .forEach(attribute -> attributes.add(attribute.getName(), gson.toJsonTree(attribute.getData())));
            return new ForeignResult(file, new ReportedPositions(shape[1], x, y, times), attributes);
        } catch (HdfException | IllegalArgumentException e) {
            throw new BadInputException(
                    file
                            + " cannot be read as trajectories in HDF5. Give the trajectories.h5 of a result, or its CSV file.",
                    e);
        }
    }
}
