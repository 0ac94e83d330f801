package org.shoal.postprocess.report;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A picture of up to 256 colours. Its size in a report does not depend on how much is drawn. */
final class Canvas {
    private final BufferedImage image;
    private final byte[] pixels;

    /** Filled with the first of the colours, each of which is 0xRRGGBB. */
    Canvas(int width, int height, int... colours) {
        IndexColorModel palette =
                new IndexColorModel(8, colours.length, colours, 0, false, -1, DataBufferByte.TYPE_BYTE);
        image = new BufferedImage(Math.max(1, width), Math.max(1, height), BufferedImage.TYPE_BYTE_INDEXED, palette);
        pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    }

    static String dataUrl(byte[] png) {
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png);
    }

    BufferedImage image() {
        return image;
    }

    void set(int x, int y, int colour) {
        if (x >= 0 && x < image.getWidth() && y >= 0 && y < image.getHeight()) {
            pixels[y * image.getWidth() + x] = (byte) colour;
        }
    }

    void line(double x0, double y0, double x1, double y1, int colour) {
        int steps = (int) Math.min(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)), Short.MAX_VALUE) + 1;
        for (int step = 0; step <= steps; step++) {
            set((int) (x0 + (x1 - x0) * step / steps), (int) (y0 + (y1 - y0) * step / steps), colour);
        }
    }

    static byte[] png(BufferedImage image) {
        return encoded(image, "png");
    }

    static byte[] encoded(BufferedImage image, String format) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, format, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    String dataUrl() {
        return dataUrl(png(image));
    }
}
