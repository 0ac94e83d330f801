package org.shoal.simulator.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobBlock;
import org.shoal.model.blob.BlobBlockBuilder;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.blob.Shapes;
import org.shoal.model.column.IntColumn;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;

/**
 * Fish that are each filmed alone, as in the paper's library of single animals, and drawn straight into blobs.
 *
 * <p>Every frame has one blob for each animal, in the animals' order.
 */
public final class Isolation implements BlobSource {
    private static final int BLOCK_FRAMES = 100;

    /** As in the paper's synthetic videos. */
    private static final int CROSSING_FRAMES = 3;

    private final Scene scene;
    private final List<BlobBlock> blocks = new ArrayList<>();

    /** {@code stride} frames pass from each frame that is kept to the next. */
    public Isolation(Scene scene, int stride, Progress progress) {
        this.scene = scene;
        Scene alone = new Scene(scene.kind(), 1, scene.frames(), 0, scene.distinctness(), scene.seed());
        SplittableRandom random = new SplittableRandom(scene.seed());
        Dish dish = new Dish(alone, random.split());
        Camera camera = new Camera(alone, dish, random.split());
        List<Herd> herds = Stream.generate(() -> new Herd(alone, dish, random.split()))
                .limit(scene.animals())
                .toList();
        for (int first = 0; first < scene.frames(); first += BLOCK_FRAMES) {
            BlobBlockBuilder block = new BlobBlockBuilder(first, false);
            for (int frame = first; frame < Math.min(scene.frames(), first + BLOCK_FRAMES); frame++) {
                for (Herd herd : herds) {
                    IntStream.range(frame * stride, (frame + 1) * stride).forEach(herd::step);
                    Animal fish = herd.animals().get(0);
                    Sprite sprite = Sprite.of(fish, fish.x, fish.y, fish.heading, 0);
                    block.add(
                            new Silhouette(sprite, dish, alone.threshold()).mask(),
                            BlobBlockBuilder.Values.of(new Picture(camera.shoot(frame, List.of(sprite)))));
                }
                block.endFrame();
                progress.report("Rendering the animals", frame + 1, scene.frames());
            }
            blocks.add(block.build());
        }
    }

    public int animal(int blob) {
        return blob % scene.animals();
    }

    /** An animal's blobs from frame {@code start} up to {@code end}. */
    public int[] blobs(int animal, int start, int end) {
        return IntStream.range(start, end)
                .map(frame -> frame * scene.animals() + animal)
                .toArray();
    }

    /** The medians over all blobs. */
    public static Body body(BlobTable table) {
        ToDoubleFunction<IntToDoubleFunction> median = column -> Statistics.median(
                IntStream.range(0, table.blobCount()).mapToDouble(column).toArray());
        return new Body(
                median.applyAsDouble(table::area),
                0,
                median.applyAsDouble(table::major),
                median.applyAsDouble(table::minor),
                median.applyAsDouble(table::diagonal));
    }

    /** Cuts each animal's film into individual fragments of the given lengths, with a pretended crossing after each. */
    public Fragments fragments(IntSupplier lengths) {
        int[] fragmentOfBlob = new int[blobCount()];
        int[] framesLeft = new int[scene.animals()];
        BitSet crossings = new BitSet();
        int count = 0;
        for (int blob = 0; blob < fragmentOfBlob.length; blob++) {
            int before = blob - scene.animals();
            if (framesLeft[animal(blob)]-- > 0) {
                fragmentOfBlob[blob] = fragmentOfBlob[before];
            } else {
                crossings.set(count, before >= 0 && !crossings.get(fragmentOfBlob[before]));
                framesLeft[animal(blob)] = (crossings.get(count) ? CROSSING_FRAMES : lengths.getAsInt()) - 1;
                fragmentOfBlob[blob] = count++;
            }
        }
        Kind[] kinds = new Kind[count];
        Arrays.setAll(kinds, fragment -> crossings.get(fragment) ? Kind.CROSSING : Kind.INDIVIDUAL);
        return new Fragments(new BlobTable(this), IntColumn.of(fragmentOfBlob), kinds, new int[0], new int[0]);
    }

    @Override
    public int frameCount() {
        return scene.frames();
    }

    @Override
    public int blockCount() {
        return blocks.size();
    }

    @Override
    public int firstBlob(int block) {
        return Math.min(scene.frames(), block * BLOCK_FRAMES) * scene.animals();
    }

    @Override
    public Shapes shapes(int block) {
        return blocks.get(block).shapes();
    }

    @Override
    public BlobBlock block(int block) {
        return blocks.get(block);
    }

    @Override
    public @Nullable GreyImage background() {
        return null;
    }
}
