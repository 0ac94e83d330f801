package org.shoal.segmenter.blob;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.settings.Bounds;
import org.shoal.video.Luma;

/**
 * Thresholds a frame and labels its connected components; pixels that touch at a corner are connected.
 *
 * <p>It works on runs, so past the threshold a frame costs what is in it. Its buffers serve frame after frame: it is
 * not thread-safe.
 */
public final class BlobFinder {
    /** Gathers the top bits of a long's bytes in its top byte. */
    private static final long GATHER_MULTIPLIER = 0x0002040810204081L;

    private static final int NONE = -1;

    /** The most blobs in a frame, whatever the number of animals. */
    public static final int MAX_BLOBS = 5000;

    private final int trimWidth;

    private final Runs runs = new Runs();
    private final BitSet holed = new BitSet();

    private long[] blank = {};
    private int[] doubleAreas = {};
    private int[] nextRun = {};
    private int[] sizes = {};
    private int tooLarge = NONE;

    /** Says which pixels to keep. */
    public interface PixelTest {
        boolean passes(int x, int y);
    }

    /** Parts of blobs that are thinner than {@code trimWidth} pixels are cut off. */
    public BlobFinder(int trimWidth) {
        this.trimWidth = trimWidth;
    }

    /**
     * The blobs whose area is within bounds, in reading order. What lies in a blob's hole is part of that blob.
     *
     * @param limit the search stops at one blob more than this
     */
    public List<Blob> find(Luma frame, PixelRule rule, Bounds area, int limit) {
        scan(frame, rule);
        return label(area, limit);
    }

    /** The blobs, of any size, that those pixels of a mask make which pass a test. */
    public List<Blob> within(Mask mask, PixelTest test) {
        runs.clear();
        for (int run = 0; run < mask.runCount(); run++) {
            int start = NONE;
            for (int x = mask.start(run); x <= mask.end(run); x++) {
                boolean passes = x < mask.end(run) && test.passes(x, mask.row(run));
                if (!passes && start != NONE) {
                    runs.add(mask.row(run), start, x);
                }
                start = !passes ? NONE : start == NONE ? x : start;
            }
        }
        return label(new Bounds(0, Double.POSITIVE_INFINITY), MAX_BLOBS);
    }

    /** Around the largest patch that the last search passed over for being too large. */
    public Optional<Box> tooLarge() {
        return tooLarge == NONE ? Optional.empty() : Optional.of(Box.around(mask(tooLarge)));
    }

    private List<Blob> label(Bounds area, int limit) {
        Trimming.trim(runs, trimWidth);
        connect();
        tooLarge = NONE;
        List<Blob> blobs = new ArrayList<>();
        List<Mask> rings = new ArrayList<>();
        for (int run = 0; run < runs.count() && blobs.size() <= limit; run++) {
            double open = doubleAreas[run] / 2.0;
            if (sizes[run] > 0
                    && open > area.high()
                    && (tooLarge == NONE || doubleAreas[run] > doubleAreas[tooLarge])) {
                tooLarge = run;
            }
            if (sizes[run] == 0 || open > area.high() || (open < area.low() && !holed.get(run))) {
                continue;
            }
            Mask mask = holed.get(run) ? Outlines.filled(mask(run)) : mask(run);
            Blob blob = new Blob(mask, holed.get(run) ? Outlines.area(mask) : open);
            rings.removeIf(ring -> ring.bottom() <= mask.top());
            if (area.contains(blob.area())
                    && rings.stream().noneMatch(ring -> Outlines.covers(ring, mask.start(0), mask.top()))) {
                blobs.add(blob);
                if (holed.get(run)) {
                    rings.add(mask);
                }
            }
        }
        return blobs;
    }

    private void scan(Luma frame, PixelRule rule) {
        if (blank.length != rule.words()) {
            blank = new long[rule.words()];
        }
        runs.clear();
        rule.scan(frame, this::collect);
    }

    /** Turns the marks of a row into runs. */
    private void collect(long[] row, int y) {
        int start = NONE;
        for (int word = 0; word < row.length; word++) {
            if (start == NONE && row[word] == 0) {
                int skipped = Arrays.mismatch(row, word, row.length, blank, word, row.length);
                if (skipped < 0) {
                    return;
                }
                word += skipped;
            }
            int marks = (int) (row[word] * GATHER_MULTIPLIER >>> 56);
            int edges = (marks ^ (marks << 1 | (start == NONE ? 0 : 1))) & 0xFF;
            for (; edges != 0; edges &= edges - 1) {
                int x = word * Long.BYTES + Integer.numberOfTrailingZeros(edges);
                if (start == NONE) {
                    start = x;
                } else {
                    runs.add(y, start, x);
                    start = NONE;
                }
            }
        }
        if (start != NONE) {
            runs.add(y, start, row.length * Long.BYTES);
        }
    }

    /** Leaves at each component's first run its size, its area, whether it has holes, and a chain of its runs. */
    private void connect() {
        int count = runs.count();
        if (sizes.length < count) {
            doubleAreas = new int[2 * count];
            nextRun = new int[2 * count];
            sizes = new int[2 * count];
        }
        Arrays.fill(doubleAreas, 0, count, 0);
        Arrays.fill(sizes, 0, count, 0);
        Arrays.fill(nextRun, 0, count, NONE);
        holed.clear();
        runs.forEachContact(1, (upper, lower) -> {
            doubleAreas[lower] += Outlines.doubleAreaBetween(runs, upper, lower);
            if (!runs.join(upper, lower)) {
                holed.set(lower);
            }
        });
        for (int run = count - 1; run >= 0; run--) {
            int root = runs.root(run);
            sizes[root]++;
            if (root != run) {
                doubleAreas[root] += doubleAreas[run];
                nextRun[run] = nextRun[root];
                nextRun[root] = run;
                if (holed.get(run)) {
                    holed.set(root);
                }
            }
        }
    }

    private Mask mask(int root) {
        short[] triples = new short[3 * sizes[root]];
        int at = 0;
        for (int run = root; run != NONE; run = nextRun[run]) {
            triples[at++] = (short) runs.row(run);
            triples[at++] = (short) runs.start(run);
            triples[at++] = (short) (runs.end(run) - runs.start(run));
        }
        return Mask.of(triples);
    }
}
