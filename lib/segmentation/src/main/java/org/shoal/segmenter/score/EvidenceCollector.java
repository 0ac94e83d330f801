package org.shoal.segmenter.score;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.FrameRange;
import org.shoal.model.evidence.FrameEvidence;
import org.shoal.model.evidence.RegionProperties;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.RegionMask;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.Bounds;
import org.shoal.video.Frame;
import org.shoal.video.FrameRate;
import org.shoal.video.Luma;

/**
 * Gathers the verdict's evidence while a stretch of frames is segmented. In evenly spaced frames it measures each blob as the
 * {@link Score} does, and finds the motion that no blob explains. Not thread-safe.
 */
public final class EvidenceCollector {
    /** A video has about this many sampled frames, unless it is very short or long. */
    private static final int USUAL_SAMPLES = 150;

    /** A very short video still has this many. */
    private static final int MIN_SAMPLES = 20;

    /** Frames that are closer in time than this show the same. */
    private static final double MIN_STEP_SECONDS = 0.1;

    private static final double MAX_STEP_SECONDS = 2;

    /** A chunk has at least this many samples, since frames are compared only within one. */
    private static final int MIN_CHUNK_SAMPLES = 4;

    /** A frame is compared with one about this much earlier, so that a slow animal has moved too. */
    private static final double LAG_SECONDS = 1;

    /** A patch of fewer cells is noise. */
    private static final double MIN_PATCH_CELLS = 3;

    /** Of the unexplained patches, the largest are kept: of each sign one for each animal, and this many more. */
    private static final int SPARE_PATCHES = 8;

    private static final Bounds ANY_AREA = new Bounds(0, Double.POSITIVE_INFINITY);

    private final FrameDifferencing grid;
    private final FrameRange frames;
    private final int step;
    private final int lag;
    private final int mostPatches;
    private final BlobFinder finder = new BlobFinder(0);
    private final PixelRule anyChange;
    private final Deque<Kept> recent = new ArrayDeque<>();
    private final List<FrameEvidence> evidence = new ArrayList<>();

    /** A sampled frame with one pixel for each cell, and the cells at its blobs. */
    private record Kept(int frame, int scene, Picture cells, BitSet covered) {}

    /** {@code frames} are those of one chunk, and {@code trackedFrames} counts those of all. {@code animals} is 0 if their number is not known. */
    public EvidenceCollector(View view, FrameRange frames, int trackedFrames, FrameRate rate, int animals) {
        this.grid = new FrameDifferencing(view);
        this.frames = frames;
        int usual = Math.max(trackedFrames / USUAL_SAMPLES, rate.frames(MIN_STEP_SECONDS));
        int longest = Math.min(trackedFrames / MIN_SAMPLES, frames.length() / MIN_CHUNK_SAMPLES);
        this.step = Math.max(1, Math.min(Math.min(usual, longest), rate.frames(MAX_STEP_SECONDS)));
        this.lag = rate.frames(LAG_SECONDS);
        this.mostPatches = animals + SPARE_PATCHES;
        this.anyChange = PixelRule.between(
                RegionMask.of(List.of(), grid.columns(), grid.rows(), grid.columns(), grid.rows()), 1, 255);
    }

    public boolean samples(int frame) {
        return (frame - frames.start()) % step == 0;
    }

    /** Takes a sampled frame, levelled, with its blobs. Two that show different scenes are not compared. */
    public void add(int frame, int scene, Frame levelled, List<Mask> masks) {
        Picture picture = levelled.toPicture();
        List<MeasuredBlob> measured =
                masks.stream().map(mask -> MeasuredBlob.of(mask, picture)).toList();
        BitSet covered = new BitSet();
        for (int blob = 0; blob < masks.size(); blob++) {
            // The floor that an animal has left is a blob with no outline, and explains nothing.
            if (measured.get(blob).boldness() < MotionMap.MIN_CHANGE_LEVELS) {
                continue;
            }
            int[] stretches = grid.stretches(masks.get(blob), measured.get(blob).thickness());
            for (int start = 0; start < stretches.length; start += 2) {
                covered.set(stretches[start], stretches[start + 1]);
            }
        }
        Kept now = new Kept(frame, scene, levelled.shrunk(grid.cell()), covered);
        recent.removeIf(kept -> kept.scene != scene || frame - kept.frame > Math.max(lag, step));
        recent.addLast(now);
        Kept earlier = recent.getFirst();
        BitSet changed = new BitSet();
        Arrays.stream(grid.between(earlier.cells, now.cells).cells()).forEach(changed::set);
        List<RegionProperties> blobs = IntStream.range(0, masks.size())
                .mapToObj(blob -> measured.get(blob)
                        .properties(
                                1,
                                measured.get(blob).contrast(),
                                BoldestPart.offCentre(masks.get(blob), measured.get(blob), picture.grey()),
                                grid.mean(masks.get(blob), at -> changed.get(at) ? 1 : 0)))
                .toList();
        changed.andNot(covered);
        changed.andNot(earlier.covered);
        evidence.add(new FrameEvidence(frame, earlier.frame, blobs, patches(changed, earlier.cells, now.cells)));
    }

    public List<FrameEvidence> evidence() {
        return evidence;
    }

    /** Where something has left and where it has come, the picture changes in opposite ways. So those are patches of their own. */
    private List<RegionProperties> patches(BitSet unexplained, Picture earlier, Picture later) {
        if (unexplained.isEmpty()) {
            return List.of();
        }
        GreyImage change = later.distances(earlier);
        List<GreyImage> ways =
                List.of(new GreyImage(grid.columns(), grid.rows()), new GreyImage(grid.columns(), grid.rows()));
        unexplained.stream().forEach(at -> {
            boolean lighter =
                    (later.grey().pixels()[at] & 0xFF) > (earlier.grey().pixels()[at] & 0xFF);
            ways.get(lighter ? 1 : 0).pixels()[at] = 1;
        });
        return ways.stream()
                .flatMap(way -> finder.find(Luma.of(way), anyChange, ANY_AREA, BlobFinder.MAX_BLOBS).stream()
                        .map(Blob::mask)
                        .filter(mask -> mask.area() >= MIN_PATCH_CELLS)
                        .sorted(Comparator.comparingInt(mask -> -mask.area()))
                        .limit(mostPatches)
                        .map(mask -> measured(mask, way, change, earlier, later)))
                .toList();
    }

    /**
     * A patch's contrast is that of its change, and its shape that of the part with half of this or more. What has moved lies
     * there in one of the two frames, so the outline is judged in the frame that shows it better.
     */
    private RegionProperties measured(Mask patch, GreyImage cells, GreyImage change, Picture earlier, Picture later) {
        DoubleArrayList levels = new DoubleArrayList();
        patch.forEachPixel((x, y) -> levels.add(cells.at(x, y) * change.at(x, y)));
        double contrast = Statistics.percentile(levels.toDoubleArray(), Tightness.BOLDEST_PERCENTILE);
        Mask core = BoldestPart.of(patch, (x, y) -> cells.at(x, y) * change.at(x, y), contrast)
                .orElse(patch);
        MeasuredBlob before = MeasuredBlob.of(core, earlier);
        MeasuredBlob after = MeasuredBlob.of(core, later);
        return (before.boldness() > after.boldness() ? before : after).properties(grid.cell(), contrast, 0, 1);
    }
}
