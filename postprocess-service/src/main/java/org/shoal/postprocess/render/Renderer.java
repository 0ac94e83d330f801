package org.shoal.postprocess.render;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.file.PathUtils;
import org.shoal.formats.Session;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.table.FileSink;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.VideoFacts;
import org.shoal.settings.OutputSettings.Rendering;
import org.shoal.video.Frame;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.Recording;
import org.shoal.video.RecordingScan;
import org.shoal.video.VideoWriter;

/** Makes videos from a result and its recording. Each has one frame for each of the recording's, lost ones too. */
public final class Renderer {
    /** A larger overlay is shrunk, so that it plays anywhere. */
    private static final int MAX_OVERLAY_SIDE = 2048;

    /** Each open video holds a file and an encoder. More animals take another pass over the recording. */
    private static final int MAX_OPEN_VIDEOS = 100;

    /** Leaves room round a stretched body whose centroid is nearer its head. */
    private static final double CROP_BODY_LENGTHS = 1.6;

    private static final double MIN_RATE = 1;
    private static final double MAX_RATE = 240;

    private final Session session;
    private final Recording recording;
    private final Locator locator;
    private final Progress progress;

    /** Opens the recording, which must be the one that was tracked, with the white level of its settings. */
    public Renderer(
            Session session, List<String> files, Optional<Integer> whiteLevel, Locator locator, Progress progress) {
        this.session = session;
        this.recording = RecordingScan.of(files, locator, progress).recording().withWhiteLevel(whiteLevel);
        this.locator = locator;
        this.progress = progress;
        VideoFacts tracked = session.recording();
        String expected = describe(session.trajectories().frames(), tracked.width(), tracked.height());
        String found = describe(recording.frameCount(), recording.width(), recording.height());
        if (!found.equals(expected)) {
            throw new BadInputException(recording.name() + " has " + found + ", but the result is of " + expected
                    + ". Give the video that was tracked.");
        }
    }

    public void render(Rendering rendering, RenderOptions options, FileSink sink) {
        switch (rendering) {
            case OVERLAY -> sink.write("overlay.mp4", file -> overlay(options, file));
            case INDIVIDUAL, ALIGNED -> {
                int animals = session.trajectories().animals();
                for (int first = 0; first < animals; first += MAX_OPEN_VIDEOS) {
                    individuals(
                            options,
                            rendering == Rendering.ALIGNED,
                            first,
                            Math.min(animals, first + MAX_OPEN_VIDEOS),
                            sink);
                }
            }
        }
    }

    private void overlay(RenderOptions options, Path file) throws IOException {
        double scale = Math.min(1, (double) MAX_OVERLAY_SIDE / Math.max(recording.width(), recording.height()));
        int width = (int) Math.max(1, Math.round(recording.width() * scale));
        int height = (int) Math.max(1, Math.round(recording.height() * scale));
        OverlayPainter painter = new OverlayPainter(session, options, encodable(width), encodable(height), scale);
        FrameRange frames = options.frames();
        try (FrameReader reader = new FrameReader(recording, locator, width, height);
                VideoWriter video = open(file, encodable(width), encodable(height), VideoWriter.PLAIN_CRF)) {
            for (int frame = frames.start(); frame < frames.end(); frame++) {
                video.write(painter.paint(
                        frame, picture(reader, frame).orElseGet(() -> new Picture(new GreyImage(width, height)))));
                progress.report("Rendering the overlay", frame + 1L - frames.start(), frames.length());
            }
        }
    }

    private void individuals(RenderOptions options, boolean aligned, int first, int end, FileSink sink) {
        String pattern = (aligned ? "aligned_%0" : "animal_%0")
                + String.valueOf(session.trajectories().animals()).length() + "d.mp4";
        try {
            Path scratch = Files.createTempDirectory("shoal-");
            try {
                List<String> names = IntStream.range(first, end)
                        .mapToObj(animal -> String.format(Locale.ROOT, pattern, animal + 1))
                        .toList();
                crop(
                        options,
                        aligned,
                        first,
                        names.stream().map(scratch::resolve).toList());
                names.forEach(name -> sink.write(name, file -> Files.move(scratch.resolve(name), file)));
            } finally {
                PathUtils.deleteDirectory(scratch);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void crop(RenderOptions options, boolean aligned, int firstAnimal, List<Path> files) throws IOException {
        int fitting = (int) Math.ceil(CROP_BODY_LENGTHS * session.tracking().bodyLength() / 16) * 16;
        int side = encodable(Math.min(VideoWriter.MAX_SIDE, options.cropSize() == 0 ? fitting : options.cropSize()));
        Trajectories all = session.trajectories();
        FrameRange frames = options.frames();
        List<VideoWriter> videos = new ArrayList<>();
        try (FrameReader reader = new FrameReader(recording, locator)) {
            for (Path file : files) {
                videos.add(open(file, side, side, VideoWriter.FINE_CRF));
            }
            for (int frame = frames.start(); frame < frames.end(); frame++) {
                Picture image = picture(reader, frame).orElse(null);
                for (int index = 0; index < videos.size(); index++) {
                    int at = all.at(frame, firstAnimal + index);
                    boolean missing = Float.isNaN(
                            aligned ? all.heading().get(at) : all.x().get(at));
                    videos.get(index)
                            .write(
                                    image == null || missing
                                            ? new int[side * side]
                                            : aligned
                                                    ? turned(
                                                            image,
                                                            all.x().get(at),
                                                            all.y().get(at),
                                                            all.heading().get(at),
                                                            side)
                                                    : cut(
                                                            image,
                                                            all.x().get(at),
                                                            all.y().get(at),
                                                            side));
                }
                progress.report("Rendering each animal", frame + 1L - frames.start(), frames.length());
            }
        } finally {
            IOUtils.close(videos.toArray(VideoWriter[]::new));
        }
    }

    private VideoWriter open(Path file, int width, int height, int quantiser) throws IOException {
        double rate = Math.max(MIN_RATE, Math.min(MAX_RATE, session.recording().framesPerSecond()));
        return new VideoWriter(file, width, height, rate, quantiser);
    }

    /** The square whose pixel at half its side is the one nearest the position. The frame's edge is repeated. */
    private static int[] cut(Picture image, float x, float y, int side) {
        int[] crop = new int[side * side];
        int left = Math.round(x) - side / 2;
        int top = Math.round(y) - side / 2;
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                crop[row * side + column] = image.rgb(left + column, top + row);
            }
        }
        return crop;
    }

    /** The same with a direction pointing right. Each pixel is interpolated between four. */
    private static int[] turned(Picture image, float x, float y, float direction, int side) {
        int[] crop = new int[side * side];
        double cos = Math.cos(direction);
        double sin = Math.sin(direction);
        for (int at = 0; at < crop.length; at++) {
            int along = at % side - side / 2;
            int across = at / side - side / 2;
            double column = x + along * cos - across * sin;
            double row = y + along * sin + across * cos;
            int left = (int) Math.floor(column);
            int top = (int) Math.floor(row);
            crop[at] = mixed(
                    mixed(image.rgb(left, top), image.rgb(left + 1, top), column - left),
                    mixed(image.rgb(left, top + 1), image.rgb(left + 1, top + 1), column - left),
                    row - top);
        }
        return crop;
    }

    private static int mixed(int rgb, int other, double share) {
        int mixed = 0;
        for (int shift = 0; shift < 3 * Byte.SIZE; shift += Byte.SIZE) {
            mixed |= (int) Math.round((1 - share) * (rgb >> shift & 0xFF) + share * (other >> shift & 0xFF)) << shift;
        }
        return mixed;
    }

    private static Optional<Picture> picture(FrameReader reader, int frame) {
        return Optional.ofNullable(reader.frame(frame)).map(Frame::toPicture);
    }

    private static int encodable(int side) {
        return Math.max(VideoWriter.MIN_SIDE, side + side % 2);
    }

    private static String describe(int frames, int width, int height) {
        return frames + " frames of " + width + " x " + height;
    }
}
