package org.shoal.segmenter.candidate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.Threshold;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Bounds;
import org.shoal.video.Luma;

/** Finds the seeds of one polarity in the samples of one epoch. Thread-safe. */
final class CandidateFinder {
    /** Codecs alone change a still picture by nearly this many levels. */
    static final int FAINTEST = 8;

    /** A seed ends where it differs from the background by this share of its depth. */
    private static final double EDGE = 0.45;

    /** Or, where part of it lies in shade, by this share of what its depth would be there. Reflections in a dark wall stay below. */
    private static final double SHADED_EDGE = 0.75;

    /** Parts thinner than this share of a seed's thickness are a tail, legs or a cable. */
    private static final double THIN = 0.4;

    /**
     * Whole pixels are too coarse for that below this thickness. Down to the second, a seed is trimmed by half its
     * thickness, but only if that shortens it by the third factor, as it does a body on a line and not a slim fish.
     */
    private static final int STOUT = 8;

    private static final int THINNEST = 4;
    private static final double LINE = 2;

    /** What trimming parts from a body, and is smaller than this share of it, is a foot or something that it holds. */
    private static final double APPENDAGE = 0.4;

    /** Smaller patches, in pixels, cannot be told from noise; larger ones, as a share of the picture, are no animals. */
    private static final int SMALLEST = 4;

    private static final double LARGEST = 0.4;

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
        this.sizes = new Bounds(1, LARGEST * view.width() * view.height());
    }

    /** The side of the square by which a body of this thickness is trimmed; 0 if it is too slim for that. */
    static int trimWidth(double thickness) {
        return thickness < THINNEST ? 0 : thickness < STOUT ? (int) (thickness / 2) : (int) (THIN * thickness);
    }

    /** Up to {@code most} seeds, from the patches that differ most. */
    List<Candidate> find(Sample sample, int most) {
        List<Candidate> seeds = find(sample.image(), most);
        return sample.next()
                .map(picture -> find(picture.grey(), most))
                .map(next -> seeds.stream().map(seed -> seed.followedInto(next)).toList())
                .orElse(seeds);
    }

    private List<Candidate> find(GreyImage image, int most) {
        record Patch(Mask mask, Histogram differences) {}
        BlobFinder finder = new BlobFinder(0);
        return finder.find(Luma.of(image), rule, sizes, 4 * BlobFinder.MAX_BLOBS).stream()
                .map(blob -> new Patch(blob.mask(), differences(blob.mask(), image)))
                .sorted(Comparator.comparingLong(patch -> -patch.differences.sum()))
                .limit(most)
                .flatMap(patch -> finder.within(patch.mask, bold(patch.mask, patch.differences.peak(), image)).stream())
                .map(Blob::mask)
                .filter(mask -> mask.area() >= SMALLEST)
                .sorted(Comparator.comparingInt(mask -> -mask.area()))
                .limit(most)
                .flatMap(whole -> bodies(whole, image))
                .toList();
    }

    private BlobFinder.PixelTest bold(Mask patch, int peak, GreyImage image) {
        Histogram rooms = Histogram.of(patch, this::room);
        double inShade = SHADED_EDGE * peak / Math.max(1, rooms.peak());
        return (x, y) -> difference(image, x, y) > Math.min(EDGE * peak, inShade * room(x, y));
    }

    /** The most that an animal can differ from the background at a pixel. */
    private int room(int x, int y) {
        return direction.polarity() == Polarity.DARKER ? background.at(x, y) : 255 - background.at(x, y);
    }

    private Stream<Candidate> bodies(Mask whole, GreyImage image) {
        int thickness = thickness(whole);
        int width = trimWidth(thickness);
        List<Mask> trimmed = width == 0
                ? List.of(whole)
                : new BlobFinder(width)
                        .within(whole, (x, y) -> true).stream().map(Blob::mask).toList();
        int largest = trimmed.stream().mapToInt(Mask::area).max().orElse(0);
        Moments untrimmed = Moments.of(whole);
        boolean onALine =
                trimmed.stream().allMatch(body -> LINE * Moments.of(body).major() < untrimmed.major());
        List<Mask> bodies = thickness >= STOUT || onALine
                ? trimmed.stream()
                        .filter(body -> body.area() >= APPENDAGE * largest)
                        .toList()
                : List.of(whole);
        boolean atEdge = whole.left() == 0
                || whole.top() == 0
                || whole.right() == image.width()
                || whole.bottom() == image.height();
        return bodies.stream().map(body -> {
            Moments moments = Moments.of(body);
            double pull = bodies.size() > 1
                    ? 0
                    : Math.hypot(moments.x() - untrimmed.x(), moments.y() - untrimmed.y()) / Candidate.length(moments);
            int depth = Math.max(1, differences(body, image).peak());
            return new Candidate(
                    body,
                    moments,
                    direction.polarity(),
                    depth,
                    floor(body, image, depth),
                    bodies.size() > 1 ? thickness(body) : thickness,
                    pull,
                    atEdge,
                    1,
                    Candidate.Fate.UNKNOWN);
        });
    }

    private int floor(Mask body, GreyImage image, int depth) {
        Histogram greys = new Histogram();
        body.forEachPixel((x, y) -> {
            if (difference(image, x, y) >= SHADED_EDGE * depth) {
                greys.add(background.at(x, y));
            }
        });
        return greys.median();
    }

    private int difference(GreyImage image, int x, int y) {
        return direction.difference(image.at(x, y), background.at(x, y));
    }

    private Histogram differences(Mask mask, GreyImage image) {
        return Histogram.of(mask, (x, y) -> difference(image, x, y));
    }

    /** The largest square, by dynamic programming over the squares that end at each pixel. */
    private static int thickness(Mask mask) {
        int left = mask.left() - 1;
        int[] above = new int[mask.right() - left];
        int[] line = new int[above.length];
        int largest = 0;
        for (int run = 0; run < mask.runCount(); run++) {
            if (run > 0 && mask.row(run) != mask.row(run - 1)) {
                int[] spare = above;
                above = line;
                line = spare;
                Arrays.fill(line, 0);
            }
            for (int x = mask.start(run) - left; x < mask.end(run) - left; x++) {
                line[x] = 1 + Math.min(line[x - 1], Math.min(above[x], above[x - 1]));
                largest = Math.max(largest, line[x]);
            }
        }
        return largest;
    }
}
