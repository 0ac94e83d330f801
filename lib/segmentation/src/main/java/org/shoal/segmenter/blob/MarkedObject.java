package org.shoal.segmenter.blob;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.Mask;
import org.shoal.settings.Mark;

/**
 * A blob that a user's background point lies on, in segmented pixels. It is dropped in every frame that has it at this
 * place and of this size, so an animal that walks over the place is still found.
 */
public record MarkedObject(double x, double y, double area) {
    /** The same object lies within this share of the root of its area, and a pixel. */
    private static final double MAX_OFFSET_SHARE = 0.2;

    private static final double MAX_AREA_RATIO = 1.5;

    /** The blobs of some levelled frames that have a background point on them, and no animal point. */
    public static List<MarkedObject> under(List<Mark> marks, List<Sample> frames, Function<Sample, List<Mask>> blobs) {
        return frames.stream()
                .flatMap(frame -> blobs.apply(frame).stream()
                        .filter(blob -> frame.own(marks).stream()
                                .filter(mark -> MaskShape.isMarked(blob, mark))
                                .map(Mark::animal)
                                .collect(Collectors.toSet())
                                .equals(Set.of(false))))
                .map(Moments::of)
                .map(blob -> new MarkedObject(blob.x(), blob.y(), blob.area()))
                .toList();
    }

    /** The blobs that are none of the objects. */
    public static <T> List<T> without(List<MarkedObject> objects, List<T> blobs, Function<T, Mask> mask) {
        return objects.isEmpty()
                ? blobs
                : blobs.stream()
                        .filter(blob -> objects.stream().noneMatch(object -> object.is(mask.apply(blob))))
                        .toList();
    }

    public boolean is(Mask blob) {
        if (Math.max(area, blob.area()) > MAX_AREA_RATIO * Math.min(area, blob.area())) {
            return false;
        }
        Moments place = Moments.of(blob);
        return Math.hypot(place.x() - x, place.y() - y) <= 1 + MAX_OFFSET_SHARE * Math.sqrt(area);
    }
}
