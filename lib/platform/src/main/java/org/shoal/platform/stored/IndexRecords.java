package org.shoal.platform.stored;

import java.util.Arrays;
import java.util.Optional;
import org.shoal.proto.StoredKeyframe;
import org.shoal.proto.StoredPartIndex;
import org.shoal.proto.StoredVideoIndex;
import org.shoal.video.Keyframe;
import org.shoal.video.Orientation;
import org.shoal.video.PartIndex;
import org.shoal.video.Recording;

/** A recording's index to and from its stored record. */
public final class IndexRecords {
    private IndexRecords() {}

    public static StoredVideoIndex stored(Recording recording) {
        return StoredVideoIndex.newBuilder()
                .addAllParts(
                        recording.parts().stream().map(IndexRecords::stored).toList())
                .setFramesPerSecond(recording.framesPerSecond())
                .setWhiteLevel(recording.whiteLevel().orElse(0))
                .build();
    }

    public static Recording recording(StoredVideoIndex stored, int width, int height) {
        return new Recording(
                        stored.getPartsList().stream()
                                .map(part -> part(part, width, height))
                                .toList(),
                        stored.getFramesPerSecond())
                .withWhiteLevel(Optional.of(stored.getWhiteLevel()).filter(level -> level > 0));
    }

    private static StoredPartIndex stored(PartIndex part) {
        StoredPartIndex.Builder stored = StoredPartIndex.newBuilder()
                .setKey(part.key())
                .setFrameCount(part.frameCount())
                .setTransposed(part.orientation().transposed())
                .setMirroredX(part.orientation().mirroredX())
                .setMirroredY(part.orientation().mirroredY())
                .setTimestamped(part.timestamped())
                .setReorderDelay(part.reorderDelay())
                .setStack(part.stack())
                .setStream(part.stream());
        Arrays.stream(part.packetFrames()).forEach(stored::addPacketFrames);
        for (Keyframe key : part.keyframes()) {
            stored.addKeyframes(StoredKeyframe.newBuilder()
                    .setPacket(key.packet())
                    .setFrame(key.frame())
                    .setPosition(key.position())
                    .setTimestamp(key.timestamp())
                    .setSize(key.size()));
        }
        return stored.build();
    }

    private static PartIndex part(StoredPartIndex stored, int width, int height) {
        int[] packetFrames =
                stored.getPacketFramesList().stream().mapToInt(frame -> frame).toArray();
        return new PartIndex(
                stored.getKey(),
                width,
                height,
                new Orientation(stored.getTransposed(), stored.getMirroredX(), stored.getMirroredY()),
                stored.getFrameCount(),
                packetFrames,
                stored.getTimestamped(),
                stored.getReorderDelay(),
                stored.getKeyframesList().stream()
                        .map(key -> new Keyframe(
                                key.getPacket(), key.getFrame(), key.getPosition(), key.getTimestamp(), key.getSize()))
                        .toList(),
                stored.getStack(),
                stored.getStream());
    }
}
