package org.shoal.segmenter.stretch;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.score.MeasuredBlob;
import org.shoal.settings.Bounds;
import org.shoal.video.Luma;

/**
 * Tells debris from sleeping animals among the regions that are foreground in most samples of a stretch. Such a region has the
 * outline of what lies there, even if animals pass over it in every sample.
 *
 * <p>It is debris if it is unlike the usual animal, and all animals are seen elsewhere while it is there. So neither a dead animal
 * nor a huddle is debris, but a wet patch is, and so is the ghost of an animal that has left. Not thread-safe.
 */
final class StaticForeground {
    /** A region is unlike the usual animal if its length or breadth differs by more than this factor, or if it is this much less salient. */
    private static final double MAX_ANIMAL_FACTOR = 2;

    /** All animals must be seen elsewhere in this many samples, since one may show a hand or an animal in two pieces. */
    private static final int MIN_SAMPLES_WITH_ALL = 2;

    /** A region is there already if the middle sample has this share of it. An animal that lies where a stain will be covers less. */
    private static final double MIN_PRESENT_SHARE = 0.75;

    private final int animals;
    private final View view;
    private final Usual area = new Usual(MeasuredBlob::area);
    private final Usual major = new Usual(blob -> blob.moments().major());
    private final Usual minor = new Usual(blob -> blob.moments().minor());

    /** That of the least salient animal, such as a white mouse on pale bedding beside a black one. */
    private final Usual salience = new Usual(MeasuredBlob::salience);

    /** One measure of the animals, as its median in each sample so far. */
    private record Usual(ToDoubleFunction<MeasuredBlob> measure, DoubleArrayList medians) {
        Usual(ToDoubleFunction<MeasuredBlob> measure) {
            this(measure, new DoubleArrayList());
        }

        void add(List<MeasuredBlob> blobs) {
            medians.add(Statistics.median(blobs.stream().mapToDouble(measure).toArray()));
        }

        double value() {
            return Statistics.median(medians.toDoubleArray());
        }
    }

    /** {@code oddness} is the factor by which it differs most from the usual animal. */
    private record Region(Mask mask, double oddness) {}

    /** {@code animals} is 0 if their number is not known. Nothing is debris then. */
    StaticForeground(int animals, View view) {
        this.animals = animals;
        this.view = view;
    }

    /** Learns what the animals are like from a sample. */
    void add(SegmentedSample segmented) {
        List<MeasuredBlob> likeliest =
                segmented.likeliest(animals).stream().map(Sleeper::looks).toList();
        if (!likeliest.isEmpty()) {
            List.of(area, major, minor).forEach(usual -> usual.add(likeliest));
            salience.add(likeliest.subList(likeliest.size() - 1, likeliest.size()));
        }
    }

    /**
     * The debris that lies in the arena in the middle of a stretch. The oddest region is judged first. Once it is debris, it no longer counts
     * as an animal that is seen elsewhere.
     */
    List<Mask> debris(List<SegmentedSample> stretch, Picture median) {
        List<Mask> debris = new ArrayList<>();
        if (animals == 0 || area.medians.isEmpty()) {
            return debris;
        }
        double usualArea = area.value();
        double leastSalience = salience.value() / MAX_ANIMAL_FACTOR;
        List<Mask> middle = stretch.get(stretch.size() / 2).masks();
        for (Region region : oddRegions(stretch, median)) {
            if (overlap(region.mask, middle) < MIN_PRESENT_SHARE * region.mask.area()) {
                continue;
            }
            List<Mask> suspects = new ArrayList<>(debris);
            suspects.add(region.mask);
            long samplesWithAll = stretch.stream()
                    .filter(segmented -> shows(segmented, region.mask))
                    .filter(segmented -> segmented.animals().stream()
                                    .filter(blob -> holdsAnother(blob, suspects, usualArea, leastSalience))
                                    .count()
                            >= animals)
                    .count();
            if (samplesWithAll >= MIN_SAMPLES_WITH_ALL) {
                debris.add(region.mask);
            }
        }
        return debris;
    }

    /** Whether a sample has most of a region in its foreground, and as a thing of its own: the region is most of the blobs that it touches. */
    private static boolean shows(SegmentedSample segmented, Mask region) {
        List<Mask> touched = segmented.masks().stream()
                .filter(mask -> mask.overlap(region) > 0)
                .toList();
        return 2 * overlap(region, touched)
                > Math.max(region.area(), touched.stream().mapToInt(Mask::area).sum());
    }

    /** A blob that touches the regions must have room for an animal besides them, even if they turn out to be one. */
    private static boolean holdsAnother(Sleeper blob, List<Mask> regions, double usualArea, double leastSalience) {
        int shared = overlap(blob.mask(), regions);
        return shared == 0
                ? blob.looks().salience() >= leastSalience
                : blob.looks().area() - Math.max(shared, usualArea) >= usualArea / MAX_ANIMAL_FACTOR;
    }

    private List<Region> oddRegions(List<SegmentedSample> stretch, Picture median) {
        GreyImage counts = new GreyImage(median.width(), median.height());
        byte[] lastCounted = new byte[counts.pixels().length];
        for (int sample = 0; sample < stretch.size(); sample++) {
            byte number = (byte) (sample + 1);
            stretch.get(sample)
                    .masks()
                    .forEach(mask -> mask.forEachPixel((x, y) -> {
                        int at = y * counts.width() + x;
                        counts.pixels()[at] += (byte) (lastCounted[at] == number ? 0 : 1);
                        lastCounted[at] = number;
                    }));
        }
        double usualMajor = major.value();
        double usualMinor = minor.value();
        double usualSalience = salience.value();
        return new BlobFinder(0)
                        .find(
                                Luma.of(counts),
                                PixelRule.between(view.region(), stretch.size() / 2 + 1, stretch.size()),
                                new Bounds(1, Double.POSITIVE_INFINITY),
                                BlobFinder.MAX_BLOBS)
                        .stream()
                        .map(Blob::mask)
                        .map(mask -> {
                            MeasuredBlob looks = MeasuredBlob.of(mask, median);
                            double shape = Math.max(
                                    factor(looks.moments().major(), usualMajor),
                                    factor(looks.moments().minor(), usualMinor));
                            return new Region(mask, Math.max(shape, usualSalience / looks.salience()));
                        })
                        .filter(region -> region.oddness > MAX_ANIMAL_FACTOR)
                        .sorted(Comparator.comparingDouble(region -> -region.oddness))
                        .toList();
    }

    private static double factor(double one, double other) {
        return Math.max(one / other, other / one);
    }

    private static int overlap(Mask mask, List<Mask> others) {
        return others.stream().mapToInt(mask::overlap).sum();
    }
}
