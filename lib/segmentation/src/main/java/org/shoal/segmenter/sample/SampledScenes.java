package org.shoal.segmenter.sample;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shoal.model.image.GreyImage;
import org.shoal.segmenter.background.SceneClustering;
import org.shoal.segmenter.blob.BackgroundModel;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.candidate.PixelStatistics;
import org.shoal.settings.BackgroundSettings.Statistic;

/** The arena as some frames show it: its epochs and their backgrounds. Each is worked out when first asked for. Not thread-safe. */
public final class SampledScenes {
    private final Supplier<List<Sample>> samples;
    private final Optional<GreyImage> picture;
    private final View view;
    private final boolean levelling;
    private final Map<Statistic, List<GreyImage>> backgrounds = new EnumMap<>(Statistic.class);
    private @Nullable List<PixelStatistics> epochs;
    private boolean levelled;

    /** A {@code picture} of the empty arena takes the place of every background. */
    public SampledScenes(Supplier<List<Sample>> samples, Optional<GreyImage> picture, View view, boolean levelling) {
        this.samples = samples;
        this.picture = picture;
        this.view = view;
        this.levelling = levelling;
    }

    public View view() {
        return view;
    }

    /** At least one. Samples that are not levelled are all of one epoch. */
    public List<PixelStatistics> epochs() {
        if (epochs == null) {
            List<Sample> all = samples.get();
            List<List<Sample>> groups = !levelling
                    ? List.of()
                    : picture.map(empty -> SceneClustering.against(empty, all, view))
                            .orElseGet(() -> SceneClustering.of(all, view));
            levelled = !groups.isEmpty();
            epochs = (levelled ? groups : List.of(all))
                    .stream().map(PixelStatistics::of).toList();
        }
        return epochs;
    }

    /** What frames are levelled to. None if the samples have no lasting look in common. */
    public List<GreyImage> referenceFrames() {
        epochs();
        return levelled ? backgrounds(Statistic.MEDIAN) : List.of();
    }

    /** One for each epoch. */
    public List<GreyImage> backgrounds(Statistic statistic) {
        return picture.map(List::of)
                .orElseGet(() -> backgrounds.computeIfAbsent(
                        statistic,
                        key -> levelling || epochs != null
                                ? epochs().stream()
                                        .map(scene -> scene.background(statistic))
                                        .toList()
                                : List.of(BackgroundModel.of(
                                        samples.get().stream()
                                                .map(Sample::image)
                                                .toList(),
                                        statistic))));
    }
}
