package org.shoal.segmenter.background;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.segmenter.blob.BackgroundModel;
import org.shoal.segmenter.blob.Brightness;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.BackgroundSettings.Statistic;
import org.shoal.settings.SegmentationSettings;
import org.shoal.video.Luma;

/** The arena as some frames show it: its scenes and their backgrounds. Each is worked out when first asked for. Not thread-safe. */
public final class SampledScenes {
    private final Supplier<List<Sample>> samples;
    private final Optional<GreyImage> picture;
    private final View view;
    private final Preparation preparation;
    private final Map<Statistic, List<GreyImage>> backgrounds = new EnumMap<>(Statistic.class);
    private @Nullable List<PixelStatistics> scenes;
    private double referenceBrightness;
    private boolean levelled;

    /**
     * What is done to each frame before it is segmented.
     *
     * @param normalised whether it is scaled to the video's mean brightness
     * @param levelled whether shifts of the view and changes of light are undone
     */
    public record Preparation(boolean normalised, boolean levelled) {
        /** Thresholds that a user gives are for frames as they are, unless the settings say otherwise. */
        public static Preparation of(SegmentationSettings settings) {
            return new Preparation(
                    settings.normaliseBrightness().orElse(false),
                    settings.refinements()
                            .levelled()
                            .orElse(settings.isLearned() || settings.intensity().isEmpty()));
        }
    }

    /** A {@code picture} of the empty arena takes the place of every background. */
    public SampledScenes(
            Supplier<List<Sample>> samples, Optional<GreyImage> picture, View view, Preparation preparation) {
        this.samples = samples;
        this.picture = picture;
        this.view = view;
        this.preparation = preparation;
    }

    public View view() {
        return view;
    }

    public Preparation preparation() {
        return preparation;
    }

    /** At least one. Samples that are not levelled are all of one scene. */
    public List<PixelStatistics> scenes() {
        if (scenes == null) {
            List<Sample> all = normalised(samples.get());
            List<List<Sample>> groups = !preparation.levelled
                    ? List.of()
                    : picture.map(empty -> SceneClustering.against(normalised(empty), all, view))
                            .orElseGet(() -> SceneClustering.of(all, view));
            levelled = !groups.isEmpty();
            scenes = IntStream.range(0, Math.max(1, groups.size()))
                    .mapToObj(scene -> PixelStatistics.of(
                            groups.isEmpty()
                                    ? all
                                    : groups.get(scene).stream()
                                            .map(sample -> sample.inScene(scene))
                                            .toList()))
                    .toList();
        }
        return scenes;
    }

    /** The levelled samples, scene after scene. */
    public List<Sample> samples() {
        return scenes().stream().flatMap(scene -> scene.samples().stream()).toList();
    }

    /** What frames are levelled to. None if that is not wanted, or if the samples have no lasting look in common. */
    public List<GreyImage> referenceFrames() {
        if (preparation.levelled) {
            scenes();
        }
        return levelled ? backgrounds(Statistic.MEDIAN) : List.of();
    }

    /** The median of the samples' mean grey; 0 if frames keep their brightness. */
    public double referenceBrightness() {
        if (preparation.normalised && referenceBrightness == 0) {
            double[] means = samples.get().stream()
                    .mapToDouble(sample -> Brightness.mean(sample.image(), view))
                    .sorted()
                    .toArray();
            referenceBrightness = means[means.length / 2];
        }
        return referenceBrightness;
    }

    /** One for each scene. */
    public List<GreyImage> backgrounds(Statistic statistic) {
        return backgrounds.computeIfAbsent(statistic, key -> {
            if (picture.isPresent()) {
                return List.of(normalised(picture.get()));
            }
            return preparation.levelled || scenes != null
                    ? scenes().stream()
                            .map(scene -> scene.background(statistic))
                            .toList()
                    : List.of(BackgroundModel.of(
                            normalised(samples.get()).stream()
                                    .map(Sample::image)
                                    .toList(),
                            statistic));
        });
    }

    /** Further frames as segmentation will see them. Those that show none of the scenes are left out. */
    public List<Sample> prepared(List<Sample> frames) {
        FrameNormaliser normaliser = new FrameNormaliser(referenceFrames().stream()
                .map(frame -> new ReferenceFrame(frame, view))
                .toList());
        List<Sample> prepared = new ArrayList<>();
        for (Sample frame : normalised(frames)) {
            FrameNormaliser.Levelled level = normaliser.level(Luma.of(frame.image()));
            if (!level.condition().setAside()) {
                prepared.add(level.of(frame));
            }
        }
        return prepared;
    }

    private List<Sample> normalised(List<Sample> frames) {
        return referenceBrightness() == 0
                ? frames
                : frames.parallelStream()
                        .map(frame -> frame.with(new Picture(
                                normalised(frame.image()), frame.picture().chroma())))
                        .toList();
    }

    private GreyImage normalised(GreyImage image) {
        return referenceBrightness() == 0 ? image : Brightness.normalised(image, view, referenceBrightness);
    }
}
