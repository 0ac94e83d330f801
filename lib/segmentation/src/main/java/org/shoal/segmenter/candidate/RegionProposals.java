package org.shoal.segmenter.candidate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.segmenter.background.Inpainting;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.MaskShape;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.score.MeasuredBlob;
import org.shoal.segmenter.score.MotionMap;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Bounds;
import org.shoal.settings.Mark;
import org.shoal.video.Luma;

/**
 * Finds the regions of a background that may be animals which never leave their place, such as a sitting mouse that
 * moves only its head. As for maximally stable extremal regions (Matas et al., 2002), the picture is thresholded at
 * many greys. The regions win that have tight outlines and hold motion, or that a user has marked.
 *
 * @param marks in the pixels of the levelled frames
 * @param most how many regions that stir are taken, and how many that do not, besides the marked ones
 */
record RegionProposals(MotionMap motion, View view, List<Mark> marks, int most) {
    private static final int LEVEL_STEP_GREYS = 14;
    private static final double MIN_AREA_PIXELS = 12;

    /** The most of the picture that one animal covers. */
    private static final double MAX_PICTURE_SHARE = 0.15;

    /** At each grey, the outlines of only this many regions for each that is taken are measured. */
    private static final int MEASURED_PER_TAKEN = 3;

    /** A region without motion counts as if this share of it moved, so that one is found even where nothing moves. */
    private static final double STILL_STIRRING_SHARE = 0.002;

    /** The share that stirs counts by this power, which is low because a sitting animal hardly moves. */
    private static final double STIRRING_POWER = 0.125;

    /** A region stirs if this share of it changes at some time. */
    private static final double MIN_STIRRING_SHARE = 0.03;

    /** The paint reaches this share of a region's thickness beyond it, over its blurred edge. */
    private static final double MARGIN_THICKNESSES = 0.2;

    /** What is joined to a body, and is up to this many times as large, is its legs and its tail. More is scenery. */
    private static final double MAX_LIMBS_AREA_RATIO = 8;

    /** A body, and the same with its limbs. */
    private record Region(Mask mask, Mask whole, int thickness, boolean marked, boolean stirs, double merit) {
        /** Whether another region is this one again, or a knob on one of its limbs. */
        boolean hides(Region other) {
            return (2 * other.mask.area() < mask.area() ? whole : mask).overlap(other.mask) > 0;
        }
    }

    /** Regions that never stir are painted over only if {@code stillToo}. */
    Picture inpainted(Picture background, Polarity polarity, boolean stillToo) {
        List<Region> taken = new ArrayList<>();
        List<Region> regions = IntStream.range(1, 255 / LEVEL_STEP_GREYS + 1)
                .parallel()
                .boxed()
                .flatMap(step -> regions(background, polarity, step * LEVEL_STEP_GREYS))
                .sorted(Comparator.comparing(Region::marked)
                        .thenComparingDouble(Region::merit)
                        .reversed())
                .toList();
        for (Region region : regions) {
            if ((region.marked
                            || taken.stream()
                                            .filter(other -> other.stirs == region.stirs)
                                            .count()
                                    < (region.stirs || stillToo ? most : 0))
                    && taken.stream().noneMatch(other -> other.hides(region))) {
                taken.add(region);
            }
        }
        Picture painted = background.copy();
        taken.forEach(
                region -> Inpainting.fill(painted, region.mask, 2 + (int) (MARGIN_THICKNESSES * region.thickness), 1));
        return painted;
    }

    private Stream<Region> regions(Picture background, Polarity polarity, int level) {
        PixelRule rule = polarity == Polarity.DARKER
                ? PixelRule.between(view.region(), 0, level)
                : PixelRule.between(view.region(), level, 255);
        Bounds sizes = new Bounds(MIN_AREA_PIXELS, MAX_PICTURE_SHARE * view.width() * view.height());
        Map<Mask, Double> promise = new LinkedHashMap<>();
        new BlobFinder(0)
                .find(Luma.of(background.grey()), rule, sizes, BlobFinder.MAX_BLOBS)
                .forEach(blob -> promise.put(
                        blob.mask(),
                        isMarked(blob.mask(), true)
                                ? Double.MAX_VALUE
                                : moving(blob.mask()) * MaskShape.meanWidth(blob.mask())));
        return promise.entrySet().stream()
                .sorted(Map.Entry.<Mask, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .collect(Collectors.partitioningBy(this::stirs))
                .values()
                .stream()
                .flatMap(alike -> alike.stream().limit((long) MEASURED_PER_TAKEN * most + marks.size()))
                .flatMap(whole -> CandidateFinder.bodies(whole, MaskShape.thickness(whole)).stream()
                        .filter(body -> !isMarked(body, false))
                        .map(body -> region(
                                body, whole.area() <= MAX_LIMBS_AREA_RATIO * body.area() ? whole : body, background)));
    }

    private Region region(Mask body, Mask whole, Picture background) {
        MeasuredBlob blob = MeasuredBlob.of(body, background);
        double merit = blob.objectness()
                * blob.contrast()
                * Math.sqrt(blob.thickness())
                * Math.pow(STILL_STIRRING_SHARE + motion.stirring(whole), STIRRING_POWER);
        return new Region(body, whole, blob.thickness(), isMarked(body, true), stirs(whole), merit);
    }

    private boolean stirs(Mask mask) {
        return motion.stirring(mask) >= MIN_STIRRING_SHARE;
    }

    /** The pixels of a region that move. */
    private double moving(Mask mask) {
        return (STILL_STIRRING_SHARE + motion.stirring(mask)) * mask.area();
    }

    private boolean isMarked(Mask mask, boolean animal) {
        return marks.stream().anyMatch(mark -> mark.animal() == animal && MaskShape.isMarked(mask, mark));
    }
}
