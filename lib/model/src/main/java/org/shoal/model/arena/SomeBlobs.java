package org.shoal.model.arena;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shoal.model.blob.BlobBlock;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.Shapes;
import org.shoal.model.column.IntColumn;
import org.shoal.model.image.GreyImage;
import org.shoal.model.math.Statistics;

/** Some of a video's blobs, whose numbers rise, as if they were all. */
record SomeBlobs(BlobSource all, IntColumn blobs) implements BlobSource {
    @Override
    public int frameCount() {
        return all.frameCount();
    }

    @Override
    public int blockCount() {
        return all.blockCount();
    }

    @Override
    public int firstBlob(int block) {
        return position(all.firstBlob(block));
    }

    @Override
    public Shapes shapes(int block) {
        return own(all.shapes(block), block);
    }

    @Override
    public BlobBlock block(int block) {
        BlobBlock whole = all.block(block);
        int[] taken = within(block);
        int[] starts = starts(taken, whole.starts());
        byte[][] channels = new byte[whole.channels().length][starts[taken.length]];
        for (int channel = 0; channel < channels.length; channel++) {
            for (int i = 0; i < taken.length; i++) {
                System.arraycopy(
                        whole.channels()[channel],
                        whole.starts()[taken[i]],
                        channels[channel],
                        starts[i],
                        starts[i + 1] - starts[i]);
            }
        }
        return new BlobBlock(own(whole.shapes(), block), starts, channels);
    }

    @Override
    public @Nullable GreyImage background() {
        return all.background();
    }

    @Override
    public boolean hasColour() {
        return all.hasColour();
    }

    private Shapes own(Shapes whole, int block) {
        int[] taken = within(block);
        int[] starts = starts(taken, whole.runStarts());
        short[] runs = new short[3 * starts[taken.length]];
        for (int i = 0; i < taken.length; i++) {
            System.arraycopy(
                    whole.runs(),
                    3 * whole.runStarts()[taken[i]],
                    runs,
                    3 * starts[i],
                    3 * (starts[i + 1] - starts[i]));
        }

        return new Shapes(
                whole.firstFrame(),
                Arrays.stream(whole.frameStarts())
                        .map(start -> Statistics.countBelow(taken, start))
                        .toArray(),
                starts,
                runs);
    }

    /** Counted within the whole block. */
    private int[] within(int block) {
        return IntStream.range(firstBlob(block), firstBlob(block + 1))
                .map(blobs::get)
                .map(blob -> blob - all.firstBlob(block))
                .toArray();
    }

    private int position(int blob) {
        return blobs.countBelow(blob);
    }

    private static int[] starts(int[] taken, int[] whole) {
        int[] starts = new int[taken.length + 1];
        for (int i = 0; i < taken.length; i++) {
            starts[i + 1] = starts[i] + whole[taken[i] + 1] - whole[taken[i]];
        }
        return starts;
    }
}
