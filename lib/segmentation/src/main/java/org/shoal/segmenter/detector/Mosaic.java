package org.shoal.segmenter.detector;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.shoal.model.region.Box;

/**
 * Windows of a frame laid side by side in one image, so that the network runs once for many.
 *
 * @param width with {@code height}, one of few sizes, because TensorFlow prepares itself anew for each
 */
record Mosaic(int width, int height, List<Piece> pieces) {
    /** What the network is shown around a window, in pixels. */
    static final int CONTEXT_PIXELS = 2 * InputEncoding.CELL_PIXELS;

    private static final int MAX_WIDTH = 192;
    private static final int MAX_HEIGHT = 768;
    private static final int SIZE_STEP = 32;

    /** A window with its context, and its corner's pixel in the mosaic. */
    record Piece(Box box, int left, int top) {}

    static List<Mosaic> of(List<Box> windows) {
        List<Box> boxes = windows.stream()
                .flatMap(Mosaic::cut)
                .sorted(Comparator.comparingInt(box -> -box.height()))
                .toList();
        List<Mosaic> mosaics = new ArrayList<>();
        List<Piece> pieces = new ArrayList<>();
        int left = 0;
        int top = 0;
        int bottom = 0;
        for (Box box : boxes) {
            if (left + box.width() > MAX_WIDTH) {
                left = 0;
                top = bottom;
            }
            if (top + box.height() > MAX_HEIGHT) {
                mosaics.add(around(pieces));
                pieces = new ArrayList<>();
                top = 0;
                bottom = 0;
            }
            pieces.add(new Piece(box, left, top));
            left += box.width();
            bottom = Math.max(bottom, top + box.height());
        }
        if (!pieces.isEmpty()) {
            mosaics.add(around(pieces));
        }
        return mosaics;
    }

    private static Mosaic around(List<Piece> pieces) {
        return new Mosaic(
                side(pieces, piece -> piece.left + piece.box.width()),
                side(pieces, piece -> piece.top + piece.box.height()),
                pieces);
    }

    private static int side(List<Piece> pieces, ToIntFunction<Piece> end) {
        return (pieces.stream().mapToInt(end).max().orElseThrow() + SIZE_STEP - 1) / SIZE_STEP * SIZE_STEP;
    }

    /** Parts that fit, each with its context. */
    private static Stream<Box> cut(Box window) {
        int side = MAX_WIDTH - 2 * CONTEXT_PIXELS;
        List<Box> parts = new ArrayList<>();
        for (int top = window.top(); top < window.bottom(); top += side) {
            for (int left = window.left(); left < window.right(); left += side) {
                parts.add(
                        new Box(left, top, Math.min(window.right(), left + side), Math.min(window.bottom(), top + side))
                                .grown(CONTEXT_PIXELS));
            }
        }
        return parts.stream();
    }
}
