package org.shoal.postprocess;

import com.google.protobuf.ByteString;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.shoal.model.posture.Midlines;
import org.shoal.model.trajectory.TrackedArena;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.platform.stored.ArenaRecords;
import org.shoal.platform.stored.Columns;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.PositionBatch;
import org.shoal.proto.PositionSource;
import org.shoal.proto.StoredPositions;
import org.shoal.proto.StoredResult;

/** Cuts a stored block of positions into batches that fit an event, however many frames and animals it has. */
final class PositionBatches {
    /** A position takes up to 38 bytes and a frame 8, so with its arenas' names a batch stays under 500 KB. */
    static final int MAX_POSITIONS = 1 << 13;

    private final StoredResult head;
    private final StoredPositions block;
    private final FloatBuffer x;
    private final FloatBuffer y;
    private final FloatBuffer probability;
    private final FloatBuffer heading;
    private final Midlines midlines;
    private final IntBuffer fragment;
    private final List<String> arenas;
    private final Tracklets tracklets;

    PositionBatches(StoredResult head, StoredPositions block) {
        this.head = head;
        this.block = block;
        this.x = floats(block.getX());
        this.y = floats(block.getY());
        this.probability = floats(block.getProbability());
        this.heading = floats(block.getHeading());
        this.midlines = new Midlines(head.getMidlinePoints(), Columns.shorts(block.getMidlines()));
        this.fragment = block.getFragment()
                .asReadOnlyByteBuffer()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer();
        this.arenas = TrackedArena.names(ArenaRecords.tracked(head));
        this.tracklets = StoredResults.tracklets(head);
    }

    /** In the order of frames, and within a frame of animals. */
    void forEach(Consumer<PositionBatch> reader) {
        int animals = head.getAnimals();
        int frames = Math.max(1, MAX_POSITIONS / Math.max(1, animals));
        for (int frame = 0; frame < block.getFrameCount(); frame += frames) {
            for (int animal = 0; animal < Math.max(1, animals); animal += MAX_POSITIONS) {
                reader.accept(batch(
                        frame,
                        Math.min(frames, block.getFrameCount() - frame),
                        animal,
                        Math.min(MAX_POSITIONS, animals - animal)));
            }
        }
    }

    private PositionBatch batch(int firstFrame, int frames, int firstAnimal, int animals) {
        PositionBatch.Builder batch = PositionBatch.newBuilder()
                .setFirstFrame(block.getFirstFrame() + firstFrame)
                .setFrameCount(frames)
                .setFirstAnimal(firstAnimal)
                .setAnimalCount(animals)
                .addAllArena(arenas.subList(firstAnimal, firstAnimal + animals));
        for (int frame = firstFrame; frame < firstFrame + frames; frame++) {
            batch.addTime(head.getRecording().getFrameTimes(block.getFirstFrame() + frame));
            int first = frame * head.getAnimals() + firstAnimal;
            for (int at = first; at < first + animals; at++) {
                batch.addX(x.get(at))
                        .addY(y.get(at))
                        .addProbability(probability.get(at))
                        .addSource(source(block.getSource().byteAt(at)))
                        .addHeading(heading.get(at));
                if (midlines.points() > 0) {
                    int last = midlines.points() - 1;
                    float known = Float.isNaN(heading.get(at)) ? Float.NaN : 0;
                    batch.addNoseX(known + x.get(at) + midlines.offset(at, 0, 0))
                            .addNoseY(known + y.get(at) + midlines.offset(at, 0, 1))
                            .addTailX(known + x.get(at) + midlines.offset(at, last, 0))
                            .addTailY(known + y.get(at) + midlines.offset(at, last, 1));
                }
                if (tracklets.areUsed()) {
                    batch.addTracklet(tracklets.of(fragment.get(at)));
                }
            }
        }
        return batch.build();
    }

    private static PositionSource source(byte stored) {
        return switch (stored) {
            case Trajectories.SEEN -> PositionSource.POSITION_SOURCE_SEEN;
            case Trajectories.MISSING -> PositionSource.POSITION_SOURCE_UNSPECIFIED;
            case Trajectories.PLACED -> PositionSource.POSITION_SOURCE_PLACED;
            default -> PositionSource.POSITION_SOURCE_INFERRED;
        };
    }

    private static FloatBuffer floats(ByteString column) {
        return column.asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    }
}
