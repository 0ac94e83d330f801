package org.shoal.video;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** The frame size in a file's header. FFmpeg forgets one that is too large for it, and reports only damage. */
record StatedSize(int width, int height) {
    /** A JPEG's size comes after its thumbnail and its colour profile. */
    private static final int HEAD_BYTES = 1 << 20;

    /** PBM, PGM and PPM, with their comments; and Y4M. */
    private static final Pattern TEXT_HEADER =
            Pattern.compile("(?:P[1-6](?:\\s|#.*+){1,99}|YUV4MPEG2 W)(\\d{1,9})\\s+H?(\\d{1,9})\\s");

    /** Empty for formats other than those above, PNG, JPEG, BMP and GIF, and for a damaged header. */
    static Optional<StatedSize> of(MediaFile file) {
        return file.read(0, (int) Math.max(0, Math.min(file.size(), HEAD_BYTES)))
                .flatMap(head -> inText(head.array()).or(() -> inPicture(head.array())));
    }

    private static Optional<StatedSize> inText(byte[] head) {
        Matcher size = TEXT_HEADER.matcher(new String(head, StandardCharsets.ISO_8859_1));
        return size.lookingAt()
                ? Optional.of(new StatedSize(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2))))
                : Optional.empty();
    }

    private static Optional<StatedSize> inPicture(byte[] head) {
        ImageInputStream input = new MemoryCacheImageInputStream(new ByteArrayInputStream(head));
        Iterator<ImageReader> readers = ImageIO.getImageReaders(input);
        if (!readers.hasNext()) {
            return Optional.empty();
        }
        ImageReader reader = readers.next();
        try {
            reader.setInput(input);
            return Optional.of(new StatedSize(reader.getWidth(0), reader.getHeight(0)));
        } catch (IOException | RuntimeException e) {
            // These readers answer some damage with unchecked exceptions.
            return Optional.empty();
        } finally {
            reader.dispose();
        }
    }
}
