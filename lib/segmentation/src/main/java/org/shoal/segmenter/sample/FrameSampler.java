package org.shoal.segmenter.sample;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.image.Shift;
import org.shoal.segmenter.SceneModel;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.blob.Brightness;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.detector.Detector;
import org.shoal.settings.BackgroundSettings;
import org.shoal.settings.BackgroundSettings.Statistic;
import org.shoal.settings.SegmentationSettings;
import org.shoal.settings.Settings;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.Recording;

/** Frames sampled over a recording, and what is made of them. Each is worked out once, when first asked for. */
public final class FrameSampler {
    private static final int WANTED_SAMPLES = 50;

    /** A median over fewer frames keeps traces of the animals. */
    private static final int MIN_SAMPLES = 10;

    /** Samples in a glance, which checks settings that need no background. */
    static final int GLANCE_SAMPLES = 7;

    private static final long SAMPLE_BYTES = 256L << 20;

    /** Decoding this many pixels takes about half a second. Sampling may always cost that, or this share of the video. */
    private static final long FREE_PIXELS = 300_000_000;

    private static final double FREE_SHARE = 0.05;

    private final Footage footage;
    private final BackgroundSettings settings;
    private final Progress progress;
    private final DetectorTrainer teacher;
    private @Nullable List<Sample> samples;
    private boolean followed;
    private @Nullable Preparation prepared;
    private @Nullable SampledScenes arena;

    private record Preparation(boolean normalised, boolean levelled, List<Integer> marked) {}

    private FrameSampler(
            Footage footage, BackgroundSettings settings, Optional<DetectorModel> earlier, Progress progress) {
        this.teacher = new DetectorTrainer(this, earlier);
        this.footage = footage;
        this.settings = settings;
        this.progress = progress;
    }

    /** {@code earlier} is the detector of another video of the rig. */
    public static FrameSampler of(
            Recording recording,
            Locator locator,
            Settings settings,
            Optional<DetectorModel> earlier,
            Progress progress) {
        return new FrameSampler(
                Footage.of(recording, locator, settings),
                settings.segmentation().background(),
                earlier,
                progress);
    }

    public Footage footage() {
        return footage;
    }

    public DetectorTrainer teacher() {
        return teacher;
    }

    public Progress progress() {
        return progress;
    }

    /** Frames from all over the recording; at least one. */
    public List<Sample> samples() {
        if (samples == null) {
            samples = followed ? readWithNext(spread()) : read(spread());
        }
        if (samples.isEmpty()) {
            samples = read(footage.timeline().evenly(affordable(WANTED_SAMPLES)));
        }
        if (samples.isEmpty()) {
            throw new BadInputException("No frame of " + footage.recording().name()
                    + " can be decoded. Check that it plays, and copy or export it again.");
        }
        return samples;
    }

    /** The samples if they are at hand, or else a few frames that cost next to nothing; maybe none. */
    List<Sample> glance() {
        return samples != null ? samples : read(footage.timeline().cheaply(affordable(GLANCE_SAMPLES)));
    }

    /** The segmenter for complete settings. */
    public Segmenter segmenter(Settings complete) {
        return new Segmenter(complete.segmentation(), footage.view(), sceneModel(complete));
    }

    /** It samples the recording only if the settings need that. */
    public SceneModel sceneModel(Settings complete) {
        SegmentationSettings segmentation = complete.segmentation();
        boolean normalised = segmentation.normaliseBrightness().orElse(false);
        if (segmentation.isLearned()) {
            Detector detector = teacher.taught(complete).detector();
            return new SceneModel(
                    teacher.arena(segmentation).referenceFrames(),
                    List.of(),
                    normalised ? referenceBrightness() : 0,
                    Optional.of(detector));
        }
        boolean levelled = segmentation.refinements().levelled().orElse(false);
        Preparation wanted = new Preparation(normalised, levelled, List.of());
        BackgroundSettings background = segmentation.background();
        return new SceneModel(
                levelled ? arena(wanted).referenceFrames() : List.of(),
                background.used().orElse(false)
                        ? arena(wanted).backgrounds(background.statistic().orElse(Statistic.MEDIAN))
                        : List.of(),
                normalised ? referenceBrightness() : 0,
                Optional.empty());
    }

    /** The samples and some {@code marked} frames as segmentation will see them, with the next frames of some, which only seeds need. */
    public SampledScenes followedArena(boolean normalised, boolean levelled, List<Integer> marked) {
        if (!followed) {
            followed = true;
            samples = null;
            arena = null;
        }
        return arena(new Preparation(normalised, levelled, marked));
    }

    private SampledScenes arena(Preparation wanted) {
        boolean normalised = wanted.normalised;
        if (arena == null || !wanted.equals(prepared)) {
            View view = footage.view();
            double reference = normalised ? referenceBrightness() : 0;
            UnaryOperator<GreyImage> prepare =
                    image -> normalised ? Brightness.normalised(image, view, reference) : image;
            arena = new SampledScenes(
                    () -> with(wanted.marked).parallelStream()
                            .map(sample -> sample.changed(
                                    picture -> new Picture(prepare.apply(picture.grey()), picture.chroma()),
                                    Shift.NONE))
                            .toList(),
                    settings.imageKey()
                            .map(key -> FrameReader.picture(
                                    key, footage.locator(), footage.recording(), view.width(), view.height()))
                            .map(prepare),
                    view,
                    wanted.levelled);
            prepared = wanted;
        }
        return arena;
    }

    private List<Sample> with(List<Integer> frames) {
        Set<Integer> sampled = samples().stream().map(Sample::frame).collect(Collectors.toSet());
        int[] more = frames.stream()
                .filter(frame -> !sampled.contains(frame))
                .mapToInt(frame -> frame)
                .toArray();
        return more.length == 0
                ? samples()
                : Stream.concat(samples().stream(), read(more).stream())
                        .sorted(Comparator.comparingInt(Sample::frame))
                        .toList();
    }

    /** The median of the samples' mean grey. */
    private double referenceBrightness() {
        double[] means = samples().stream()
                .mapToDouble(sample -> Brightness.mean(sample.image(), footage.view()))
                .sorted()
                .toArray();
        return means[means.length / 2];
    }

    /** Evenly spread frames where they are cheap or asked for; keyframes alone where there are enough of them. */
    private int[] spread() {
        TrackedFrames timeline = footage.timeline();
        int wanted = affordable(settings.frames().orElse(WANTED_SAMPLES));
        int[] even = timeline.evenly(wanted);
        if (settings.frames().isPresent()
                || footage.cost(even) <= FREE_PIXELS
                || timeline.cost(even) <= FREE_SHARE * timeline.length()) {
            return even;
        }
        int[] cheap = timeline.cheaply(wanted);
        long late = Arrays.stream(even)
                .filter(frame -> frame > cheap[cheap.length - 1])
                .count();
        return cheap.length >= MIN_SAMPLES && late <= even.length / 4 ? cheap : even;
    }

    private int affordable(int wanted) {
        long frameBytes = (long) footage.view().width() * footage.view().height();
        return (int) Math.min(wanted, Math.max(MIN_SAMPLES, SAMPLE_BYTES / frameBytes));
    }

    private List<Sample> readWithNext(int[] frames) {
        return Sample.paired(
                frames,
                read(Sample.withNextFrames(
                        frames,
                        frame -> frame < footage.timeline().rangeOf(frame - 1).end())));
    }

    private List<Sample> read(int[] frames) {
        return footage.map(
                frames, () -> (frame, decoded) -> new Sample(frame, decoded.toPicture()), "Sampling frames", progress);
    }
}
