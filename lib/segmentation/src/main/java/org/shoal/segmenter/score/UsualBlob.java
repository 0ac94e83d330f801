package org.shoal.segmenter.score;

import java.util.Arrays;
import java.util.List;
import org.shoal.model.blob.Body;
import org.shoal.model.math.Statistics;

/**
 * What one animal looks like among the blobs of a segmentation, so that the animals in each blob can be counted.
 *
 * @param largestArea the most that one animal covers
 */
record UsualBlob(double area, double largestArea, double contrast) {
    /** This share of the blobs' pixels lie in blobs up to one animal's size. It is under a half, since some blobs hold several. */
    private static final double SINGLE_PIXEL_SHARE = 0.3;

    /** One animal may be larger than usual by this many times the spread of the small blobs' sizes. */
    private static final double SINGLE_SPREADS = 4;

    /** A blob with less than this share of the usual contrast may be a reflection or a shadow, and counts as part of an animal. */
    private static final double MIN_CONTRAST_SHARE = 0.7;

    /** It is under a half, so that the smaller or fainter of two animals still counts as usual. */
    private static final double USUAL_PERCENTILE = 35;

    private static final double SMALL_PERCENTILE = 10;

    static UsualBlob of(List<MeasuredBlob> blobs) {
        double[] areas = blobs.stream().mapToDouble(MeasuredBlob::area).sorted().toArray();
        /* Blobs count by their pixels here, so that many scraps do not make every whole animal a pair. */
        double left = SINGLE_PIXEL_SHARE * Arrays.stream(areas).sum();
        double single = 1;
        for (int blob = 0; left > 0; blob++) {
            single = areas[blob];
            left -= single;
        }
        /* Only the small blobs are surely single animals, so they say how much those vary. */
        double spread = Statistics.percentile(areas, USUAL_PERCENTILE) / Statistics.percentile(areas, SMALL_PERCENTILE);
        return new UsualBlob(
                single,
                single * Math.pow(spread, SINGLE_SPREADS),
                Statistics.percentile(
                        blobs.stream().mapToDouble(MeasuredBlob::contrast).toArray(), USUAL_PERCENTILE));
    }

    double animalsIn(MeasuredBlob blob) {
        double faintness = blob.contrast() / Math.max(1, MIN_CONTRAST_SHARE * contrast);
        if (faintness < 1) {
            return faintness * faintness;
        }
        return blob.area() <= largestArea ? 1 : Math.max(1, Body.animalsIn(blob.area() / area));
    }
}
