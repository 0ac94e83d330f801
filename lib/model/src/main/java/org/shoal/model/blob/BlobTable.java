package org.shoal.model.blob;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.column.IntColumn;
import org.shoal.model.image.Mask;

/** The {@link Moments} of every blob of a video, in columns, and no pixels. */
public final class BlobTable {
    /** The columns of floats: x, y, angle, major, minor, skew and diagonal. */
    private static final int MEASURES = 7;

    /** {@link #frames} never passes over a stretch without blobs that is shorter than this. */
    public static final int MIN_SKIPPED_FRAMES = 1024;

    private final IntColumn frameStarts;
    private final IntColumn area;
    private final List<FloatColumn> measures;
    private final FloatColumn x;
    private final FloatColumn y;
    private final FloatColumn angle;
    private final FloatColumn major;
    private final FloatColumn minor;
    private final FloatColumn skew;
    private final FloatColumn diagonal;

    public BlobTable(BlobSource source) {
        this(
                new IntColumn(source.frameCount() + 1L, 0),
                new IntColumn(source.blobCount(), 0),
                Stream.generate(() -> FloatColumn.unknown(source.blobCount()))
                        .limit(MEASURES)
                        .toList());
        int[] counts = new int[source.frameCount() + 1];
        IntStream.range(0, source.blockCount())
                .parallel()
                .forEach(block -> fill(source.shapes(block), source.firstBlob(block), counts));
        Arrays.parallelPrefix(counts, Integer::sum);
        frameStarts.write(0, counts);
    }

    private BlobTable(IntColumn frameStarts, IntColumn area, List<FloatColumn> measures) {
        this.frameStarts = frameStarts;
        this.area = area;
        this.measures = measures;
        x = measures.get(0);
        y = measures.get(1);
        angle = measures.get(2);
        major = measures.get(3);
        minor = measures.get(4);
        skew = measures.get(5);
        diagonal = measures.get(6);
    }

    /** A table for each part of the blobs, over the same frames. */
    public List<BlobTable> split(int parts, IntColumn partOfBlob) {
        List<IntColumn.Builder> starts =
                Stream.generate(IntColumn.Builder::new).limit(parts).toList();
        int[] counts = new int[parts];
        for (int frame = 0, blob = 0; frame <= frameCount(); ) {
            for (int end = firstBlob(frame); blob < end; blob++) {
                counts[partOfBlob.get(blob)]++;
            }
            int next = frame < frameCount() && countIn(frame) > 0 ? frame + 1 : frameStarts.countBelow(blob + 1);
            for (int part = 0; part < parts; part++) {
                starts.get(part).repeat(counts[part], next - frame);
            }
            frame = next;
        }
        List<IntColumn> areas = partOfBlob.partition(parts, area::get);
        List<List<IntColumn>> columns = measures.stream()
                .map(column -> partOfBlob.partition(parts, column.bits()::get))
                .toList();
        return IntStream.range(0, parts)
                .mapToObj(part -> new BlobTable(
                        starts.get(part).build(),
                        areas.get(part),
                        columns.stream()
                                .map(column -> new FloatColumn(column.get(part)))
                                .toList()))
                .toList();
    }

    /** Puts each frame's number of blobs in the place after its own in {@code counts}. */
    private void fill(Shapes shapes, int firstBlob, int[] counts) {
        for (int frame = shapes.firstFrame(); frame < shapes.endFrame(); frame++) {
            counts[frame + 1] = shapes.firstBlob(frame + 1) - shapes.firstBlob(frame);
        }
        int[] areas = new int[shapes.blobCount()];
        float[][] values = new float[MEASURES][areas.length];
        for (int i = 0; i < areas.length; i++) {
            Mask mask = shapes.mask(i);
            Moments moments = Moments.of(mask);
            areas[i] = moments.area();
            double[] row = {
                moments.x(),
                moments.y(),
                moments.angle(),
                moments.major(),
                moments.minor(),
                moments.skew(mask),
                Math.hypot(mask.right() - mask.left(), mask.bottom() - mask.top())
            };
            for (int measure = 0; measure < MEASURES; measure++) {
                values[measure][i] = (float) row[measure];
            }
        }
        area.write(firstBlob, areas);
        for (int measure = 0; measure < MEASURES; measure++) {
            measures.get(measure).write(firstBlob, values[measure]);
        }
    }

    public int frameCount() {
        return frameStarts.size() - 1;
    }

    /** All frames in order, but for long stretches without a blob, such as those outside the tracking intervals. Work then costs nothing there. */
    public IntStream frames() {
        return frames(0, frameCount());
    }

    /** The same from one frame up to but not including another. */
    public IntStream frames(int from, int to) {
        return IntStream.rangeClosed(from / MIN_SKIPPED_FRAMES, (to - 1) / MIN_SKIPPED_FRAMES)
                .filter(this::hasBlobsInRun)
                .flatMap(run -> IntStream.range(
                        Math.max(from, run * MIN_SKIPPED_FRAMES), Math.min(to, (run + 1) * MIN_SKIPPED_FRAMES)));
    }

    private boolean hasBlobsInRun(int run) {
        return firstBlob(Math.min(frameCount(), run * MIN_SKIPPED_FRAMES))
                < firstBlob(Math.min(frameCount(), (run + 1) * MIN_SKIPPED_FRAMES));
    }

    public int blobCount() {
        return area.size();
    }

    /** A frame's first blob. That of the next frame ends its blobs. */
    public int firstBlob(int frame) {
        return frameStarts.get(frame);
    }

    public int frameOf(int blob) {
        return frameStarts.countBelow(blob + 1) - 1;
    }

    public int countIn(int frame) {
        return firstBlob(frame + 1) - firstBlob(frame);
    }

    public IntStream blobsIn(int frame) {
        return IntStream.range(firstBlob(frame), firstBlob(frame + 1));
    }

    public int area(int blob) {
        return area.get(blob);
    }

    public double x(int blob) {
        return x.get(blob);
    }

    public double y(int blob) {
        return y.get(blob);
    }

    public double angle(int blob) {
        return angle.get(blob);
    }

    public double major(int blob) {
        return major.get(blob);
    }

    public double minor(int blob) {
        return minor.get(blob);
    }

    /** See {@link Moments#skew}. */
    public double skew(int blob) {
        return skew.get(blob);
    }

    /** Of the bounding box. */
    public double diagonal(int blob) {
        return diagonal.get(blob);
    }

    public double distance(int blob, int other) {
        double dx = x.get(blob) - x.get(other);
        double dy = y.get(blob) - y.get(other);
        return Math.sqrt(dx * dx + dy * dy);
    }
}
