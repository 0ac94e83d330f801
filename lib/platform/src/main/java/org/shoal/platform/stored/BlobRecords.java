package org.shoal.platform.stored;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.shoal.model.blob.BlobBlock;
import org.shoal.model.blob.Shapes;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.platform.job.Attempt;
import org.shoal.proto.BlockRef;
import org.shoal.proto.StoredGreys;
import org.shoal.proto.StoredImage;
import org.shoal.proto.StoredShapes;
import org.shoal.proto.StoredSpines;

/** Blobs and images to and from their stored records. */
public final class BlobRecords {
    private BlobRecords() {}

    /** Stores a block's masks, grey values and spines as three objects. */
    public static BlockRef store(Attempt attempt, BlobBlock block, short[] spines) {
        Shapes shapes = block.shapes();
        StoredGreys.Builder greys =
                StoredGreys.newBuilder().setValues(UnsafeByteOperations.unsafeWrap(block.channels()[0]));
        Arrays.stream(block.channels())
                .skip(1)
                .map(UnsafeByteOperations::unsafeWrap)
                .forEach(greys::addColours);
        lengths(block.starts(), greys::addValuesPerBlob);
        return BlockRef.newBuilder()
                .setFirstFrame(shapes.firstFrame())
                .setFrameCount(shapes.frameCount())
                .setBlobCount(shapes.blobCount())
                .setShapesKey(attempt.store("shapes-" + shapes.firstFrame(), stored(shapes)))
                .setGreysKey(attempt.store("greys-" + shapes.firstFrame(), greys.build()))
                .setSpinesKey(attempt.store(
                        "spines-" + shapes.firstFrame(),
                        StoredSpines.newBuilder()
                                .setValues(Columns.bytes(spines))
                                .build()))
                .build();
    }

    public static StoredImage stored(GreyImage image) {
        return StoredImage.newBuilder()
                .setWidth(image.width())
                .setHeight(image.height())
                .setPixels(ByteString.copyFrom(image.pixels()))
                .build();
    }

    public static GreyImage image(StoredImage stored) {
        return new GreyImage(
                stored.getWidth(), stored.getHeight(), stored.getPixels().toByteArray());
    }

    public static StoredImage stored(Picture picture) {
        StoredImage.Builder stored = stored(picture.grey()).toBuilder();
        picture.chroma()
                .ifPresent(chroma -> stored.setBlueness(stored(chroma.blueness()))
                        .setRedness(stored(chroma.redness()))
                        .setColourStep(chroma.step()));
        return stored.build();
    }

    public static Picture picture(StoredImage stored) {
        return new Picture(
                image(stored),
                stored.hasBlueness()
                        ? Optional.of(new Chroma(
                                image(stored.getBlueness()), image(stored.getRedness()), stored.getColourStep()))
                        : Optional.empty());
    }

    static Shapes shapes(int firstFrame, StoredShapes stored) {
        return new Shapes(
                firstFrame,
                starts(stored.getBlobsPerFrameCount(), stored::getBlobsPerFrame),
                starts(stored.getRunsPerBlobCount(), stored::getRunsPerBlob),
                Columns.shorts(stored.getRuns()));
    }

    static BlobBlock block(Shapes shapes, StoredGreys stored) {
        return new BlobBlock(
                shapes,
                starts(stored.getValuesPerBlobCount(), stored::getValuesPerBlob),
                Stream.concat(Stream.of(stored.getValues()), stored.getColoursList().stream())
                        .map(ByteString::toByteArray)
                        .toArray(byte[][]::new));
    }

    static int[] starts(int count, IntUnaryOperator length) {
        int[] starts = new int[count + 1];
        for (int i = 0; i < count; i++) {
            starts[i + 1] = Math.addExact(starts[i], length.applyAsInt(i));
        }
        return starts;
    }

    private static StoredShapes stored(Shapes shapes) {

        StoredShapes.Builder stored =
                StoredShapes.newBuilder().setFirstFrame(shapes.firstFrame()).setRuns(Columns.bytes(shapes.runs()));
        lengths(shapes.frameStarts(), stored::addBlobsPerFrame);
        lengths(shapes.runStarts(), stored::addRunsPerBlob);
        return stored.build();
    }

    private static void lengths(int[] starts, IntConsumer target) {
        for (int i = 1; i < starts.length; i++) {
            target.accept(starts[i] - starts[i - 1]);
        }
    }
}
