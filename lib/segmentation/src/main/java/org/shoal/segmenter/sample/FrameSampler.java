package org.shoal.segmenter.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.image.GreyImage;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.background.SampledScenes;
import org.shoal.segmenter.background.SampledScenes.Preparation;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.candidate.Hints;
import org.shoal.segmenter.plan.FrameSample;
import org.shoal.segmenter.plan.Planner;
import org.shoal.segmenter.score.MotionMap;
import org.shoal.settings.BackgroundSettings;
import org.shoal.settings.Mark;
import org.shoal.settings.SegmentationSettings;
import org.shoal.settings.Settings;
import org.shoal.video.FrameReader;

/** Reads frames from all over a recording, each once and when first asked for, and hands them to a {@link Planner}. Not thread-safe. */
public final class FrameSampler {
    /** Samples in a glance, which checks settings that need no background. */
    static final int GLANCE_SAMPLES = 7;

    private static final int WANTED_SAMPLES = 50;

    /** A median over fewer frames keeps traces of the animals. */
    static final int MIN_SAMPLES = 10;

    private static final int HELD_BACK_PAIRS = 12;

    /** The time between the two frames of a held-back pair. */
    private static final double PAIR_SECONDS = 0.2;

    /** From this length on, a recording has enough samples to choose those at which the animals are awake. */
    private static final double MIN_SLEEP_SECONDS = 120;

    /** They are chosen from this many times as many keyframes. */
    private static final int WAKING_CANDIDATES = 3;

    private static final long SAMPLE_BYTES = 256L << 20;

    /** Decoding this many pixels takes about half a second, which sampling may always cost. */
    private static final long FREE_PIXELS = 300_000_000;

    /** Sampling may also cost this share of decoding the whole video. */
    private static final double FREE_SHARE = 0.05;

    private final Footage footage;
    private final double framesPerSecond;
    private final BackgroundSettings settings;
    private final Optional<DetectorModel> earlier;
    private final Progress progress;
    private int @Nullable [] spread;
    private @Nullable List<Sample> samples;
    private @Nullable List<Sample> heldBack;
    private @Nullable SampledScenes scenes;
    private @Nullable Planned planned;

    /** A planner, and all that its labels and detector depend on. */
    private record Planned(SampledScenes scenes, Hints hints, long seed, Planner planner) {}

    /** {@code earlier} is the detector of another video of the rig. */
    public FrameSampler(Footage footage, Settings settings, Optional<DetectorModel> earlier, Progress progress) {
        this.footage = footage;
        this.framesPerSecond = settings.recording()
                .framesPerSecond()
                .orElse(footage.recording().framesPerSecond());
        this.settings = settings.segmentation().background();
        this.earlier = earlier;
        this.progress = progress;
    }

    public Footage footage() {
        return footage;
    }

    public double framesPerSecond() {
        return framesPerSecond;
    }

    public Progress progress() {
        return progress;
    }

    /** Frames from all over the recording; at least one. */
    public List<Sample> samples() {
        if (samples == null) {
            samples = read(spread());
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

    /** Pairs of frames between the samples. They are read with the samples where they can be, since they lie just after some. */
    public List<Sample> heldBack() {
        if (heldBack == null) {
            int[] sampled = spread();
            int pairs = Math.min(HELD_BACK_PAIRS, affordable(WANTED_SAMPLES) / 3 + 1);

            int[] held = footage.timeline()
                    .pairsAfter(settings.frames().isPresent() ? whereAwake(sampled) : sampled, pairs, pairStep());
            List<Sample> all = read(
                    samples == null
                            ? IntStream.concat(Arrays.stream(sampled), Arrays.stream(held))
                                    .sorted()
                                    .distinct()
                                    .toArray()
                            : held);
            samples = samples == null ? among(all, sampled) : samples;
            heldBack = among(all, held);
        }
        return heldBack;
    }

    private int pairStep() {
        return (int) Math.max(1, Math.round(PAIR_SECONDS * framesPerSecond));
    }

    private int motion(FrameReader reader, int sample) {
        List<Sample> pair = Arrays.stream(footage.timeline().pairsAfter(new int[] {sample}, 1, pairStep()))
                .boxed()
                .flatMap(frame -> reader.grey(frame).map(grey -> new Sample(frame, grey)).stream())
                .toList();
        return new MotionMap(pair, footage.view()).changedCells();
    }

    /** The samples if they are at hand, or else a few frames that cost next to nothing; maybe none. */
    List<Sample> glance() {
        return samples != null ? samples : read(footage.timeline().cheaply(affordable(GLANCE_SAMPLES)));
    }

    /** The segmenter for complete settings. */
    public Segmenter segmenter(Settings complete) {
        return planner(complete).segmenter(complete.segmentation(), footage.view());
    }

    /** The same planner as before, for as long as the settings that it depends on stay the same. */
    public Planner planner(Settings given) {
        Preparation preparation = Preparation.of(given.segmentation());
        View view = footage.view();
        if (scenes == null || !scenes.preparation().equals(preparation)) {
            Optional<GreyImage> picture = settings.imageKey()
                    .map(key -> FrameReader.picture(
                            key, footage.locator(), footage.recording(), view.width(), view.height()));
            scenes = new SampledScenes(this::samples, picture, view, preparation);
        }
        Hints hints = new Hints(
                given.animals(),
                given.segmentation().marks().stream().map(footage::segmented).toList(),
                Set.of());
        if (planned == null
                || !planned.scenes.equals(scenes)
                || !planned.hints.equals(hints)
                || planned.seed != given.seed()) {
            FrameSample sample = new FrameSample(
                    footage.recording().name(),
                    scenes,
                    this::heldBack,
                    () -> read(hints.marks().stream()
                            .mapToInt(Mark::frame)
                            .sorted()
                            .distinct()
                            .toArray()));
            planned = new Planned(
                    scenes, hints, given.seed(), new Planner(sample, hints, earlier, given.seed(), progress));
        }
        return planned.planner;
    }

    /** What the user should know of an earlier detector, and of points that had no effect. */
    public List<String> notices(Settings complete) {
        SegmentationSettings segmentation = complete.segmentation();
        List<String> notices = new ArrayList<>();
        if (segmentation.isLearned() && earlier.isPresent()) {
            notices.add(
                    planner(complete).taught(segmentation).reused()
                            ? "The detector is that of knowledge_transfer_folder."
                            : "The detector of knowledge_transfer_folder does not fit this video or its points, so a new one was learnt.");
        }
        List<Mark> missed =
                segmentation.marks().isEmpty() ? List.of() : planner(complete).missedPoints(segmenter(complete));
        segmentation.marks().stream()
                .filter(mark -> missed.contains(footage.segmented(mark)))
                .forEach(
                        mark -> notices.add(
                                "The point " + mark.describe() + " has no effect: "
                                        + (segmentation.isLearned()
                                                ? "nothing there stands out from the floor, or that frame does not show the arena."
                                                : "the thresholds find nothing there. Leave them out of the settings to have them estimated from the points.")));
        return notices;
    }

    /** The frames to sample. In a long recording they are taken where the animals are awake, unless the settings give their number. */
    private int[] spread() {
        if (spread == null) {
            int[] frames = spread(affordable(settings.frames().orElse(WANTED_SAMPLES)));
            spread = settings.frames().isPresent() ? frames : whereAwake(frames);
        }
        return spread;
    }

    /** In a long recording, exchanges frames in which the animals sleep for keyframes in which they move. */
    private int[] whereAwake(int[] frames) {
        if (footage.timeline().length() < MIN_SLEEP_SECONDS * framesPerSecond) {
            return frames;
        }
        try (FrameReader reader = footage.reader()) {
            return WakingSamples.of(
                    frames,
                    footage.timeline().cheaply(WAKING_CANDIDATES * frames.length),
                    sample -> motion(reader, sample));
        }
    }

    /** Evenly spread frames where they are cheap or asked for; keyframes alone where there are enough of them. */
    private int[] spread(int wanted) {
        TrackedFrames timeline = footage.timeline();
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

    private static List<Sample> among(List<Sample> read, int[] frames) {
        return read.stream()
                .filter(sample -> Arrays.binarySearch(frames, sample.frame()) >= 0)
                .toList();
    }

    /** Those of some rising frames that can be decoded. */
    public List<Sample> read(int[] frames) {
        return footage.map(
                frames, () -> (frame, decoded) -> new Sample(frame, decoded.toPicture()), "Sampling frames", progress);
    }
}
