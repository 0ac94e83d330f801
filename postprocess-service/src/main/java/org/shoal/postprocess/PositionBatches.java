package org.shoal.postprocess;

import java.util.List;
import java.util.function.Consumer;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.TrackedArena;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.platform.stored.ArenaRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.PositionBatch;
import org.shoal.proto.PositionSource;
import org.shoal.proto.StoredResult;

/** Cuts a stored block of positions into batches that fit an event, however many frames and animals it has. */
final class PositionBatches {
    /** A position takes up to 38 bytes and a frame 8, so with its arenas' names a batch stays under 500 KB. */
    static final int MAX_POSITIONS = 1 << 13;

    private final StoredResult head;
    private final Stretch block;
    private final Trajectories some;
    private final List<String> arenas;
    private final Tracklets tracklets;

    PositionBatches(StoredResult head, Stretch block) {
        this.head = head;
        this.block = block;
        this.some = block.trajectories();
        this.arenas = TrackedArena.names(ArenaRecords.tracked(head));
        this.tracklets = StoredResults.tracklets(head);
    }

    /** In the order of frames, and within a frame of animals. */
    void forEach(Consumer<PositionBatch> reader) {
        int animals = head.getAnimals();
        int frames = Math.max(1, MAX_POSITIONS / Math.max(1, animals));
        for (int frame = 0; frame < some.frames(); frame += frames) {
            for (int animal = 0; animal < Math.max(1, animals); animal += MAX_POSITIONS) {
                reader.accept(batch(
                        frame,
                        Math.min(frames, some.frames() - frame),
                        animal,
                        Math.min(MAX_POSITIONS, animals - animal)));
            }
        }
    }

    private PositionBatch batch(int firstFrame, int frames, int firstAnimal, int animals) {
        PositionBatch.Builder batch = PositionBatch.newBuilder()
                .setFirstFrame(block.firstFrame() + firstFrame)
                .setFrameCount(frames)
                .setFirstAnimal(firstAnimal)
                .setAnimalCount(animals)
                .addAllArena(arenas.subList(firstAnimal, firstAnimal + animals));
        for (int frame = firstFrame; frame < firstFrame + frames; frame++) {
            batch.addTime(head.getRecording().getFrameTimes(block.firstFrame() + frame));
            for (int animal = firstAnimal; animal < firstAnimal + animals; animal++) {
                int at = some.at(frame, animal);
                batch.addX(some.x().get(at))
                        .addY(some.y().get(at))
                        .addProbability(some.probability().get(at))
                        .addSource(source(some.source().get(at)))
                        .addHeading(some.heading().get(at));
                if (some.midlines().points() > 0) {
                    batch.addNoseX(some.nose(at, 0))
                            .addNoseY(some.nose(at, 1))
                            .addTailX(some.tail(at, 0))
                            .addTailY(some.tail(at, 1));
                }
                if (tracklets.areUsed()) {
                    batch.addTracklet(tracklets.of(some.fragment().get(at)));
                }
            }
        }
        return batch.build();
    }

    private static PositionSource source(int stored) {
        return switch (stored) {
            case Trajectories.SEEN -> PositionSource.POSITION_SOURCE_SEEN;
            case Trajectories.MISSING -> PositionSource.POSITION_SOURCE_UNSPECIFIED;
            case Trajectories.PLACED -> PositionSource.POSITION_SOURCE_PLACED;
            default -> PositionSource.POSITION_SOURCE_INFERRED;
        };
    }
}
