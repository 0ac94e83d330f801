package org.shoal.cli.evaluate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.shoal.model.BadInputException;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.BackgroundModel;
import org.shoal.settings.BackgroundSettings.Statistic;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.Recording;
import org.shoal.video.VideoWriter;

/** Writes the video of a {@link ConsistencyCheck}. */
final class CheckVideo {
    /** Frames are decoded forwards in batches of about this many pixels, so that playing backwards decodes each only once or twice. */
    private static final int BATCH_PIXELS = 64 << 20;

    private static final int BACKGROUND_SAMPLES = 25;

    private CheckVideo() {}

    /** The encoder takes only even sides. */
    static int even(int side) {
        return side - side % 2;
    }

    static void write(ConsistencyCheck check, Recording recording, double framesPerSecond, int[] frames, Path file)
            throws IOException {
        int width = even(recording.width());
        int height = even(recording.height());
        if (Math.min(width, height) < VideoWriter.MIN_SIDE
                || (long) width * height > (long) VideoWriter.MAX_SIDE * VideoWriter.MAX_SIDE) {
            throw new BadInputException(recording.name() + " has frames of " + width + " x " + height
                    + " pixels, and --check can write only from " + VideoWriter.MIN_SIDE + " to " + VideoWriter.MAX_SIDE
                    + " a side. Check a scaled copy.");
        }
        try (FrameReader reader = new FrameReader(recording, Locator.FILES, width, height);
                VideoWriter writer = new VideoWriter(file, width, height, framesPerSecond, VideoWriter.FINE_CRF)) {
            UnaryOperator<Picture> change = UnaryOperator.identity();
            if (check == ConsistencyCheck.MIRROR) {
                GreyImage background = BackgroundModel.of(
                        Arrays.stream(Statistics.spread(frames, BACKGROUND_SAMPLES))
                                .boxed()
                                .flatMap(frame -> reader.grey(frame).stream())
                                .toList(),
                        Statistic.MEDIAN);
                change = picture -> new Picture(overMirrorImage(picture.grey(), background));
            }
            int batch = Math.max(1, BATCH_PIXELS / (width * height));
            Picture shown = new Picture(new GreyImage(width, height));
            for (int from = 0; from < frames.length; from += batch) {
                int[] wanted = Arrays.copyOfRange(frames, from, Math.min(frames.length, from + batch));
                Map<Integer, Picture> read = new HashMap<>();
                Arrays.stream(wanted)
                        .sorted()
                        .forEach(frame -> Optional.ofNullable(reader.frame(frame))
                                .ifPresent(decoded -> read.put(frame, decoded.toPicture())));
                for (int frame : wanted) {
                    // A damaged frame repeats the one before.
                    shown = read.getOrDefault(frame, shown);
                    writer.write(change.apply(shown));
                }
            }
        }
    }

    /** Each pixel differs from the background as it or its mirror image does, whichever differs more. So the arena stays as it is. */
    static GreyImage overMirrorImage(GreyImage frame, GreyImage background) {
        GreyImage both = new GreyImage(frame.width(), frame.height());
        for (int y = 0; y < frame.height(); y++) {
            for (int x = 0; x < frame.width(); x++) {
                int own = frame.at(x, y) - background.at(x, y);
                int mirrored = frame.at(frame.width() - 1 - x, y) - background.at(frame.width() - 1 - x, y);
                int grey = background.at(x, y) + (Math.abs(mirrored) > Math.abs(own) ? mirrored : own);
                both.pixels()[y * frame.width() + x] = (byte) Math.max(0, Math.min(255, grey));
            }
        }
        return both;
    }
}
