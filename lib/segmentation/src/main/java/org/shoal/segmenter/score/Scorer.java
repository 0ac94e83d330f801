package org.shoal.segmenter.score;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.image.Mask;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.MarkedObject;
import org.shoal.segmenter.blob.MaskShape;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.Mark;

/** Gives any segmentation its {@link Score}, always on the same frames. Of each frame, as many of the largest blobs are judged as there are animals. Thread-safe. */
public final class Scorer {
    /** The blobs get credit as if this share of their pixels had changed once, so that a little noise does not count against a still animal. */
    private static final double PRIOR_CHANGE_SHARE = 0.1;

    /** The activity of a blob that does not move, and looks like none that does. */
    private static final double STILL_ACTIVITY = 0.1;

    /** A still blob of this many pixels gets half of that, since every floor has small marks. */
    private static final double STILL_SPECK_PIXELS = 100;

    /** No blob counts as less tight than this, so that one frame cannot bring a score to 0. */
    private static final double MIN_TIGHTNESS = 0.01;

    /** Blobs are continuous if this share of them can be followed. In a time-lapse, many animals cannot. */
    private static final double FOLLOWED_SHARE = 0.5;

    /** What others keep of their activity. Glints may make far more change than the animals, but in a row of stills the other terms must still decide. */
    private static final double DISCONTINUOUS_SHARE = 0.003;

    /** A marked object rests if it is at its place in this share of the held-back frames. */
    private static final double MIN_RESTING_SHARE = 0.3;

    /** The count term is the share of the animals that are shown, to this power. */
    private static final double SHOWN_POWER = 2;

    /** What a spare blob costs, and an animal that shares its blob. Later stages can mend both, but not for nothing. */
    private static final double MISCOUNT_COST = 0.5;

    /** The fuller frames show as many animals as this percentile of the frames. */
    private static final double FULLER_PERCENTILE = 80;

    /** Animals that differ in size are unsteady with this weight, against 1 for a total area that varies. */
    private static final double UNEQUAL_WEIGHT = 0.25;

    private final List<Sample> heldBack;
    private final List<Sample> frames;
    private final List<Mark> marks;
    private final int animals;
    private final MotionMap motion;
    private final Map<Mask, Seen> seen = new ConcurrentHashMap<>();

    /** A blob, the share of it that changes from the frame before or to the next, and the change that it explains. */
    private record Seen(MeasuredBlob blob, double moving, List<MotionMap.Cover> covers) {
        int area() {
            return blob.area();
        }

        /** The energy of the change if all of it moved, as far as it is a thing of its own. */
        double energy() {
            return area() * Math.pow(blob.objectness() * blob.contrast(), 2);
        }
    }

    /**
     * @param heldBack levelled frames in order of time, which had no part in making the segmentations
     * @param marked the levelled frames in which a user has set {@code marks}
     * @param animals 0 if their number is not known
     */
    public Scorer(List<Sample> heldBack, List<Sample> marked, List<Mark> marks, View view, int animals) {
        this.heldBack = heldBack;
        this.frames = Stream.concat(heldBack.stream(), marked.stream()).toList();
        this.marks = marks;
        this.animals = animals;
        this.motion = new MotionMap(heldBack, view);
    }

    /** The frames that a segmentation is asked about. */
    public List<Sample> frames() {
        return frames;
    }

    /** {@code segmentation} gives a frame's blobs, and is called from several threads. */
    public Score score(Function<Sample, List<Mask>> segmentation) {
        List<List<Mask>> masks =
                withoutMarkedObjects(frames.parallelStream().map(segmentation).toList());
        double[] counts =
                masks.stream().limit(heldBack.size()).mapToDouble(List::size).toArray();
        int expected = animals > 0 ? animals : (int) Math.max(1, Math.round(Statistics.median(counts)));
        List<List<Seen>> largest = IntStream.range(0, heldBack.size())
                .parallel()
                .mapToObj(frame -> masks.get(frame).stream()
                        .sorted(Comparator.comparingInt(mask -> -mask.area()))
                        .limit(expected)
                        .map(mask -> see(mask, frame))
                        .toList())
                .toList();
        List<Seen> all = largest.stream().flatMap(List::stream).toList();
        UsualBlob usual = UsualBlob.of(all.stream().map(Seen::blob).toList());
        double[] shown = largest.stream()
                .mapToDouble(blobs -> Math.min(
                        expected,
                        blobs.stream()
                                .mapToDouble(one -> usual.animalsIn(one.blob))
                                .sum()))
                .toArray();
        return new Score(
                motion.explained(
                        all.stream().flatMap(one -> one.covers.stream()).toList(),
                        PRIOR_CHANGE_SHARE
                                * all.stream().mapToDouble(Seen::energy).sum()
                                / heldBack.size()),
                geometricMean(all.stream().mapToDouble(one -> Math.max(MIN_TIGHTNESS, one.blob.objectness()))),
                geometricMean(largest.stream().flatMapToDouble(Scorer::activities)) * continuity(largest),
                count(counts, shown, expected),
                steadiness(largest, all),
                IntStream.range(heldBack.size(), frames.size())
                        .map(frame -> broken(frames.get(frame), masks.get(frame)))
                        .sum(),
                animals == 0
                        ? 0
                        : shortfall(heldBack.stream().mapToInt(Sample::frame).toArray(), shown, animals));
    }

    /**
     * The animals that are missing all the time. Those that only pass behind others are missing now and then, which in a
     * dense group means some in every frame. Their number is about Poisson distributed, so its variance tells its mean.
     * The variance is taken from the differences between close frames, since the light changes the count too, but slowly.
     *
     * @param frames rising frame numbers, most of which follow closely on another
     * @param shown the number of animals in each frame's blobs
     */
    static int shortfall(int[] frames, double[] shown, int animals) {
        double close = Statistics.median(IntStream.range(1, frames.length)
                .mapToDouble(next -> frames[next] - frames[next - 1])
                .toArray());
        double occluded = IntStream.range(1, frames.length)
                .filter(next -> frames[next] - frames[next - 1] <= close)
                .mapToDouble(next -> Math.pow(shown[next] - shown[next - 1], 2) / 2)
                .average()
                .orElse(0);
        return (int) Math.max(0, Math.round(animals - Statistics.percentile(shown, FULLER_PERCENTILE) - occluded));
    }

    /** Tracking drops what rests under a background point. What has only passed there stays, and so breaks the point. */
    private List<List<Mask>> withoutMarkedObjects(List<List<Mask>> masks) {
        List<MarkedObject> objects = MarkedObject.under(
                        marks,
                        frames.subList(heldBack.size(), frames.size()),
                        frame -> masks.get(frames.lastIndexOf(frame)))
                .stream()
                .filter(object -> masks.stream()
                                .limit(heldBack.size())
                                .filter(blobs -> blobs.stream().anyMatch(object::is))
                                .count()
                        >= MIN_RESTING_SHARE * heldBack.size())
                .toList();
        return masks.stream()
                .map(blobs -> MarkedObject.without(objects, blobs, mask -> mask))
                .toList();
    }

    /** 1 if the blobs can be followed from one frame to the very next, and far less if they flash up anywhere, as glints do. */
    private double continuity(List<List<Seen>> blobs) {
        double followed = IntStream.range(1, blobs.size())
                .filter(next ->
                        heldBack.get(next).frame() == heldBack.get(next - 1).frame() + 1)
                .flatMap(next -> blobs.get(next - 1).stream()
                        .mapToInt(
                                one -> blobs.get(next).stream().anyMatch(other -> one.blob.isNear(other.blob)) ? 1 : 0))
                .average()
                .orElse(1);
        return followed >= FOLLOWED_SHARE ? 1 : DISCONTINUOUS_SHARE;
    }

    private Seen see(Mask mask, int frame) {
        return seen.computeIfAbsent(mask, same -> {
            MeasuredBlob blob = MeasuredBlob.of(mask, heldBack.get(frame).picture());
            return new Seen(blob, motion.moving(mask, frame), motion.covers(mask, frame, blob.thickness()));
        });
    }

    /** A still blob counts as moving if one that looks like it does. */
    private static DoubleStream activities(List<Seen> ofFrame) {
        List<Seen> busiestFirst = ofFrame.stream()
                .sorted(Comparator.comparingDouble(one -> -one.moving))
                .toList();
        return ofFrame.stream().mapToDouble(one -> {
            double moving = busiestFirst.stream()
                    .filter(other -> one.blob.isLike(other.blob))
                    .findFirst()
                    .orElse(one)
                    .moving;
            double still = STILL_ACTIVITY * one.area() / (one.area() + STILL_SPECK_PIXELS);
            return still + (1 - still) * moving;
        });
    }

    /** Spare blobs count by the root of the number of animals, since a few of them disturb a whole group. */
    private static double count(double[] blobs, double[] shown, int expected) {
        double miscount = IntStream.range(0, shown.length)
                .mapToDouble(frame -> Math.max(0, shown[frame] - blobs[frame]) / expected
                        + Math.max(0, blobs[frame] - expected) / Math.sqrt(expected))
                .average()
                .orElse(0);
        return Math.pow(Arrays.stream(shown).average().orElse(0) / expected, SHOWN_POWER)
                / (1 + MISCOUNT_COST * miscount);
    }

    /** The total area counts most, since it stays the same when animals touch and when they differ in size. */
    private static double steadiness(List<List<Seen>> frames, List<Seen> all) {
        double[] totals = frames.stream()
                .filter(blobs -> !blobs.isEmpty())
                .mapToDouble(
                        blobs -> Math.log(blobs.stream().mapToInt(Seen::area).sum()))
                .toArray();
        double[] each = all.stream().mapToDouble(blob -> Math.log(blob.area())).toArray();
        return 1 / (1 + deviation(totals, 1) + UNEQUAL_WEIGHT * deviation(each, 2));
    }

    /** The mean of a power of the distances from the mean. */
    private static double deviation(double[] values, int power) {
        double mean = Arrays.stream(values).average().orElse(0);
        return Arrays.stream(values)
                .map(value -> Math.pow(Math.abs(value - mean), power))
                .average()
                .orElse(0);
    }

    /** 0 of no values. */
    private static double geometricMean(DoubleStream values) {
        return Math.exp(values.map(Math::log).average().orElse(Double.NEGATIVE_INFINITY));
    }

    private int broken(Sample frame, List<Mask> blobs) {
        return (int) frame.own(marks).stream()
                .filter(mark -> blobs.stream().anyMatch(blob -> MaskShape.isMarked(blob, mark)) != mark.animal())
                .count();
    }
}
