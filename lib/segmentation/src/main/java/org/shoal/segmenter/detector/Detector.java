package org.shoal.segmenter.detector;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.crop.Bilinear;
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
    private final SavedNetwork network;

    private record Gated(int scene, boolean limited) {}

    /** {@code floors} show each reference frame without its animals, at the network's size. */
    public Detector(DetectorModel model, List<Picture> floors) {
        this.encoding = new InputEncoding(model);
        this.floors = floors;
        this.network = new SavedNetwork(model.savedModel());
        CLEANER.register(this, network::close);
    }

    public DetectorModel model() {
        return encoding.model();
    }

    public List<Picture> floors() {
        return floors;
    }

    /** For each pixel of a levelled frame, how likely it is an animal's. */
    public GreyImage evidence(Frame frame, int scene) {
        GreyImage evidence = new GreyImage(frame.luma().width(), frame.luma().height());
        Frame shrunk = model().shrink() == 1 ? frame : Frame.of(frame.shrunk(model().shrink()));
        Luma luma = shrunk.luma();
        Picture floor = floors.get(scene);
        List<Box> windows = Windows.of(
                shrunk,
                gates.computeIfAbsent(
                        new Gated(scene, luma.limited()), key -> Windows.gates(floor, encoding, luma.greys())),
                model());
        GreyImage shown = luma.toGrey(windows.stream()
                .map(window -> window.grown(Mosaic.CONTEXT_PIXELS))
                .toList());
        look(new Picture(shown, shrunk.chroma()), floor, windows, 0, evidence);
        return evidence;
    }

    /** The blobs of a levelled sample, within a region and within limits of area. {@code animals} is 0 if their number is not known. */
    public List<Mask> masks(Sample levelled, RegionMask region, Bounds area, int animals) {
        GreyImage evidence = evidence(Frame.of(levelled.picture()), levelled.scene());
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
        look(shrunk, shrunk, windows, 1, evidence);
        return evidence;
    }

    private void look(Picture frame, Picture floor, List<Box> windows, int output, GreyImage evidence) {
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
                float[] outputs = network.run(image, mosaic.width(), mosaic.height());
                float[] logOdds = new float[outputs.length / InputEncoding.OUTPUTS];
                for (int at = 0; at < logOdds.length; at++) {
                    logOdds[at] = outputs[at * InputEncoding.OUTPUTS + output];
                }
                mosaic.pieces().forEach(piece -> enlarge(mosaic, piece, logOdds, evidence));
            }
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** Interpolates a piece to the frame's size, without the rim of its context, where the network saw too little. */
    private void enlarge(Mosaic mosaic, Mosaic.Piece piece, float[] logOdds, GreyImage evidence) {
        int shrink = model().shrink();
        Box core = piece.box().grown(-Mosaic.CONTEXT_PIXELS + 2);
        Box full = new Box(core.left() * shrink, core.top() * shrink, core.right() * shrink, core.bottom() * shrink)
                .within(evidence.width(), evidence.height());
        float step = 1f / shrink;
        float left = piece.left() - piece.box().left() + step / 2 - 0.5f;
        float top = piece.top() - piece.box().top() + step / 2 - 0.5f;
        for (int y = full.top(); y < full.bottom(); y++) {
            for (int x = full.left(); x < full.right(); x++) {
                float odds = Bilinear.at(logOdds, 0, mosaic.width(), mosaic.height(), left + x * step, top + y * step);
                if (odds >= 0) {
                    evidence.pixels()[y * evidence.width() + x] = (byte) Math.max(
                            evidence.at(x, y), Math.min(255, LIKELY_LEVEL + (int) (LEVELS_PER_LOG_ODDS * odds)));
                }
            }
        }
    }
}
