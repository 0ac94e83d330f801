package org.shoal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.shoal.cli.evaluate.ReportedPositions;
import org.shoal.cli.evaluate.Score;
import org.shoal.cli.evaluate.Truth;
import org.shoal.cli.result.SessionFolder;
import org.shoal.measures.Border;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.region.Region;
import org.shoal.model.region.RegionMask;
import org.shoal.model.trajectory.Strays;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.DroppedFiles;
import org.shoal.platform.corrections.MeasuredRevision;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobRequest;
import org.shoal.proto.StoredRecording;
import org.shoal.proto.StoredResult;
import org.shoal.settings.NetworkSettings;
import org.shoal.settings.Settings;
import org.shoal.settings.SheetRows;
import org.shoal.settings.TomlText;
import org.shoal.settings.TrialSheet;
import org.shoal.training.cascade.Classifier;
import org.shoal.video.FrameReader;
import org.shoal.video.FrameTimes;
import org.shoal.video.Locator;
import org.shoal.video.Recording;
import org.shoal.video.RecordingScan;
import org.shoal.video.StackScan;
import org.shoal.video.TimestampFile;

/**
 * Feeds bytes to each parser that is Shoal's own, and uses what it returns. Anything but a result or a refusal is
 * thrown. {@code .ci/fuzz} drives this with Jazzer.
 */
public final class FuzzTargets {
    private static final Path SCRATCH = scratch();
    private static final StoredResult HEAD = StoredResult.newBuilder()
            .setRequest(JobRequest.newBuilder().setJob(JobRef.newBuilder().setId("job")))
            .setRecording(StoredRecording.newBuilder()
                    .setWidth(96)
                    .setHeight(64)
                    .addAllFrameTimes(List.of(0.0, 0.1, 0.2, 0.3, 0.4, 0.5)))
            .setAnimals(3)
            .setFramesPerBlock(6)
            .setBodyLength(10)
            .build();

    private FuzzTargets() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        feed(System.getProperty("shoal.parser"), input);
    }

    /** Returns whether the input was taken. */
    static boolean feed(String parser, byte[] input) throws IOException {
        try {
            switch (parser) {
                case "regions" -> regions(new String(input, StandardCharsets.UTF_8));
                case "layers" -> layers(new String(input, StandardCharsets.UTF_8));
                case "truth" -> truth(Files.write(SCRATCH.resolve("table.csv"), input));
                case "sheets" -> sheet(input);
                case "corrections" -> corrections(input);
                case "stacks" -> stack(Files.write(SCRATCH.resolve("stack.tif"), input));
                case "times" -> times(input);
                case "sequences" -> sequence(input);
                default -> throw new IllegalArgumentException(parser);
            }
            return true;
        } catch (BadInputException refusal) {
            if (refusal.getMessage().length() < 20
                    || refusal.getMessage().matches("(?s).*java\\.\\w+\\.[A-Z]\\w+Exception.*")) {
                throw new AssertionError("The refusal is not clear: " + refusal.getMessage(), refusal);
            }
            return false;
        }
    }

    private static void regions(String text) {
        List<Region> regions = Settings.parse(TomlText.of(Map.of("roi_list", List.of(text.split("\n")))))
                .segmentation()
                .regions();
        RegionMask.of(regions, 96, 64, 48, 32);
        Border.of(regions).ifPresent(border -> border.depth(5, 5));
    }

    private static void layers(String text) {
        NetworkSettings network = Settings.parse(
                        TomlText.of(Map.of("cascade_identity_layers", List.of(text.split("\n")))))
                .cascade()
                .identity();
        // The smallest and cheapest that tell whether the layers fit each other.
        if (network.layers().size() < 5 && text.matches("\\D*(\\d{1,2}\\D+)*\\d{0,2}")) {
            new Classifier(network, new CropGeometry(9, 9, 1), 2, false, 1).close();
        }
    }

    private static void truth(Path file) throws IOException {
        try {
            ReportedPositions.read(file);
        } catch (BadInputException noPositions) {
            ReportedPositions found = new ReportedPositions(2, new float[] {1, 9, 2, 8}, new float[4], new double[2]);
            Score.of(Truth.read(file), found, 5).figures();
        }
    }

    private static void sheet(byte[] content) {
        TrialSheet sheet = TrialSheet.read(TrialSheet.FILE, content);
        sheet.fault().ifPresent(fault -> {
            throw new BadInputException(fault);
        });
        SheetRows rows = sheet.of("a.mp4");
        rows.of("A1", 1, "Ann");
        if (rows.sheet().rows().stream()
                .anyMatch(row -> row.cells().size() != sheet.columns().size())) {
            throw new AssertionError("A row lacks cells");
        }
        try {
            Settings.parse(rows.toml());
        } catch (BadInputException e) {
            throw new AssertionError("The sheet gives settings that are refused", e);
        }
    }

    private static void corrections(byte[] content) throws IOException {
        Path folder = SCRATCH.resolve("result");
        StoredResults result = new StoredResults(new FolderStore(folder, folder, folder), "");
        if (!result.exists()) {
            Trajectories all = Trajectories.empty(6, 3);
            for (int at = 0; at < all.x().size(); at++) {
                all.x().set(at, at);
                all.y().set(at, at);
                all.source().set(at, Trajectories.SEEN);
                all.fragment().set(at, at % 3);
            }
            result.storePositions(HEAD, all, Strays.NONE, Progress.NONE);
            result.storeHead(HEAD);
        }
        if (Files.exists(folder.resolve(CorrectionLog.FOLDER))) {
            SessionFolder.deleteTree(folder.resolve(CorrectionLog.FOLDER));
        }
        CorrectionLog log = new CorrectionLog(result, HEAD);
        new DroppedFiles(log).take("my corrections.json", content);
        MeasuredRevision.latest(log).table();
    }

    private static void stack(Path file) {
        if (!StackScan.isStack(file.toString(), Locator.FILES)) {
            throw new BadInputException("It is no stack, and is left to FFmpeg.");
        }
        readEnds(file);
    }

    private static void times(byte[] content) {
        FrameTimes video = FrameTimes.stamped(new double[] {0, 0.04, 0.08, 0.12}, 25);
        assertRise(TimestampFile.read("a.timestamps.csv", content, video).seconds());
    }

    /** A StreamPix sequence or a SER file. Any other header would be left to FFmpeg. */
    private static void sequence(byte[] content) throws IOException {
        String start = new String(content, StandardCharsets.ISO_8859_1);
        if (!start.startsWith("\u00ED\u00FE\0\0") && !start.startsWith("LUCAM-RECORDER")) {
            throw new BadInputException("It is no sequence, and is left to FFmpeg.");
        }
        readEnds(Files.write(SCRATCH.resolve("sequence"), content));
    }

    private static void assertRise(double[] seconds) {
        for (int frame = 0; frame < seconds.length; frame++) {
            if (!Double.isFinite(seconds[frame]) || (frame > 0 && seconds[frame] <= seconds[frame - 1])) {
                throw new AssertionError("The times do not rise: " + Arrays.toString(seconds));
            }
        }
    }

    private static void readEnds(Path file) {
        Recording recording = RecordingScan.of(List.of(file.toString()), Locator.FILES, Progress.NONE)
                .recording();
        try (FrameReader reader = new FrameReader(recording, Locator.FILES)) {
            reader.frame(0);
            reader.frame(recording.frameCount() - 1);
        }
    }

    private static Path scratch() {
        try {
            Path folder = Files.createTempDirectory("shoal-fuzz");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
