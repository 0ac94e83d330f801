package org.shoal.simulator.sketch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import org.shoal.model.image.GreyImage;
import org.shoal.video.VideoWriter;

/** Figures as a real video, for testing a whole run on a case with a known answer. */
public final class SketchVideo {
    private static final int FRAMES_PER_SECOND = 25;

    private SketchVideo() {}

    /** Writes video.mp4 and its thresholds into a folder. {@code retouch} may change each frame, given its number. */
    public static Path write(Path folder, int side, int frames, List<Figure> figures, ObjIntConsumer<GreyImage> retouch)
            throws IOException {
        Path video = Files.createDirectories(folder).resolve("video.mp4");
        Files.writeString(
                folder.resolve("video.toml"), "use_bkg = false\nintensity_ths = [0, 150]\narea_ths = [15, inf]\n");
        Random noise = new Random(1);
        try (VideoWriter writer = new VideoWriter(video, side, side, FRAMES_PER_SECOND, VideoWriter.FINE_CRF)) {
            for (int frame = 0; frame < frames; frame++) {
                GreyImage image = new GreyImage(side, side);
                Arrays.fill(image.pixels(), (byte) Sketch.FLOOR_GREY);
                for (Figure figure : figures) {
                    Sketch.paint(figure, frame, image, noise);
                }
                retouch.accept(image, frame);
                writer.write(image);
            }
        }
        return video;
    }
}
