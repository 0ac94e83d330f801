package org.shoal.cli.preview;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.Locale;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.region.RegionMask;
import org.shoal.segmenter.JudgedFrame;
import org.shoal.segmenter.JudgedFrame.Judgement;
import org.shoal.segmenter.JudgedFrame.Patch;

/** A frame with its blobs outlined and labelled, and what lies outside the region of interest tinted. */
final class FramePicture {
    /** Smaller frames are enlarged by a whole factor, and larger ones shrunk. */
    private static final int MIN_SIDE = 700;

    private static final int MAX_SIDE = 2048;

    /** More labels of specks than this would hide the picture. */
    private static final int LABELLED_SPECKS = 15;

    private static final int FONT_SIZE = 13;
    private static final int OUTSIDE_TINT = 0x500000;

    private final JudgedFrame frame;
    private final double zoom;
    private final int width;
    private final int height;
    private final BufferedImage picture;
    private final int[] pixels;

    private FramePicture(JudgedFrame frame) {
        this.frame = frame;
        int side = Math.max(frame.image().width(), frame.image().height());
        this.zoom = side > MAX_SIDE ? (double) MAX_SIDE / side : Math.ceil((double) MIN_SIDE / side);
        this.width = (int) Math.ceil(frame.image().width() * zoom);
        this.height = (int) Math.ceil(frame.image().height() * zoom);
        this.picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        this.pixels = ((DataBufferInt) picture.getRaster().getDataBuffer()).getData();
    }

    static BufferedImage of(JudgedFrame frame, RegionMask region) {
        FramePicture drawing = new FramePicture(frame);
        drawing.paintFrame(region);
        drawing.outline();
        if (hasFonts()) {
            drawing.label();
        }
        return drawing.picture;
    }

    /** Three colours that stay apart for the colour-blind. */
    static int rgb(Judgement verdict) {
        return switch (verdict) {
            case KEPT -> 0x00D090;
            case TOO_SMALL -> 0xFF9F00;
            case TOO_LARGE -> 0xE040FF;
        };
    }

    static String words(Judgement verdict) {
        return verdict.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private void paintFrame(RegionMask region) {
        Picture image = frame.image();
        for (int y = 0; y < height; y++) {
            int row = Math.min(image.height() - 1, (int) (y / zoom));
            for (int x = 0; x < width; x++) {
                int column = Math.min(image.width() - 1, (int) (x / zoom));
                pixels[y * width + x] = region.contains(column, row)
                        ? image.rgb(column, row)
                        : image.grey().at(column, row) / 2 * 0x010101 + OUTSIDE_TINT;
            }
        }
    }

    /** Colours the pixels just outside each blob, so that the blob itself stays visible. */
    private void outline() {
        for (Judgement verdict : new Judgement[] {Judgement.TOO_LARGE, Judgement.TOO_SMALL, Judgement.KEPT}) {
            boolean[] inside = new boolean[pixels.length];
            frame.patches().stream()
                    .filter(patch -> patch.verdict() == verdict)
                    .forEach(patch -> fill(patch.blob().mask(), inside));
            for (int at = 0; at < inside.length; at++) {
                if (inside[at]) {
                    outlineAround(at % width, at / width, inside, rgb(verdict));
                }
            }
        }
    }

    private void outlineAround(int x, int y, boolean[] inside, int rgb) {
        for (int row = y - 1; row <= y + 1; row++) {
            for (int column = x - 1; column <= x + 1; column++) {
                if (row < 0 || row >= height || column < 0 || column >= width) {
                    pixels[y * width + x] = rgb;
                } else if (!inside[row * width + column]) {
                    pixels[row * width + column] = rgb;
                }
            }
        }
    }

    private void fill(Mask mask, boolean[] inside) {
        for (int run = 0; run < mask.runCount(); run++) {
            int start = (int) (mask.start(run) * zoom);
            int end = Math.min(width, (int) Math.ceil(mask.end(run) * zoom));
            int bottom = Math.min(height, (int) Math.ceil((mask.row(run) + 1) * zoom));
            for (int row = (int) (mask.row(run) * zoom); row < bottom; row++) {
                Arrays.fill(inside, row * width + start, row * width + end, true);
            }
        }
    }

    private void label() {
        Graphics2D pen = picture.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, FONT_SIZE));
        int specks = 0;
        for (Patch patch : frame.patches()) {
            boolean speck = patch.verdict() == Judgement.TOO_SMALL;
            if (speck ? patch.blob().area() >= 1 && ++specks <= LABELLED_SPECKS : !frame.flooded()) {
                label(pen, patch);
            }
        }
        pen.dispose();
    }

    private void label(Graphics2D pen, Patch patch) {
        String text = (patch.verdict() == Judgement.KEPT ? "" : words(patch.verdict()) + ": ")
                + Math.round(patch.blob().area());
        Mask mask = patch.blob().mask();
        int length = pen.getFontMetrics().stringWidth(text) + 4;
        int left = (int) Math.max(0, Math.min(width - length, mask.start(0) * zoom));
        int top = (int) Math.max(0, mask.top() * zoom - FONT_SIZE - 5);
        pen.setColor(new Color(0, 0, 0, 170));
        pen.fillRect(left, top, length, FONT_SIZE + 2);
        pen.setColor(new Color(rgb(patch.verdict())));
        pen.drawString(text, left + 2, top + FONT_SIZE - 1);
    }

    /** A server's Java may have no fonts. The page then still tells the reasons by colour. */
    private static boolean hasFonts() {
        try {
            return new Font(Font.SANS_SERIF, Font.PLAIN, FONT_SIZE).canDisplay('0');
        } catch (RuntimeException | InternalError | LinkageError noFonts) {
            return false;
        }
    }
}
