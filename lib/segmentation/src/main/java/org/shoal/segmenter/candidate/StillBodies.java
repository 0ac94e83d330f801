package org.shoal.segmenter.candidate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Box;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.Bounds;
import org.shoal.video.Luma;

/** Takes out of an arena's picture the animals that never leave their place: those that stir, and those that a user marks. */
final class StillBodies {
    /** An object ends where it differs from its surroundings by this share of an animal's contrast. */
    private static final double EDGE = 0.3;

    /** It stirs if this share of its pixels are at times free by the second share of that contrast. Furniture never is. */
    private static final double STIRRING = 0.1;

    private static final double FREED = 0.5;

    /** A smaller object, in bodies of the travellers, may be a heap of them. */
    private static final double LARGER = 5;

    /** The most of the picture that one animal covers. */
    private static final double LARGEST = 0.05;

    /** A marked body is cut at the first of these shares of its contrast that parts it from its surroundings. */
    private static final double[] CUTS = {0.4, 0.7};

    private static final int LEAST_REACH = 6;
    private static final int RING_POINTS = 32;
    private static final int MARGIN = 2;

    private record Outline(Mask mask, double strength) {}

    private StillBodies() {}

    /** Paints over the objects, larger than a kind, that move their limbs. {@code arena} has those limbs vacated. */
    static EmptyArena withoutStirring(Picture arena, PixelStatistics scene, AppearanceCluster kind, View view) {
        GreyImage median = scene.median();
        Luma usual = Luma.of(median);
        Threshold bold = new Threshold(kind.polarity(), new Bounds(Math.max(1, EDGE * kind.depth()), 255), 0);
        Box inner = new Box(0, 0, view.width(), view.height()).grown(-1);
        List<Mask> stirring = new BlobFinder(0)
                        .find(
                                usual,
                                new PixelRule(view.region(), Surroundings.of(median, view), bold, usual.greys()),
                                new Bounds(LARGER * kind.area(), LARGEST * view.width() * view.height()),
                                BlobFinder.MAX_BLOBS)
                        .stream()
                        .map(Blob::mask)
                        .filter(mask -> inner.contains(Box.around(mask)))
                        .filter(mask ->
                                Histogram.of(mask, (x, y) -> bold.difference(median.at(x, y), arena.at(0, x, y)))
                                                .exceededBy(STIRRING)
                                        > FREED * kind.depth())
                        .toList();
        stirring.forEach(mask -> Inpainting.fill(arena, mask, MARGIN, 1));
        return new EmptyArena(arena, stirring);
    }

    /**
     * The arena with the body at a point painted over, if there is one. Its size is not known, so it is looked for in ever
     * larger windows. One that merges with a wall is taken to be as large as the {@code usual} animal.
     */
    static EmptyArena without(EmptyArena before, int x, int y, Optional<AppearanceCluster> usual) {
        Picture arena = before.picture().copy();
        List<Outline> closed = new ArrayList<>();
        for (int channel = 0; channel < arena.planes().size(); channel++) {
            for (int reach = LEAST_REACH; reach < Math.min(arena.width(), arena.height()) / 2; reach += reach / 2) {
                Box inner = new Box(x, y, x + 1, y + 1).grown(reach - 1);
                for (double cut : CUTS) {
                    Optional<Outline> found = outline(arena, channel, x, y, reach, cut)
                            .filter(one -> inner.contains(Box.around(one.mask))
                                    && one.mask.area() < LARGEST * arena.width() * arena.height());
                    if (found.isPresent()) {
                        closed.add(found.get());
                        break;
                    }
                }
            }
        }
        Optional<Outline> body = closed.stream()
                .max(Comparator.comparingDouble(Outline::strength))
                .or(() -> usual.flatMap(kind -> outline(arena, 0, x, y, (int) Math.ceil(kind.length() / 2), CUTS[0])));
        body.ifPresent(found ->
                Inpainting.fill(arena, found.mask, MARGIN + (int) (Math.sqrt(found.mask.area()) / 8), 1));
        return body.map(found -> new EmptyArena(
                        arena,
                        Stream.concat(before.residents().stream(), Stream.of(found.mask))
                                .toList()))
                .orElse(before);
    }

    /** The patch at a point that differs from a ring around it as the point does. */
    private static Optional<Outline> outline(Picture arena, int channel, int x, int y, int reach, double cut) {
        double around = Statistics.median(IntStream.range(0, RING_POINTS)
                .mapToDouble(point -> arena.at(
                        channel,
                        x + (int) (reach * Math.cos(2 * Math.PI * point / RING_POINTS)),
                        y + (int) (reach * Math.sin(2 * Math.PI * point / RING_POINTS))))
                .toArray());
        double contrast = Statistics.median(IntStream.range(0, 9)
                        .mapToDouble(near -> arena.at(channel, x + near % 3 - 1, y + near / 3 - 1))
                        .toArray())
                - around;
        if (Math.abs(contrast) < CandidateFinder.FAINTEST) {
            return Optional.empty();
        }
        Box window = new Box(x, y, x + 1, y + 1).grown(reach).within(arena.width(), arena.height());
        return new BlobFinder(0)
                        .within(
                                window.mask(),
                                (column, row) -> (arena.at(channel, column, row) - around) / contrast > cut)
                        .stream()
                        .map(Blob::mask)
                        .filter(mask -> mask.distance(x, y) <= 1)
                        .findFirst()
                        .map(mask -> new Outline(mask, Math.abs(contrast) * Math.pow(mask.area(), 0.25)));
    }
}
