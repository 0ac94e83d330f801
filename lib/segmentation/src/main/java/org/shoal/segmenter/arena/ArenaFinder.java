package org.shoal.segmenter.arena;

import java.util.List;
import java.util.function.Supplier;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.Outline;
import org.shoal.model.arena.Plate;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Box;
import org.shoal.segmenter.blob.View;

/**
 * Finds arenas: places with walls between them, each of which always holds the same number of animals. Animals that keep to
 * their corners of one tank have no wall between them, and those that cross a pattern on the floor do not keep their numbers.
 */
public final class ArenaFinder {
    private ArenaFinder() {}

    /**
     * The arenas in reading order, in full-size pixels; none if there is but one.
     *
     * @param blobs those of some frames from all over the video
     */
    public static List<Arena> find(Supplier<Picture> empty, View view, List<List<Mask>> blobs, int width, int height) {
        if (blobs.stream().allMatch(ofFrame -> ofFrame.size() < 2)) {
            return List.of();
        }
        double bodyArea = Statistics.median(
                blobs.stream().flatMap(List::stream).mapToDouble(Mask::area).toArray());
        GradientMap gradients = GradientMap.of(empty.get(), view.region(), bodyArea);
        AnimalPositions seen = AnimalPositions.of(blobs, bodyArea, gradients);
        double across = (double) gradients.cell() * width / view.width();
        double down = (double) gradients.cell() * height / view.height();
        return new Basins(gradients, seen)
                .outlines()
                .or(() -> new Lanes(gradients, seen).outlines())
                .map(outlines -> outlines.stream()
                        .map(outline -> outline.stream()
                                .map(corner -> Outline.tenths(
                                        (corner.x() + 0.5) * across - 0.5, (corner.y() + 0.5) * down - 0.5))
                                .toList())
                        .toList())
                .map(outlines ->
                        Plate.of(outlines).filled(new Box(0, 0, width, height)).arenas())
                .orElse(List.of());
    }
}
