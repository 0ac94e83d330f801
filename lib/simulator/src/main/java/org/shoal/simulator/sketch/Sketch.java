package org.shoal.simulator.sketch;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shoal.model.blob.BlobBlock;
import org.shoal.model.blob.BlobBlockBuilder;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.blob.Shapes;
import org.shoal.model.column.IntColumn;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.identity.Timeline;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;

/** A few figures drawn straight into blobs, with no video: a known answer for testing one stage on its own. */
public final class Sketch implements BlobSource {
    private static final int BLOCK_FRAMES = 25;
    static final int FLOOR_GREY = 200;
    private static final double THRESHOLD = 0.25;

    private final int side;
    private final int frames;
    private final List<Figure> figures;
    private final List<BlobBlock> blocks = new ArrayList<>();

    /** For each blob, the figures in it. */
    private final List<BitSet> occupants = new ArrayList<>();

    private final Random noise = new Random(1);

    public Sketch(int side, int frames, List<Figure> figures) {
        this.side = side;
        this.frames = frames;
        this.figures = figures;
        for (int first = 0; first < frames; first += BLOCK_FRAMES) {
            BlobBlockBuilder block = new BlobBlockBuilder(first, false);
            for (int frame = first; frame < Math.min(frames, first + BLOCK_FRAMES); frame++) {
                draw(frame, block);
            }
            blocks.add(block.build());
        }
    }

    /** The true fragments: runs of frames in which a blob holds the same figures. */
    public Fragments fragments() {
        BlobTable table = new BlobTable(this);
        int[] fragmentOfBlob = new int[blobCount()];
        List<Kind> kinds = new ArrayList<>();
        IntArrayList sources = new IntArrayList();
        IntArrayList targets = new IntArrayList();
        for (int frame = 0; frame < frames; frame++) {
            for (int blob : table.blobsIn(frame).toArray()) {
                int[] before = frame == 0
                        ? new int[0]
                        : table.blobsIn(frame - 1)
                                .filter(other -> occupants.get(other).intersects(occupants.get(blob)))
                                .toArray();
                boolean continues =
                        before.length == 1 && occupants.get(before[0]).equals(occupants.get(blob));
                fragmentOfBlob[blob] = continues ? fragmentOfBlob[before[0]] : kinds.size();
                if (!continues) {
                    Arrays.stream(before).forEach(other -> sources.add(fragmentOfBlob[other]));
                    Arrays.stream(before).forEach(other -> targets.add(kinds.size()));
                    kinds.add(occupants.get(blob).cardinality() > 1 ? Kind.CROSSING : Kind.INDIVIDUAL);
                }
            }
        }
        return new Fragments(
                table,
                IntColumn.of(fragmentOfBlob),
                kinds.toArray(Kind[]::new),
                sources.toIntArray(),
                targets.toIntArray());
    }

    /** The one figure in a blob, or none if there are several. */
    public int figure(int blob) {
        return occupants.get(blob).cardinality() == 1 ? occupants.get(blob).nextSetBit(0) : Timeline.NONE;
    }

    /** For each fragment, the one figure in its first blob, or none. */
    public int[] identities(Fragments fragments) {
        return IntStream.range(0, fragments.count())
                .map(fragment -> figure(fragments.firstBlob(fragment)))
                .toArray();
    }

    /** The first figure's body. */
    public Body body() {
        BlobTable table = new BlobTable(this);
        int[] alone = IntStream.range(0, blobCount())
                .filter(blob -> figure(blob) == 0)
                .toArray();
        double area =
                Statistics.median(Arrays.stream(alone).mapToDouble(table::area).toArray());
        return new Body(
                area,
                area / 20,
                table.major(alone[0]),
                table.minor(alone[0]),
                figures.get(0).length());
    }

    @Override
    public int frameCount() {
        return frames;
    }

    @Override
    public int blockCount() {
        return blocks.size();
    }

    @Override
    public int firstBlob(int block) {
        return blocks.stream()
                .limit(block)
                .mapToInt(earlier -> earlier.shapes().blobCount())
                .sum();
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

    /** Figures that share a pixel are one blob. */
    private void draw(int frame, BlobBlockBuilder block) {
        GreyImage image = new GreyImage(side, side);
        Arrays.fill(image.pixels(), (byte) FLOOR_GREY);
        List<BitSet> masks = new ArrayList<>();
        List<BitSet> members = new ArrayList<>();
        for (int i = 0; i < figures.size(); i++) {
            BitSet mask = paint(figures.get(i), frame, image, noise);
            BitSet inside = new BitSet();
            inside.set(i);
            for (int other = masks.size() - 1; other >= 0; other--) {
                if (masks.get(other).intersects(mask)) {
                    mask.or(masks.remove(other));
                    inside.or(members.remove(other));
                }
            }
            if (!mask.isEmpty()) {
                masks.add(mask);
                members.add(inside);
            }
        }
        masks.forEach(mask -> block.add(runs(mask), BlobBlockBuilder.Values.of(new Picture(image))));
        occupants.addAll(members);
        block.endFrame();
    }

    /** Draws a figure on a square image, and returns its mask. */
    static BitSet paint(Figure figure, int frame, GreyImage image, Random noise) {
        int side = image.width();
        BitSet mask = new BitSet();
        figure.path().apply(frame).ifPresent(place -> {
            int reach = (int) (0.7 * figure.length());
            for (int y = Math.max(0, (int) place.y() - reach); y < Math.min(side, place.y() + reach); y++) {
                for (int x = Math.max(0, (int) place.x() - reach); x < Math.min(side - 1, place.x() + reach); x++) {
                    double opacity = figure.opacity(place, x, y);
                    if (opacity > 0) {
                        image.pixels()[y * side + x] =
                                (byte) Math.max(0, image.at(x, y) * (1 - opacity) + 2 * noise.nextGaussian());
                        mask.set(y * side + x, opacity > THRESHOLD);
                    }
                }
            }
        });
        return mask;
    }

    private Mask runs(BitSet pixels) {
        ShortArrayList runs = new ShortArrayList();
        for (int start = pixels.nextSetBit(0); start >= 0; start = pixels.nextSetBit(pixels.nextClearBit(start))) {
            runs.add((short) (start / side));
            runs.add((short) (start % side));
            runs.add((short) (pixels.nextClearBit(start) - start));
        }
        return Mask.of(runs.toShortArray());
    }
}
