package org.shoal.postprocess.report;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.core.blob.Mask;
import org.shoal.core.image.GreyImage;

/** A frame with its blobs outlined. */
public final class Still {
    private static final int MAX_SIDE = 1440;

    /** Fewer greys than the frame has make the picture a third of the size, and hide nothing. */
    private static final int GREYS = 64;

    private static final int OUTLINE_RGB = 0xFF2D95;

    /** A wider picture is shown shrunk, and an outline of one pixel would fade. */
    private static final int THICK_OUTLINES_FROM = 800;

    private Still() {}

    public static byte[] png(GreyImage frame, List<Mask> blobs) {
        int step = (Math.max(frame.width(), frame.height()) - 1) / MAX_SIDE + 1;
        int width = (frame.width() + step - 1) / step;
        int height = (frame.height() + step - 1) / step;
        int[] colours = IntStream.rangeClosed(0, GREYS)
                .map(level -> level == GREYS ? OUTLINE_RGB : 0x010101 * (level * 255 / (GREYS - 1)))
                .toArray();
        Canvas canvas = new Canvas(width, height, colours);
        BitSet inside = covered(blobs, step, width);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                canvas.set(x, y, frame.at(x * step, y * step) * GREYS / 256);
            }
        }
        inside.stream().forEach(at -> {
            int x = at % width;
            int y = at / width;
            for (int[] next : new int[][] {{x - 1, y}, {x + 1, y}, {x, y - 1}, {x, y + 1}}) {
                if (next[0] >= 0 && next[1] >= 0 && !inside.get(next[1] * width + next[0])) {
                    canvas.set(next[0], next[1], GREYS);
                    if (width > THICK_OUTLINES_FROM) {
                        canvas.set(2 * next[0] - x, 2 * next[1] - y, GREYS);
                    }
                }
            }
        });
        return canvas.png();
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
