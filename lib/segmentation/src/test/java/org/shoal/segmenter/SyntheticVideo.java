package org.shoal.segmenter;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.segmenter.background.SampledScenes;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.candidate.Hints;
import org.shoal.segmenter.candidate.Source;
import org.shoal.segmenter.plan.FrameSample;
import org.shoal.segmenter.plan.Planner;
import org.shoal.settings.Mark;

/** Frames of a noisy floor with things painted on it, for tests of planning. Even frames are samples, and odd ones are held back. */
public final class SyntheticVideo {
    public static final int SIDE = 200;
    public static final int FRAMES = 80;
    public static final int FLOOR = 128;
    public static final View VIEW = View.of(List.of(), SIDE, SIDE, SIDE, SIDE);

    private final List<Sample> frames;

    public SyntheticVideo(ObjIntConsumer<GreyImage> scene) {
        Random noise = new Random(2);
        frames = IntStream.range(0, FRAMES)
                .mapToObj(frame -> {
                    GreyImage image = new GreyImage(SIDE, SIDE);
                    Arrays.fill(image.pixels(), (byte) FLOOR);
                    scene.accept(image, frame);
                    for (int at = 0; at < SIDE * SIDE; at++) {
                        image.pixels()[at] = (byte) Math.max(
                                0, Math.min(255, (image.pixels()[at] & 0xFF) + Math.round(1.5 * noise.nextGaussian())));
                    }
                    return new Sample(frame, image);
                })
                .toList();
    }

    public Sample frame(int number) {
        return frames.get(number);
    }

    public List<Sample> heldBack() {
        return frames.stream()
                .filter(frame -> frame.frame() % 2 == 1 && frame.frame() % 12 < 4)
                .toList();
    }

    public Planner planner(int animals, List<Mark> marks, Source... without) {
        SampledScenes scenes = new SampledScenes(
                () -> frames.stream().filter(frame -> frame.frame() % 2 == 0).toList(),
                Optional.empty(),
                VIEW,
                new SampledScenes.Preparation(false, false));
        Set<Source> left = EnumSet.of(Source.DETECTOR, without);
        return new Planner(
                new FrameSample(
                        "video",
                        scenes,
                        this::heldBack,
                        () -> frames.stream()
                                .filter(frame -> !frame.own(marks).isEmpty())
                                .toList()),
                new Hints(animals, marks, left),
                Optional.empty(),
                0,
                Progress.NONE);
    }

    /** An animal that goes round the middle of the picture. */
    public static Mask walker(int frame) {
        return oval(100 + 60 * Math.cos(frame / 6.0), 100 + 60 * Math.sin(frame / 6.0), 12, 7);
    }

    public static Mask oval(double x, double y, double across, double down) {
        return new BlobFinder(0)
                .within(
                        new Box(0, 0, SIDE, SIDE).mask(),
                        (column, row) -> Math.hypot((column - x) / across, (row - y) / down) <= 1)
                .get(0)
                .mask();
    }

    public static void paint(GreyImage image, Mask mask, int grey) {
        mask.forEachPixel((x, y) -> image.pixels()[y * image.width() + x] = (byte) grey);
    }

    /** Intersection over union. */
    public static double overlap(Mask one, Mask other) {
        int shared = one.overlap(other);
        return (double) shared / (one.area() + other.area() - shared);
    }
}
