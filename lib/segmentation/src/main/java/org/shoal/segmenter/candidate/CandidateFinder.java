package org.shoal.segmenter.candidate;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.Histogram;
import org.shoal.segmenter.blob.MaskShape;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Bounds;
import org.shoal.video.Luma;

/** Finds the candidates of one polarity in the frames of one scene. Thread-safe. */
final class CandidateFinder {
    /** A candidate ends where it differs from the background by this share of its depth. */
    private static final double EDGE_DEPTH_SHARE = 0.45;

    /** Where part of it lies in shade, it ends at this share of what its depth would be there. Reflections in a dark wall stay below. */
    private static final double SHADED_EDGE_DEPTH_SHARE = 0.75;

    /** Parts thinner than this share of a candidate's thickness are a tail, legs or a cable. */
    private static final double THIN_THICKNESS_SHARE = 0.4;

    /** Below this thickness, whole pixels are too coarse for that, and a candidate is trimmed by half its thickness. */
    private static final int MIN_STOUT_PIXELS = 8;

    /** Below this thickness it is not trimmed. */
    private static final int MIN_TRIMMED_PIXELS = 4;

    /** Between the two, it is trimmed only if that shortens it by this factor, as it does a body on a line and not a slim fish. */
    private static final double MIN_SHORTENING = 2;

    /** What trimming parts from a body, and is smaller than this share of it, is a foot or something that it holds. */
    private static final double APPENDAGE_AREA_SHARE = 0.4;

    /** Smaller patches cannot be told from noise. */
    private static final int MIN_AREA_PIXELS = 4;

    /** Patches that cover more of the picture are no animals. */
    private static final double MAX_PICTURE_SHARE = 0.4;

    private final GreyImage background;
    private final Threshold direction;
    private final PixelRule rule;
    private final Bounds sizes;

    /** A pixel stands out where it lies beyond {@code limit}, which is the background less its own noise. */
    CandidateFinder(GreyImage background, GreyImage limit, Polarity polarity, View view) {
        this.background = background;
        this.direction = new Threshold(polarity, new Bounds(0, 0), 0);
        this.rule = new PixelRule(
                view.region(), limit, direction, Luma.blank(0, 0, false).greys());
        this.sizes = new Bounds(1, MAX_PICTURE_SHARE * view.width() * view.height());
    }

    /** The side of the square by which a body of this thickness is trimmed; 0 if it is too slim for that. */
    static int trimWidth(double thickness) {
        return thickness < MIN_TRIMMED_PIXELS
                ? 0
                : thickness < MIN_STOUT_PIXELS ? (int) (thickness / 2) : (int) (THIN_THICKNESS_SHARE * thickness);
    }

    /** What is left of a patch without its thin parts. */
    static List<Mask> bodies(Mask whole, int thickness) {
        int width = trimWidth(thickness);
        if (width == 0) {
            return List.of(whole);
        }
        List<Mask> trimmed = new BlobFinder(width)
                .within(whole, (x, y) -> true).stream().map(Blob::mask).toList();
        int largest = trimmed.stream().mapToInt(Mask::area).max().orElse(0);
        double untrimmed = Moments.of(whole).major();
        return thickness >= MIN_STOUT_PIXELS
                        || trimmed.stream()
                                .allMatch(body ->
                                        MIN_SHORTENING * Moments.of(body).major() < untrimmed)
                ? trimmed.stream()
                        .filter(body -> body.area() >= APPENDAGE_AREA_SHARE * largest)
                        .toList()
                : List.of(whole);
    }

    /** Up to {@code most} candidates, from the patches that differ most. */
    List<Candidate> find(GreyImage image, int most) {
        record Patch(Mask mask, long sum) {}
        BlobFinder finder = new BlobFinder(0);
        return finder.find(Luma.of(image), rule, sizes, 4 * BlobFinder.MAX_BLOBS).stream()
                .map(blob -> new Patch(blob.mask(), sum(blob.mask(), image)))
                .sorted(Comparator.comparingLong(patch -> -patch.sum))
                .limit(most)
                .flatMap(patch -> finder.within(patch.mask, bold(patch.mask, image)).stream())
                .map(Blob::mask)
                .filter(mask -> mask.area() >= MIN_AREA_PIXELS)
                .sorted(Comparator.comparingInt(mask -> -mask.area()))
                .limit(most)
                .flatMap(whole -> candidates(whole, image))
                .toList();
    }

    private BlobFinder.PixelTest bold(Mask patch, GreyImage image) {
        int peak = peak(patch, image);
        double inShade = SHADED_EDGE_DEPTH_SHARE
                * peak
                / Math.max(1, Histogram.of(patch, this::room).peak());
        return (x, y) -> difference(image, x, y) > Math.min(EDGE_DEPTH_SHARE * peak, inShade * room(x, y));
    }

    /** The most that an animal can differ from the background at a pixel. */
    private int room(int x, int y) {
        return direction.polarity() == Polarity.DARKER ? background.at(x, y) : 255 - background.at(x, y);
    }

    private Stream<Candidate> candidates(Mask whole, GreyImage image) {
        int thickness = MaskShape.thickness(whole);
        List<Mask> bodies = bodies(whole, thickness);
        Moments untrimmed = Moments.of(whole);
        boolean atEdge = MaskShape.isAtEdge(whole, image);
        return bodies.stream().map(body -> {
            Moments moments = Moments.of(body);
            double pull = bodies.size() > 1
                    ? 0
                    : Math.hypot(moments.x() - untrimmed.x(), moments.y() - untrimmed.y()) / MaskShape.length(moments);
            int depth = Math.max(1, peak(body, image));
            return new Candidate(
                    body,
                    moments,
                    direction.polarity(),
                    depth,
                    floor(body, image, depth),
                    bodies.size() > 1 ? MaskShape.thickness(body) : thickness,
                    pull,
                    atEdge);
        });
    }

    private int floor(Mask body, GreyImage image, int depth) {
        Histogram greys = new Histogram();
        body.forEachPixel((x, y) -> {
            if (difference(image, x, y) >= SHADED_EDGE_DEPTH_SHARE * depth) {
                greys.add(background.at(x, y));
            }
        });
        return greys.median();
    }

    private int difference(GreyImage image, int x, int y) {
        return direction.difference(image.at(x, y), background.at(x, y));
    }

    private long sum(Mask mask, GreyImage image) {
        return Math.round(Math.abs(mask.mean(image) - mask.mean(background)) * mask.area());
    }

    private int peak(Mask mask, GreyImage image) {
        return Histogram.of(mask, (x, y) -> difference(image, x, y)).peak();
    }
}
