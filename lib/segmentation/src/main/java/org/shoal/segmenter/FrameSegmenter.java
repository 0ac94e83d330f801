package org.shoal.segmenter;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shoal.model.conditions.Condition;
import org.shoal.model.region.Box;
import org.shoal.segmenter.Foreground.Selection;
import org.shoal.segmenter.background.FrameNormaliser;
import org.shoal.segmenter.background.SoftShadow;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.BlobFinder;
import org.shoal.segmenter.blob.Brightness;
import org.shoal.segmenter.blob.MarkedObject;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.Bounds;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

/** The paper's segmentation (region, brightness, background, thresholds) on levelled frames. Not thread-safe. */
public final class FrameSegmenter {
    /** Blobs that cover more of the frame than this are the background. */
    private static final double MAX_COVER = 0.5;

    /** A shadow is measured in tiles of this many times the side of the least blob, which is about half a body's. */
    private static final double SHADOW_TILE_SIDES = 4;

    private static final int MIN_SHADOW_TILE_PIXELS = 16;

    private final Segmenter segmenter;
    private final FrameNormaliser normaliser;
    private final Foreground foreground;
    private final int animals;
    private final BlobFinder finder;
    private @Nullable Luma normalised;

    FrameSegmenter(Segmenter segmenter, FrameNormaliser normaliser, Foreground foreground, int animals) {
        this.foreground = foreground;
        this.segmenter = segmenter;
        this.normaliser = normaliser;
        this.animals = animals;
        this.finder = new BlobFinder(segmenter
                .view()
                .pixels(segmenter.settings().refinements().trimWidth().orElse(0.0)));
    }

    /** More blobs than this in a frame are noise, among which no animal could be told. */
    public static int blobLimit(int animals) {
        return animals == 0 ? BlobFinder.MAX_BLOBS : animals + Math.max(100, animals);
    }

    public SegmentedFrame segment(int number, Frame decoded) {
        FrameNormaliser.Levelled levelled = normaliser.level(normalised(decoded.luma()));
        Condition condition = levelled.condition();
        Frame frame = new Frame(
                levelled.luma(), decoded.chroma().map(chroma -> chroma.levelled(condition.shift(), condition.light())));
        SegmentedFrame whole = segmented(number, frame, condition);
        if (condition.setAside() || !segmenter.sceneModel().showsIntruders()) {
            return whole;
        }
        Optional<Box> tooLarge = finder.tooLarge();
        if (tooLarge.isEmpty() && couldBeTheAnimals(number, whole.blobs())) {
            return whole;
        }
        return withoutShadow(number, frame, condition.withShadow())
                .or(() -> tooLarge.map(box -> whole.under(condition.withIntrusion(box))))
                .orElse(whole);
    }

    /** A soft shadow leaves nothing but the animals once it is lifted. A hand leaves its outline. */
    private Optional<SegmentedFrame> withoutShadow(int number, Frame frame, Condition condition) {
        Bounds area = segmenter.area(number);
        int tile = Math.max(MIN_SHADOW_TILE_PIXELS, segmenter.view().pixels(SHADOW_TILE_SIDES * Math.sqrt(area.low())));
        Bounds anyBody = new Bounds(area.low() / segmenter.view().pixelArea(), Double.POSITIVE_INFINITY);
        return SoftShadow.lifted(
                        frame.luma(), segmenter.sceneModel().referenceFrames().get(condition.backdrop()), tile)
                .map(lifted -> new Frame(lifted, frame.chroma()))
                .filter(lifted -> {
                    Selection selection = foreground.select(number, lifted, condition.backdrop(), animals);
                    List<Blob> all = finder.find(selection.plane(), selection.rule(), anyBody, BlobFinder.MAX_BLOBS);
                    return (animals == 0 || all.size() <= animals) && couldBeTheAnimals(number, all);
                })
                .map(lifted -> segmented(number, lifted, condition));
    }

    /** Going by their area. The estimator's upper limit holds the animals and two more, each half as large again as usual. */
    private boolean couldBeTheAnimals(int frame, List<Blob> blobs) {
        return animals == 0
                || blobs.stream().mapToDouble(Blob::area).sum()
                                * segmenter.view().pixelArea()
                        <= segmenter.area(frame).high() * animals / (animals + 2);
    }

    private SegmentedFrame segmented(int number, Frame frame, Condition condition) {
        List<Blob> blobs = find(number, frame, condition, segmenter.area(number));
        double cover = blobs.stream().mapToDouble(Blob::area).sum();
        View view = segmenter.view();
        boolean flooded = blobs.size() > blobLimit(animals) || cover > MAX_COVER * view.width() * view.height();
        SceneModel sceneModel = segmenter.sceneModel();
        return new SegmentedFrame(
                frame,
                condition,
                blobs,
                flooded,
                sceneModel.background(condition.backdrop()),
                segmenter.firstBackground());
    }

    /** The blobs of a frame that is levelled already. */
    public List<Blob> find(Sample levelled) {
        return find(
                levelled.frame(),
                Frame.of(levelled.picture()),
                new Condition(levelled.scene(), levelled.shift(), 1),
                segmenter.area(levelled.frame()));
    }

    /** The blobs of a segmented frame under other limits of area, in full-size pixels. */
    public List<Blob> find(int number, SegmentedFrame segmented, Bounds area) {
        return find(number, segmented.frame(), segmented.condition(), area);
    }

    private List<Blob> find(int number, Frame frame, Condition condition, Bounds area) {
        if (condition.setAside()) {
            return List.of();
        }
        double pixel = segmenter.view().pixelArea();
        Selection selection = foreground.select(number, frame, condition.backdrop(), animals);
        List<Blob> blobs = finder.find(
                selection.plane(),
                selection.rule(),
                new Bounds(area.low() / pixel, area.high() / pixel),
                BlobFinder.MAX_BLOBS);
        return selection
                .kept()
                .apply(MarkedObject.without(segmenter.sceneModel().markedObjects(), blobs, Blob::mask));
    }

    private Luma normalised(Luma decoded) {
        double reference = segmenter.sceneModel().referenceBrightness();
        if (reference == 0) {
            return decoded;
        }
        if (normalised == null) {
            normalised = Luma.blank(decoded.width(), decoded.height(), false);
        }
        Brightness.normalise(decoded, segmenter.view(), reference, normalised);
        return normalised;
    }
}
