package org.shoal.postprocess.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.postprocess.render.MidlinePainter;

/** A frame with its blobs outlined, and its midlines. */
public final class Still {
    private static final int MAX_SIDE = 1440;

    /** Fewer levels than the frame has make the picture far smaller, and hide nothing. */
    private static final int GREY_LEVELS = 64;

    private static final int COLOUR_BITS = 0xF8F8F8;

    static final int OUTLINE_RGB = 0xFF2D95;

    /** A wider picture is shown shrunk, and an outline of one pixel would fade. */
    private static final int THICK_OUTLINES_FROM = 800;

    private Still() {}

    /** {@code scale} is the picture's pixels to one of the trajectories. */
    public static byte[] png(Picture frame, List<Mask> blobs, Trajectories ofFrame, double scale) {
        int step = (Math.max(frame.width(), frame.height()) - 1) / MAX_SIDE + 1;
        int width = (frame.width() + step - 1) / step;
        int height = (frame.height() + step - 1) / step;
        BufferedImage picture = frame.chroma().isPresent()
                ? inColour(frame, width, height, step)
                : inGrey(frame.grey(), width, height, step);
        BitSet inside = covered(blobs, step, width);
        inside.stream().forEach(at -> {
            int x = at % width;
            int y = at / width;
            for (int[] next : new int[][] {{x - 1, y}, {x + 1, y}, {x, y - 1}, {x, y + 1}}) {
                if (next[0] >= 0 && next[1] >= 0 && !inside.get(next[1] * width + next[0])) {
                    outline(picture, next[0], next[1]);
                    if (width > THICK_OUTLINES_FROM) {
                        outline(picture, 2 * next[0] - x, 2 * next[1] - y);
                    }
                }
            }
        });
        Graphics2D pen = picture.createGraphics();
        pen.setColor(new Color(OUTLINE_RGB));
        for (int animal = 0; animal < ofFrame.animals(); animal++) {
            MidlinePainter.paint(pen, ofFrame, animal, scale / step, width > THICK_OUTLINES_FROM ? 3 : 2);
        }
        pen.dispose();
        return Canvas.png(picture);
    }

    private static BufferedImage inColour(Picture frame, int width, int height, int step) {
        BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int[] pixels = ((DataBufferInt) picture.getRaster().getDataBuffer()).getData();
        Arrays.setAll(pixels, at -> frame.rgb(at % width * step, at / width * step) & COLOUR_BITS);
        return picture;
    }

    private static BufferedImage inGrey(GreyImage frame, int width, int height, int step) {
        int[] colours = IntStream.rangeClosed(0, GREY_LEVELS)
                .map(level -> level == GREY_LEVELS ? OUTLINE_RGB : 0x010101 * (level * 255 / (GREY_LEVELS - 1)))
                .toArray();
        Canvas canvas = new Canvas(width, height, colours);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                canvas.set(x, y, frame.at(x * step, y * step) * GREY_LEVELS / 256);
            }
        }
        return canvas.image();
    }

    private static void outline(BufferedImage picture, int x, int y) {
        if (x >= 0 && y >= 0 && x < picture.getWidth() && y < picture.getHeight()) {
            picture.setRGB(x, y, OUTLINE_RGB);
        }
    }

    private static BitSet covered(List<Mask> blobs, int step, int width) {
        BitSet inside = new BitSet();
        for (Mask mask : blobs) {
            for (int run = 0; run < mask.runCount(); run++) {
                int row = mask.row(run) / step * width;
                inside.set(row + mask.start(run) / step, row + (mask.end(run) - 1) / step + 1);
            }
        }
        return inside;
    }
}
