package org.shoal.segmenter.detector;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;
import org.shoal.model.region.RegionMask;
import org.shoal.network.SavedNetwork;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.Bounds;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/** Finds animals with a trained network. Thread-safe. Its native memory is freed once it is no longer reachable. */
public final class Detector {
    /** The evidence from which a pixel is an animal's. */
    public static final int LIKELY_LEVEL = 128;

    /** Levels of evidence to one unit of log odds. */
    static final float LEVELS_PER_LOG_ODDS = 8;

    /** The network is sure of a blob if its boldest part has these log odds. */
    private static final double SURE_LOG_ODDS = 1.5;

    private static final Cleaner CLEANER = Cleaner.create();

    private final InputEncoding encoding;
    private final List<Picture> floors;
    private final Map<Gated, List<PixelRule>> gates = new ConcurrentHashMap<>();
    private final Loaded loaded;

    /** The network stays open while any detector has this. */
    private record Loaded(SavedNetwork network) {}

    /** One of the network's outputs for a mosaic. */
    private record Odds(float[] outputs, int output, int width) {
        float at(int x, int y) {
            return outputs[(y * width + x) * InputEncoding.OUTPUTS + output];
        }
    }

    private record Gated(int scene, boolean limited) {}

    /** {@code floors} show each reference frame without its animals, at the network's size. */
    public Detector(DetectorModel model, List<Picture> floors) {
        this(new InputEncoding(model), floors, new Loaded(new SavedNetwork(model.savedModel())));
        CLEANER.register(loaded, loaded.network::close);
    }

    private Detector(InputEncoding encoding, List<Picture> floors, Loaded loaded) {
        this.encoding = encoding;
        this.floors = floors;
        this.loaded = loaded;
    }

    /** The same network over other floors. */
    public Detector over(List<Picture> others) {
        return new Detector(encoding, others, loaded);
    }

    /** A scene's floor at the segmented size. It has the detail of a {@code picture} of the scene, except where that holds an animal. */
    public Picture emptyArena(int scene, GreyImage picture) {
        int shrink = model().shrink();
        Picture floor = floors.get(scene);
        GreyImage shrunk = Luma.of(picture).shrunk(shrink);
        GreyImage empty = picture.copy();
        for (int y = 0; y < empty.height(); y++) {
            for (int x = 0; x < empty.width(); x++) {
                int grey = floor.at(0, x / shrink, y / shrink);
                if (grey != shrunk.atClamped(x / shrink, y / shrink)) {
                    empty.pixels()[y * empty.width() + x] = (byte) grey;
                }
            }
        }
        return new Picture(
                empty,
                floor.chroma()
                        .filter(chroma -> model().colour())
                        .map(chroma -> new Chroma(chroma.blueness(), chroma.redness(), chroma.step() * shrink)));
    }

    public DetectorModel model() {
        return encoding.model();
    }

    public List<Picture> floors() {
        return floors;
    }

    /** The rules for what differs from a scene's floor, in frames of the same range as this one. */
    List<PixelRule> gates(int scene, Luma like) {
        return gates.computeIfAbsent(
                new Gated(scene, like.limited()), key -> Windows.gates(floors.get(scene), encoding, like.greys()));
    }

    /** The blobs of a levelled sample, within a region and within limits of area. {@code animals} is 0 if their number is not known. */
    public List<Mask> masks(Sample levelled, RegionMask region, Bounds area, int animals) {
        GreyImage evidence = new DetectorRun(this, levelled.scene(), region.width(), region.height())
                .evidence(Frame.of(levelled.picture()));
        List<Blob> blobs = new BlobFinder(0).find(Luma.of(evidence), rule(region), area, BlobFinder.MAX_BLOBS);
        return kept(blobs, evidence, animals).stream().map(Blob::mask).toList();
    }

    /** What takes the likely pixels of such evidence. */
    public static PixelRule rule(RegionMask region) {
        return PixelRule.between(region, LIKELY_LEVEL, 255);
    }

    /** The blobs that the network is sure of, and as many of its best guesses as there are {@code animals} left. */
    public static List<Blob> kept(List<Blob> blobs, GreyImage evidence, int animals) {
        int[] peaks =
                blobs.stream().mapToInt(blob -> peak(blob.mask(), evidence)).toArray();
        int last = animals == 0
                ? 255
                : Arrays.stream(peaks)
                        .sorted()
                        .skip(Math.max(0, peaks.length - animals))
                        .findFirst()
                        .orElse(0);
        return IntStream.range(0, peaks.length)
                .filter(blob -> peaks[blob] >= Math.min(last, LIKELY_LEVEL + LEVELS_PER_LOG_ODDS * SURE_LOG_ODDS))
                .mapToObj(blobs::get)
                .toList();
    }

    private static int peak(Mask mask, GreyImage evidence) {
        int[] peak = {0};
        mask.forEachPixel((x, y) -> peak[0] = Math.max(peak[0], evidence.at(x, y)));
        return peak[0];
    }

    /** The same evidence from looks alone, for a picture of the network's size that may hold animals which never move. */
    GreyImage evidenceByLooks(Picture shrunk, List<Box> windows, View view) {
        GreyImage evidence = new GreyImage(view.width(), view.height());
        look(shrunk, shrunk, windows, 1, evidence, (x, y) -> {});
        return evidence;
    }

    /** Adds the evidence of some windows, and tells {@code found} those of the network's pixels that it has added to. */
    void look(Picture frame, Picture floor, List<Box> windows, int output, GreyImage evidence, Mask.PixelAction found) {
        try {
            for (Mosaic mosaic : Mosaic.of(windows)) {
                float[] image = new float[mosaic.width() * mosaic.height() * encoding.inputs()];
                for (Mosaic.Piece piece : mosaic.pieces()) {
                    encoding.show(
                            encoding.tile(frame, piece.box()),
                            encoding.tile(floor, piece.box()),
                            image,
                            piece.top() * mosaic.width() + piece.left(),
                            mosaic.width());
                }
                float[] outputs = loaded.network.run(image, mosaic.width(), mosaic.height());
                mosaic.pieces()
                        .forEach(piece -> enlarge(new Odds(outputs, output, mosaic.width()), piece, evidence, found));
            }
        } finally {
            Reference.reachabilityFence(loaded);
        }
    }

    /** Interpolates a piece to the frame's size, without the rim of its context, where the network saw too little. */
    private void enlarge(Odds odds, Mosaic.Piece piece, GreyImage evidence, Mask.PixelAction found) {
        int shrink = model().shrink();
        Box box = piece.box();
        Box full = enlarged(box.grown(-Mosaic.CONTEXT_PIXELS + 2), shrink, evidence);
        float step = 1f / shrink;
        float[] row = new float[box.width()];
        for (int y = full.top(); y < full.bottom(); y++) {
            float down = (y - box.top() * shrink + 0.5f) * step - 0.5f;
            int above = (int) down;
            boolean any = false;
            for (int x = 0; x < row.length; x++) {
                float upper = odds.at(piece.left() + x, piece.top() + above);
                row[x] = upper + (down - above) * (odds.at(piece.left() + x, piece.top() + above + 1) - upper);
                any |= row[x] >= 0;
            }
            for (int x = full.left(); any && x < full.right(); x++) {
                float across = (x - box.left() * shrink + 0.5f) * step - 0.5f;
                int left = (int) across;
                float logOdds = row[left] + (across - left) * (row[left + 1] - row[left]);
                if (logOdds >= 0) {
                    evidence.pixels()[y * evidence.width() + x] = (byte) Math.max(
                            evidence.at(x, y), Math.min(255, LIKELY_LEVEL + (int) (LEVELS_PER_LOG_ODDS * logOdds)));
                    found.at(x / shrink, y / shrink);
                }
            }
        }
    }

    /** A box of the network's pixels in those of the evidence. */
    static Box enlarged(Box box, int shrink, GreyImage evidence) {
        return new Box(box.left() * shrink, box.top() * shrink, box.right() * shrink, box.bottom() * shrink)
                .within(evidence.width(), evidence.height());
    }
}
