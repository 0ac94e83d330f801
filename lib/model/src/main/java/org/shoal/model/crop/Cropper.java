package org.shoal.model.crop;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shoal.model.blob.BlobBlock;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.blob.Patch;
import org.shoal.model.fragment.Headings;
import org.shoal.model.math.Statistics;

/**
 * Cuts upright crops from stored blobs.
 *
 * @param direction for each blob, the direction in the frame that is to point right in its crop, in radians
 * @param zoom for each blob, a further factor on the geometry's scale
 */
public record Cropper(
        BlobSource source,
        BlobTable table,
        CropGeometry geometry,
        IntToDoubleFunction direction,
        IntToDoubleFunction zoom) {
    public Cropper(BlobSource source, BlobTable table, CropGeometry geometry, IntToDoubleFunction direction) {
        this(source, table, geometry, direction, blob -> 1);
    }

    /** For the identity network: each body with its heavy end to the right, and at nearly one size. */
    public static Cropper upright(
            BlobSource source, BlobTable table, CropGeometry geometry, Headings headings, Body body) {
        return new Cropper(source, table, geometry, headings::heavyEnd, blob -> body.zoom(table, blob));
    }

    /** Crops of the given blobs, which must ascend. Loads only the blocks that hold them, on all cores. */
    public Crops cut(int[] blobs) {
        return cut(blobs, patch -> Contrast.of(patch, source.background()), 0);
    }

    /** The same from another view of each blob, whose 0 is stored as {@code zero}. */
    Crops cut(int[] blobs, Function<Patch, Contrast> view, int zero) {
        byte[] values = new byte[Math.multiplyExact(blobs.length, geometry.values())];
        IntStream.range(0, source.blockCount()).parallel().forEach(index -> {
            int from = Statistics.countBelow(blobs, source.firstBlob(index));
            int to = Statistics.countBelow(blobs, source.firstBlob(index + 1));
            if (from < to) {
                BlobBlock block = source.block(index);
                IntStream.range(from, to).parallel().forEach(i -> {
                    Contrast contrast = view.apply(block.patch(blobs[i] - source.firstBlob(index)));
                    for (int channel = 0;
                            channel < Math.min(geometry.channels(), contrast.channels().length);
                            channel++) {
                        cut(contrast, channel, zero, blobs[i], values, i * geometry.values() + channel);
                    }
                });
            }
        });
        return new Crops(geometry, blobs.length, values);
    }

    /** A shrunk crop averages several samples for each pixel, so that fine pattern does not alias. */
    private void cut(Contrast contrast, int channel, int zero, int blob, byte[] target, int offset) {
        double scale = geometry.scale() * zoom.applyAsDouble(blob);
        int samples = (int) Math.max(1, Math.round(scale));
        double angle = direction.applyAsDouble(blob);
        float cos = (float) (Math.cos(angle) * scale / samples);
        float sin = (float) (Math.sin(angle) * scale / samples);
        int columns = geometry.width() * samples;
        float firstAlong = (1 - columns) / 2f;
        float[] sums = new float[geometry.width()];
        for (int row = 0; row < geometry.height(); row++) {
            Arrays.fill(sums, 0);
            for (int line = 0; line < samples; line++) {
                float across = row * samples + line + (1 - geometry.height() * samples) / 2f;
                float x = (float) table.x(blob) + firstAlong * cos - across * sin;
                float y = (float) table.y(blob) + firstAlong * sin + across * cos;
                for (int column = 0; column < sums.length; column++) {
                    for (int step = 0; step < samples; step++) {
                        sums[column] += contrast.at(channel, x, y);
                        x += cos;
                        y += sin;
                    }
                }
            }
            for (int column = 0; column < sums.length; column++) {
                int value = zero + Math.round(sums[column] * (Crops.FULL_CONTRAST / (samples * samples)));
                target[offset + (row * sums.length + column) * geometry.channels()] =
                        (byte) Math.max(-Byte.MAX_VALUE, Math.min(Byte.MAX_VALUE, value));
            }
        }
    }
}
