package org.shoal.cli.evaluate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.shoal.model.Progress;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.stored.BlobRecords;
import org.shoal.platform.videos.Intake;
import org.shoal.proto.StoredImage;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.sample.Footage;
import org.shoal.segmenter.sample.FrameSampler;
import org.shoal.settings.Settings;
import org.shoal.video.Frame;

/**
 * The sampled frames of a benchmark folder, with some labelled frames to judge a plan on. They are stored the first
 * time, so that later runs decode nothing.
 *
 * @param truth the labels of the {@code labelled} frames
 */
record PlanningCase(
        List<Sample> samples, List<Sample> heldBack, List<Sample> labelled, List<Truth.Sighting> truth, double radius) {
    private static final int LABELLED_FRAMES = 24;

    /** It is written last, and names the format. */
    private static final String COMPLETE = "complete-1";

    /** A change to a video that should not change what is found in it. */
    enum Form {
        PLAIN,
        MIRRORED,
        INVERTED,
        HALVED
    }

    static PlanningCase of(BenchmarkFolder folder, Path store) throws IOException {
        List<Truth.Sighting> truth = Truth.read(folder.truth()).sightings();
        Path own = store.resolve(folder.name() + "-" + Files.size(folder.video()));
        if (!Files.exists(own.resolve(COMPLETE))) {
            sample(folder, truth, own);
        }
        return new PlanningCase(
                load(own.resolve("samples")),
                load(own.resolve("held-back")),
                load(own.resolve("labelled")),
                truth,
                folder.radius());
    }

    int width() {
        return samples.get(0).image().width();
    }

    int height() {
        return samples.get(0).image().height();
    }

    PlanningCase in(Form form) {
        return switch (form) {
            case PLAIN -> this;
            case MIRRORED ->
                changed(
                        picture ->
                                planes(picture, plane -> painted(plane, (x, y) -> plane.at(plane.width() - 1 - x, y))),
                        x -> width() - 1 - x,
                        1);
            case INVERTED ->
                changed(picture -> planes(picture, plane -> painted(plane, (x, y) -> 255 - plane.at(x, y))), x -> x, 1);
            case HALVED -> changed(picture -> Frame.of(picture).shrunk(2), x -> x, 0.5);
        };
    }

    private PlanningCase changed(UnaryOperator<Picture> change, DoubleUnaryOperator column, double scale) {
        UnaryOperator<List<Sample>> all = frames -> frames.parallelStream()
                .map(frame -> frame.with(change.apply(frame.picture())))
                .toList();
        return new PlanningCase(
                all.apply(samples),
                all.apply(heldBack),
                all.apply(labelled),
                truth.stream()
                        .map(one -> new Truth.Sighting(
                                one.frame(),
                                one.animal(),
                                scale * column.applyAsDouble(one.x()),
                                scale * one.y(),
                                one.touching(),
                                one.partial()))
                        .toList(),
                scale * radius);
    }

    private static Picture planes(Picture picture, UnaryOperator<GreyImage> change) {
        return new Picture(
                change.apply(picture.grey()),
                picture.chroma()
                        .map(chroma -> new Chroma(
                                change.apply(chroma.blueness()), change.apply(chroma.redness()), chroma.step())));
    }

    private static GreyImage painted(GreyImage like, IntBinaryOperator grey) {
        GreyImage image = new GreyImage(like.width(), like.height());
        for (int y = 0; y < like.height(); y++) {
            for (int x = 0; x < like.width(); x++) {
                image.pixels()[y * like.width() + x] = (byte) grey.applyAsInt(x, y);
            }
        }
        return image;
    }

    private static void sample(BenchmarkFolder folder, List<Truth.Sighting> truth, Path own) throws IOException {
        Settings settings = Settings.parse("");
        Path here = Path.of("");
        Intake intake = Intake.open(
                new FolderStore(here, here, here),
                List.of(folder.video().toAbsolutePath().toString()),
                settings,
                Progress.NONE);
        Footage footage = Footage.of(intake.recording(), intake.locator(), settings);
        FrameSampler sampler = new FrameSampler(footage, settings, Optional.empty(), Progress.NONE);
        int[] labelled = truth.stream()
                .mapToInt(Truth.Sighting::frame)
                .filter(frame -> frame < intake.recording().frameCount())
                .sorted()
                .distinct()
                .toArray();
        store(sampler.heldBack(), own.resolve("held-back"));
        store(sampler.samples(), own.resolve("samples"));
        store(sampler.read(Statistics.spread(labelled, LABELLED_FRAMES)), own.resolve("labelled"));
        Files.createFile(own.resolve(COMPLETE));
    }

    private static void store(List<Sample> frames, Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Sample frame : frames) {
            Files.write(
                    folder.resolve(String.valueOf(frame.frame())),
                    BlobRecords.stored(frame.picture()).toByteArray());
        }
    }

    private static List<Sample> load(Path folder) throws IOException {
        List<Sample> frames = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                frames.add(new Sample(
                        Integer.parseInt(String.valueOf(file.getFileName())),
                        BlobRecords.picture(StoredImage.parseFrom(Files.readAllBytes(file)))));
            }
        }
        return frames.stream().sorted(Comparator.comparingInt(Sample::frame)).toList();
    }
}
