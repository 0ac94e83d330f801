package org.shoal.review.frames;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.shoal.model.BadInputException;
import org.shoal.model.image.Chroma;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/**
 * The part of a frame that a screen shows, at about the screen's resolution. A whole large frame would take longer to
 * encode and decode again than to read from the video.
 *
 * @param shrink each pixel of the picture is the mean of a square of this side. Squares that the frame cuts are left out.
 */
public record Crop(int left, int top, int width, int height, int shrink) {
    private static final float JPEG_QUALITY = 0.9f;
    private static final int MAX_SHRINK = 256;

    public byte[] jpeg(Frame frame) {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionQuality(JPEG_QUALITY);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(picture(frame), null, null), settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    BufferedImage picture(Frame frame) {
        BufferedImage grey = grey(frame.luma());
        return frame.chroma().map(chroma -> coloured(grey, chroma)).orElse(grey);
    }

    private BufferedImage coloured(BufferedImage grey, Chroma chroma) {
        int columns = grey.getWidth();
        BufferedImage picture = new BufferedImage(columns, grey.getHeight(), BufferedImage.TYPE_INT_RGB);
        byte[] greys = ((DataBufferByte) grey.getRaster().getDataBuffer()).getData();
        int[] pixels = ((DataBufferInt) picture.getRaster().getDataBuffer()).getData();
        Arrays.setAll(
                pixels,
                at -> chroma.rgb(
                        left + at % columns * shrink + shrink / 2,
                        top + at / columns * shrink + shrink / 2,
                        greys[at] & 0xFF));
        return picture;
    }

    private BufferedImage grey(Luma frame) {
        if (left < 0 || top < 0 || shrink < 1 || shrink > MAX_SHRINK) {
            throw new BadInputException("left and top must be 0 or more, and shrink from 1 to " + MAX_SHRINK + ".");
        }
        int columns = Math.min(width, frame.width() - left) / shrink;
        int rows = Math.min(height, frame.height() - top) / shrink;
        if (columns < 1 || rows < 1) {
            throw new BadInputException(
                    "That part lies outside the frame of " + frame.width() + " x " + frame.height() + " pixels.");
        }
        BufferedImage picture = new BufferedImage(columns, rows, BufferedImage.TYPE_BYTE_GRAY);
        byte[] pixels = ((DataBufferByte) picture.getRaster().getDataBuffer()).getData();
        byte[] greys = frame.greys();
        byte[] line = new byte[columns * shrink];
        int[] sums = new int[line.length];
        for (int row = 0; row < rows; row++) {
            Arrays.fill(sums, 0);
            for (int y = top + row * shrink; y < top + (row + 1) * shrink; y++) {
                frame.plane().get(y * frame.stride() + left, line);
                add(line, sums);
            }
            for (int column = 0; column < columns; column++) {
                pixels[row * columns + column] = greys[mean(sums, column * shrink)];
            }
        }
        return picture;
    }

    private static void add(byte[] line, int[] sums) {
        for (int x = 0; x < line.length; x++) {
            sums[x] += line[x] & 0xFF;
        }
    }

    private int mean(int[] sums, int first) {
        int sum = shrink * shrink / 2;
        for (int x = first; x < first + shrink; x++) {
            sum += sums[x];
        }
        return sum / (shrink * shrink);
    }
}
