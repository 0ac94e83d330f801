package org.shoal.segmenter.blob;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.region.RegionMask;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Bounds;
import org.shoal.video.Luma;

class BlobFinderTest {
    private static final Bounds ANY_AREA = new Bounds(0, Double.POSITIVE_INFINITY);

    @Test
    void areaIsThatOfThePolygonThroughTheOutermostPixels() {
        assertThat(areas(ANY_AREA, "#####", "#####", "#####")).containsExactly(8.0);
        assertThat(areas(ANY_AREA, "#####")).containsExactly(0.0);
        assertThat(areas(ANY_AREA, ".#.", "###", ".#.")).containsExactly(2.0);
        assertThat(areas(ANY_AREA, "##..", "##..", "..##", "..##")).containsExactly(2.0);
    }

    @Test
    void holesAreBodyButBaysAreNot() {
        assertThat(areas(ANY_AREA, ".#.", "#.#", ".#.")).containsExactly(2.0);
        assertThat(areas(ANY_AREA, "#.#", "#.#", "###")).containsExactly(1.0);
    }

    @Test
    void aRingSwallowsWhatItHoldsOnlyIfItIsKept() {
        String[] rows = {"######", "#....#", "#.##.#", "#.##.#", "#....#", "######"};

        assertThat(areas(new Bounds(1, 25), rows)).containsExactly(25.0);
        assertThat(areas(new Bounds(1, 24), rows)).containsExactly(1.0);
    }

    @Property(tries = 300, seed = "1")
    void theBlobsCoverExactlyWhatCannotBeReachedFromOutside(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 26) int width,
            @ForAll @IntRange(min = 20, max = 70) int percent) {
        Random random = new Random(seed);
        GreyImage image = new GreyImage(width, 14);
        for (int at = 0; at < image.pixels().length; at++) {
            image.pixels()[at] = (byte) (random.nextInt(100) < percent ? 1 : 0);
        }

        List<Blob> blobs = find(image, ANY_AREA);

        BitSet enclosed = enclosed(image);
        assertThat(pixels(blobs, width)).isEqualTo(enclosed);
        double squares = 0;
        for (int at = 0; at + width + 1 < image.pixels().length; at++) {
            long corners = enclosed.get(at, at + 2).cardinality()
                    + enclosed.get(at + width, at + width + 2).cardinality();
            squares += at % width == width - 1 ? 0 : Math.max(0, corners - 2) / 2.0;
        }
        assertThat(blobs.stream().mapToDouble(Blob::area).sum()).isEqualTo(squares);
    }

    @Property(tries = 200, seed = "1")
    void everyPixelIsJudgedAsTheThresholdsSay(
            @ForAll long seed, @ForAll boolean limited, @ForAll boolean subtracted, @ForAll Polarity polarity) {
        Random random = new Random(seed);
        int width = 300 + random.nextInt(8);
        Luma frame = Luma.blank(width, 1, limited);
        GreyImage background = new GreyImage(width, 1);
        RegionMask region = new RegionMask(width, 1, new boolean[width]);
        random.nextBytes(frame.plane().array());
        random.nextBytes(background.pixels());
        Arrays.fill(region.inside(), random.nextInt(20), width - random.nextInt(2) * 9, true);
        int low = random.nextBoolean() ? 0 : random.nextInt(128);
        int high = low + random.nextInt(129);
        PixelRule rule = new PixelRule(
                region,
                subtracted ? background : null,
                new Threshold(polarity, new Bounds(low, high), 0),
                frame.greys());

        BitSet found = pixels(new BlobFinder(0).find(frame, rule, ANY_AREA, width), width);

        for (int x = 0; x < frame.stride(); x++) {
            boolean expected = x < width && region.contains(x, 0);
            if (expected) {
                int grey = frame.grey(x, 0);
                int darker = background.at(x, 0) - grey;
                int difference =
                        polarity == Polarity.ANY ? Math.abs(darker) : polarity == Polarity.DARKER ? darker : -darker;
                expected = subtracted ? difference > (low == 0 ? high : low) : low <= grey && grey <= high;
            }
            assertThat(found.get(x)).as("column %d", x).isEqualTo(expected);
        }
    }

    private static List<Double> areas(Bounds area, String... rows) {
        GreyImage image = new GreyImage(rows[0].length(), rows.length);
        String all = String.join("", rows);
        for (int at = 0; at < all.length(); at++) {
            image.pixels()[at] = (byte) (all.charAt(at) == '#' ? 1 : 0);
        }
        return find(image, area).stream().map(Blob::area).toList();
    }

    private static List<Blob> find(GreyImage image, Bounds area) {
        Luma frame = Luma.of(image);
        RegionMask all = RegionMask.of(List.of(), image.width(), image.height(), image.width(), image.height());
        return new BlobFinder(0)
                .find(
                        frame,
                        new PixelRule(all, null, new Threshold(Polarity.ANY, new Bounds(1, 1), 0), frame.greys()),
                        area,
                        1000);
    }

    private static BitSet pixels(List<Blob> blobs, int width) {
        BitSet covered = new BitSet();
        for (Blob blob : blobs) {
            Mask mask = blob.mask();
            for (int run = 0; run < mask.runCount(); run++) {
                int line = mask.row(run) * width;
                assertThat(covered.get(line + mask.start(run), line + mask.end(run))
                                .isEmpty())
                        .isTrue();
                covered.set(line + mask.start(run), line + mask.end(run));
            }
        }
        return covered;
    }

    /** What a flood from beyond the frame leaves dry, moving through edges and not corners. */
    private static BitSet enclosed(GreyImage image) {
        int width = image.width();
        BitSet dry = new BitSet();
        dry.set(0, image.pixels().length);
        Deque<Integer> wet = new ArrayDeque<>();
        dry.stream()
                .filter(at ->
                        at < width || at >= image.pixels().length - width || at % width == 0 || at % width == width - 1)
                .forEach(wet::add);
        while (!wet.isEmpty()) {
            int at = wet.pop();
            if (at >= 0 && dry.get(at) && image.pixels()[at] == 0) {
                dry.clear(at);
                wet.addAll(List.of(at - 1, at + 1, at - width, at + width));
            }
        }
        return dry;
    }
}
