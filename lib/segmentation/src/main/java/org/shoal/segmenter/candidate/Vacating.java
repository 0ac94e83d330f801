package org.shoal.segmenter.candidate;

import java.util.stream.IntStream;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Box;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Bounds;
import org.shoal.video.Luma;

/** Takes animals of one polarity out of the median. They leave no trace in the opposite extreme, however seldom they move. */
final class Vacating {
    /** The median holds a trace of an animal where some sample shows this share of its depth less of it. */
    private static final double HELD = 0.2;

    /** That matters from this share of a body on. */
    private static final double HELD_AREA = 0.05;

    /** A trace's floor is what this percentage of the pixels beside it are darker than, for dark animals. */
    private static final double FLOOR_PERCENT = 75;

    private static final int BESIDE = 2;

    private final GreyImage median;
    private final GreyImage emptiest;
    private final AppearanceCluster kind;
    private final Threshold held;

    Vacating(PixelStatistics scene, AppearanceCluster kind) {
        this.median = scene.median();
        this.emptiest = scene.background(PixelStatistics.emptiest(kind.polarity()));
        this.kind = kind;
        this.held = new Threshold(kind.polarity(), new Bounds(Math.max(1, HELD * kind.depth()), 255), 0);
    }

    boolean isNeeded() {
        byte[] usual = median.pixels();
        byte[] empty = emptiest.pixels();
        int depth = (int) held.intensity().low();
        int traces = 0;
        for (int at = 0; at < usual.length; at++) {
            traces += Math.abs((empty[at] & 0xFF) - (usual[at] & 0xFF)) > depth ? 1 : 0;
        }
        return traces >= HELD_AREA * kind.area();
    }

    /** The median, with each trace as the emptiest sample has it. */
    GreyImage vacated(View view) {
        GreyImage vacated = median.copy();
        Luma usual = Luma.of(median);
        PixelRule rule = new PixelRule(view.region(), emptiest, held, usual.greys());
        for (Blob trace :
                new BlobFinder(0).find(usual, rule, new Bounds(0, Double.POSITIVE_INFINITY), Integer.MAX_VALUE - 1)) {
            if (!isGlint(trace.mask())) {
                trace.mask()
                        .forEachPixel((x, y) -> vacated.pixels()[y * median.width() + x] = (byte) emptiest.at(x, y));
                fillCore(trace.mask(), vacated);
            }
        }
        return vacated;
    }

    /** Whether it is the extreme that stands out from the floor around, and not the median. */
    private boolean isGlint(Mask trace) {
        int sign = kind.polarity() == Polarity.DARKER ? 1 : -1;
        double floor = sign
                * Statistics.percentile(
                        IntStream.range(0, trace.runCount())
                                .flatMap(run -> IntStream.of(
                                        median.atClamped(trace.start(run) - BESIDE, trace.row(run)),
                                        median.atClamped(trace.end(run) - 1 + BESIDE, trace.row(run))))
                                .mapToDouble(grey -> sign * grey)
                                .toArray(),
                        FLOOR_PERCENT);
        return Math.abs(trace.mean(median) - floor) < Math.abs(trace.mean(emptiest) - floor) / 2;
    }

    /** The middle of a heap is never free. What a trace encloses, and is as bold as an animal, is painted over too. */
    private void fillCore(Mask trace, GreyImage vacated) {
        if (trace.area() < kind.area() / 2) {
            return;
        }
        int floor = Histogram.of(trace, emptiest::at).median();
        Box around = Box.around(trace);
        new BlobFinder(0)
                        .within(
                                around.grown(1)
                                        .within(median.width(), median.height())
                                        .mask(),
                                (x, y) -> held.difference(vacated.at(x, y), floor)
                                        > held.intensity().low())
                        .stream()
                        .map(Blob::mask)
                        .filter(core -> around.contains(Box.around(core)))
                        .forEach(core ->
                                core.forEachPixel((x, y) -> vacated.pixels()[y * median.width() + x] = (byte) floor));
    }
}
