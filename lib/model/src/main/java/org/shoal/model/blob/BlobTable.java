package org.shoal.model.blob;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shoal.model.image.Mask;
import org.shoal.model.math.Statistics;

/** The {@link Moments} of every blob of a video, in columns: 32 bytes a blob, and no pixels. */
public final class BlobTable {
    private final int[] frameStarts;
    private final int[] area;
    private final float[] x;
    private final float[] y;
    private final float[] angle;
    private final float[] major;
    private final float[] minor;
    private final float[] skew;
    private final float[] diagonal;

    public BlobTable(BlobSource source) {
        int count = source.blobCount();
        frameStarts = new int[source.frameCount() + 1];
        area = new int[count];
        x = new float[count];
        y = new float[count];
        angle = new float[count];
        major = new float[count];
        minor = new float[count];
        skew = new float[count];
        diagonal = new float[count];
        IntStream.range(0, source.blockCount())
                .parallel()
                .forEach(block -> fill(source.shapes(block), source.firstBlob(block)));
        Arrays.parallelPrefix(frameStarts, Integer::sum);
    }

    private BlobTable(BlobTable all, int[] blobs) {
        frameStarts = Arrays.stream(all.frameStarts)
                .map(start -> Statistics.countBelow(blobs, start))
                .toArray();
        area = Arrays.stream(blobs).map(all::area).toArray();
        x = some(all.x, blobs);
        y = some(all.y, blobs);
        angle = some(all.angle, blobs);
        major = some(all.major, blobs);
        minor = some(all.minor, blobs);
        skew = some(all.skew, blobs);
        diagonal = some(all.diagonal, blobs);
    }

    /** A table of these rising blobs alone, over the same frames. */
    public BlobTable subset(int[] blobs) {
        return new BlobTable(this, blobs);
    }

    private static float[] some(float[] column, int[] blobs) {
        float[] some = new float[blobs.length];
        for (int i = 0; i < blobs.length; i++) {
            some[i] = column[blobs[i]];
        }
        return some;
    }

    private void fill(Shapes shapes, int firstBlob) {
        for (int frame = shapes.firstFrame(); frame < shapes.endFrame(); frame++) {
            frameStarts[frame + 1] = shapes.firstBlob(frame + 1) - shapes.firstBlob(frame);
        }
        for (int i = 0; i < shapes.blobCount(); i++) {
            Mask mask = shapes.mask(i);
            Moments moments = Moments.of(mask);
            int blob = firstBlob + i;
            area[blob] = moments.area();
            x[blob] = (float) moments.x();
            y[blob] = (float) moments.y();
            angle[blob] = (float) moments.angle();
            major[blob] = (float) moments.major();
            minor[blob] = (float) moments.minor();
            skew[blob] = (float) moments.skew(mask);
            diagonal[blob] = (float) Math.hypot(mask.right() - mask.left(), mask.bottom() - mask.top());
        }
    }

    public int frameCount() {
        return frameStarts.length - 1;
    }

    public int blobCount() {
        return area.length;
    }

    /** A frame's first blob. That of the next frame ends its blobs. */
    public int firstBlob(int frame) {
        return frameStarts[frame];
    }

    public int countIn(int frame) {
        return frameStarts[frame + 1] - frameStarts[frame];
    }

    public IntStream blobsIn(int frame) {
        return IntStream.range(frameStarts[frame], frameStarts[frame + 1]);
    }

    public int area(int blob) {
        return area[blob];
    }

    public double x(int blob) {
        return x[blob];
    }

    public double y(int blob) {
        return y[blob];
    }

    public double angle(int blob) {
        return angle[blob];
    }

    public double major(int blob) {
        return major[blob];
    }

    public double minor(int blob) {
        return minor[blob];
    }

    /** See {@link Moments#skew}. */
    public double skew(int blob) {
        return skew[blob];
    }

    /** Of the bounding box. */
    public double diagonal(int blob) {
        return diagonal[blob];
    }

    public double distance(int blob, int other) {
        double dx = x[blob] - x[other];
        double dy = y[blob] - y[other];
        return Math.sqrt(dx * dx + dy * dy);
    }
}
