package org.shoal.video;

import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** The times that a SER file may have after its last frame, which FFmpeg does not read. */
final class SerTrailer {
    private static final int HEADER_BYTES = 178;

    /** From this colour code on, a pixel has three samples. */
    private static final int FIRST_RGB_CODE = 100;

    private static final double TICKS_A_SECOND = 1e7;

    private SerTrailer() {}

    static FrameTimes times(MediaFile file, int frames) {
        return file.read(0, HEADER_BYTES)
                .map(header -> header.order(ByteOrder.LITTLE_ENDIAN))
                .filter(header -> header.getInt(38) == frames)
                .flatMap(header -> {
                    long frameBytes = (long) header.getInt(26)
                            * header.getInt(30)
                            * (header.getInt(34) > Byte.SIZE ? 2 : 1)
                            * (header.getInt(18) >= FIRST_RGB_CODE ? 3 : 1);
                    return file.read(HEADER_BYTES + frames * frameBytes, frames * Long.BYTES);
                })
                .map(bytes -> bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer())
                .map(ticks -> FrameTimes.stamped(
                        IntStream.range(0, frames)
                                .mapToDouble(frame -> (ticks.get(frame) - ticks.get(0)) / TICKS_A_SECOND)
                                .toArray(),
                        0))
                .orElseGet(() -> FrameTimes.unknown(frames));
    }
}
