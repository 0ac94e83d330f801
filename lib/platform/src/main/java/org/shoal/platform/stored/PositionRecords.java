package org.shoal.platform.stored;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shoal.model.FrameRange;
import org.shoal.model.column.IntColumn;
import org.shoal.model.trajectory.Strays;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.proto.StoredPositions;
import org.shoal.proto.StoredStrays;

/** Some frames of a result to and from their stored block. */
final class PositionRecords {
    private PositionRecords() {}

    static StoredPositions stored(Trajectories all, Strays strays, FrameRange frames) {
        StoredPositions.Builder stored = StoredPositions.newBuilder()
                .setFirstFrame(frames.start())
                .setFrameCount(frames.length())
                .setStrays(stored(strays.within(frames.start(), frames.end())));
        byte[] sources = all.isBlank(frames) ? new byte[0] : all.sourcesByFrame(frames);
        if (IntStream.range(0, sources.length).allMatch(at -> sources[at] == Trajectories.MISSING)) {
            return stored.setAllMissing(true).build();
        }
        Function<IntColumn, ByteString> bytes = column -> Columns.bytes(all.byFrame(column, frames));

        return stored.setX(bytes.apply(all.x().bits()))
                .setY(bytes.apply(all.y().bits()))
                .setHeading(bytes.apply(all.heading().bits()))
                .setArea(bytes.apply(all.area().bits()))
                .setProbability(bytes.apply(all.probability().bits()))
                .setSource(UnsafeByteOperations.unsafeWrap(sources))
                .setFragment(bytes.apply(all.fragment()))
                .setMidlines(bytes.apply(all.midlines().offsets()))
                .build();
    }

    /** Whether the block has the size that goes into these trajectories from a frame on. */
    static boolean fits(StoredPositions stored, Trajectories all, int firstFrame) {
        long count = stored.getAllMissing() ? 0 : (long) stored.getFrameCount() * all.animals();
        return stored.getSource().size() == count
                && stored.getMidlines().size() == count * all.midlines().points() * Integer.BYTES
                && firstFrame + stored.getFrameCount() <= all.frames();
    }

    /** Puts its positions into trajectories that have none yet from that frame on. */
    static void fill(StoredPositions stored, Trajectories all, int firstFrame) {
        if (stored.getAllMissing()) {
            return;
        }
        FrameRange frames = new FrameRange(firstFrame, firstFrame + stored.getFrameCount());
        BiConsumer<IntColumn, ByteString> fill = (column, bytes) -> all.setByFrame(column, frames, Columns.ints(bytes));
        fill.accept(all.x().bits(), stored.getX());
        fill.accept(all.y().bits(), stored.getY());
        fill.accept(all.heading().bits(), stored.getHeading());
        fill.accept(all.area().bits(), stored.getArea());
        fill.accept(all.probability().bits(), stored.getProbability());
        fill.accept(all.fragment(), stored.getFragment());
        fill.accept(all.midlines().offsets(), stored.getMidlines());
        int[] sources = new int[stored.getSource().size()];
        Arrays.setAll(sources, stored.getSource()::byteAt);
        all.setByFrame(all.source(), frames, sources);
    }

    /** An earlier release stored a block's strays arena by arena. */
    static void addStrays(StoredPositions block, Strays.Builder strays) {
        StoredStrays stored = block.getStrays();
        int[] order = IntStream.range(0, stored.getFrameCount()).toArray();
        IntArrays.mergeSort(order, (a, b) -> Integer.compare(stored.getFrame(a), stored.getFrame(b)));
        for (int at : order) {
            strays.add(
                    stored.getFrame(at), stored.getFragment(at), stored.getX(at), stored.getY(at), stored.getArea(at));
        }
    }

    private static StoredStrays stored(Strays strays) {
        return StoredStrays.newBuilder()
                .addAllFrame(Columns.of(strays.frame().toArray()))
                .addAllFragment(Columns.of(strays.fragment().toArray()))
                .addAllX(Columns.of(strays.x().toArray()))
                .addAllY(Columns.of(strays.y().toArray()))
                .addAllArea(Columns.of(strays.area().toArray()))
                .build();
    }
}
