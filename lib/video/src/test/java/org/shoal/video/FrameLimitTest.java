package org.shoal.video;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.Progress;

/** Small pictures whose headers claim a size that FFmpeg will not hold. */
class FrameLimitTest {
    private static final int SIDE = 20_000;

    @TempDir
    Path folder;

    @Test
    void aPngIsRefusedWithTheLimit() throws IOException {
        ByteBuffer png = picture("png").putInt(16, SIDE).putInt(20, SIDE);
        CRC32 check = new CRC32();
        check.update(png.array(), 12, 17);

        assertNamesTheLimit("1.png", png.putInt(29, (int) check.getValue()).array());
    }

    @Test
    void aJpegIsRefusedWithTheLimit() throws IOException {
        ByteBuffer jpeg = picture("jpeg");
        int frameHeader = new String(jpeg.array(), StandardCharsets.ISO_8859_1).indexOf("\u00FF\u00C0");
        jpeg.putShort(frameHeader + 5, (short) SIDE).putShort(frameHeader + 7, (short) SIDE);

        assertNamesTheLimit("1.jpg", jpeg.array());
    }

    @Test
    void aBmpIsRefusedWithTheLimit() throws IOException {
        ByteBuffer bmp = picture("bmp").order(ByteOrder.LITTLE_ENDIAN);

        assertNamesTheLimit("1.bmp", bmp.putInt(18, SIDE).putInt(22, SIDE).array());
    }

    @ParameterizedTest
    @ValueSource(strings = {"P5\n# a note\n20000 20000\n255\n", "YUV4MPEG2 W20000 H20000 F25:1 Cmono\nFRAME\n"})
    void aTextHeaderIsRefusedWithTheLimit(String header) throws IOException {
        assertNamesTheLimit("video", (header + "\0".repeat(4096)).getBytes(StandardCharsets.US_ASCII));
    }

    private void assertNamesTheLimit(String name, byte[] content) throws IOException {
        String file = Files.write(folder.resolve(name), content).toString();

        assertThatThrownBy(() -> RecordingScan.of(List.of(file, file), Locator.FILES, Progress.NONE))
                .hasMessageContainingAll(file, "20000 x 20000", "The limit is 16384 a side")
                .hasMessageNotContaining("Copy");
    }

    private static ByteBuffer picture(String format) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(16, 16, BufferedImage.TYPE_BYTE_GRAY), format, bytes);
        return ByteBuffer.wrap(bytes.toByteArray());
    }
}
