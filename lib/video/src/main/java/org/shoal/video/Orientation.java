package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;

import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.javacpp.IntPointer;

/** How a player turns the stored picture: rows and columns are swapped first, and the result is then mirrored. */
public record Orientation(boolean transposed, boolean mirroredX, boolean mirroredY) {
    public static final Orientation UPRIGHT = new Orientation(false, false, false);

    /** The side of the squares in which a picture is turned, so that both pictures' rows stay in the cache. */
    private static final int TILE_PIXELS = 64;

    /** From the stream's display matrix, to the nearest quarter turn. */
    static Orientation of(AVCodecParameters codec) {
        AVPacketSideData side =
                av_packet_side_data_get(codec.coded_side_data(), codec.nb_coded_side_data(), AV_PKT_DATA_DISPLAYMATRIX);
        if (side == null || side.size() < 9 * Integer.BYTES) {
            return UPRIGHT;
        }
        int[] matrix = new int[9];
        new IntPointer(side.data()).get(matrix);
        return Math.abs(matrix[1]) > Math.abs(matrix[0])
                ? new Orientation(true, matrix[3] < 0, matrix[1] < 0)
                : new Orientation(false, matrix[0] < 0, matrix[4] < 0);
    }

    /** Fills {@code shown}, whose rows are {@code stride} apart, from a stored picture with no gaps between rows. */
    void turn(byte[] stored, int width, int height, byte[] shown, int stride) {
        int alongRow = mirroredX ? -1 : 1;
        int alongColumn = mirroredY ? -stride : stride;
        int origin = (mirroredX ? (transposed ? height : width) - 1 : 0)
                + (mirroredY ? ((transposed ? width : height) - 1) * stride : 0);
        int stepX = transposed ? alongColumn : alongRow;
        int stepY = transposed ? alongRow : alongColumn;
        for (int left = 0; left < width; left += TILE_PIXELS) {
            int right = Math.min(width, left + TILE_PIXELS);
            for (int y = 0; y < height; y++) {
                for (int x = left; x < right; x++) {
                    shown[origin + y * stepY + x * stepX] = stored[y * width + x];
                }
            }
        }
    }
}
