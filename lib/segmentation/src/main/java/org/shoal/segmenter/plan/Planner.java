package org.shoal.segmenter.plan;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.segmenter.SceneModel;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.background.SampledScenes;
import org.shoal.segmenter.blob.Blob;
import org.shoal.segmenter.blob.MarkedObject;
import org.shoal.segmenter.blob.MaskShape;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.candidate.Hints;
import org.shoal.segmenter.candidate.PseudoLabelSearch;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.segmenter.candidate.Source;
import org.shoal.segmenter.detector.Detector;
import org.shoal.segmenter.detector.DetectorTraining;
import org.shoal.segmenter.detector.DetectorTraining.Taught;
import org.shoal.segmenter.plan.Plan.Scored;
import org.shoal.segmenter.plan.ThresholdSearch.Choice;
import org.shoal.segmenter.score.Score;
import org.shoal.segmenter.score.Scorer;
import org.shoal.settings.BackgroundSettings;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.BackgroundSettings.Statistic;
import org.shoal.settings.Bounds;
import org.shoal.settings.Mark;
import org.shoal.settings.SegmentationSettings;

/**
 * Chooses how a video is segmented. The result depends only on the sampled frames, the hints, the settings and the seed.
 *
 * <p>Pseudo-labels say what the animals look like. Thresholds are proposed from them, and scored on held-back frames.
 * If the best thresholds score badly, do worse than the labels, or lack animals, the labels teach a detector, which must then beat
 * the thresholds on the same score. Labels and detectors are kept for later calls, so this is not thread-safe.
 */
public final class Planner {
    /** Below this score for their outlines, thresholds do not serve well, whatever the pseudo-labels score. */
    private static final double GOOD_OUTLINES = 0.4;

    /** Thresholds with this share of the pseudo-labels' score leave a detector too little to gain. */
    private static final double GOOD_SHARE = 0.85;

    /** The share of the score that the detector must gain, since it is slower and has nothing that a user can edit. */
    private static final double DETECTOR_HANDICAP = 0.05;

    /** The share that it may lose where thresholds draw poor outlines, since it also copes with what the few scored frames do not show. */
    private static final double DETECTOR_BONUS = 0.25;

    private final FrameSample sample;
    private final SampledScenes scenes;
    private final Hints hints;
    private final Optional<DetectorModel> earlier;
    private final long seed;
    private final Progress progress;
    private final List<Scored> labelScores = new ArrayList<>();
    private final Map<Polarity, PseudoLabels> labels = new EnumMap<>(Polarity.class);
    private final Map<PseudoLabels, Taught> detectors = new IdentityHashMap<>();
    private @Nullable List<Sample> marked;
    private @Nullable Scorer scorer;

    /** {@code earlier} is the detector of another video of the rig. */
    public Planner(FrameSample sample, Hints hints, Optional<DetectorModel> earlier, long seed, Progress progress) {
        this.sample = sample;
        this.scenes = sample.scenes();
        this.hints = hints;
        this.earlier = earlier;
        this.seed = seed;
        this.progress = progress;
    }

    /** What the settings give stays as it is. Empty if nothing moves or stands out. */
    public Optional<Plan> plan(SegmentationSettings given) {
        PseudoLabels found = labels(given);
        List<Scored> scores = new ArrayList<>(labelScores);
        boolean thresholdsOnly = given.wantsThresholds() || !hints.allows(Source.DETECTOR);
        boolean detectorOnly = !thresholdsOnly && (given.isLearned() || earlier.isPresent() || found.byColour());
        ThresholdSearch search =
                new ThresholdSearch(scenes, found, given, hints, scorer(), statistic -> backgrounds(statistic, given));
        Optional<Choice> best = detectorOnly
                ? Optional.empty()
                : given.intensity().isPresent()
                        ? search.around(given.intensity().get())
                        : search.best(
                                choice -> scores.add(noted(choice.proposal().describe(), choice.score())));
        boolean good = best.map(Choice::score)
                .filter(score -> score.outlines() >= GOOD_OUTLINES
                        && score.value() >= GOOD_SHARE * found.score().value()
                        && score.shortfall() + found.score().shortfall() == 0)
                .isPresent();
        if (detectorOnly || (!thresholdsOnly && !good && !found.clusters().isEmpty())) {
            Detector detector = taught(given).detector();
            int count = hints.animals() > 0 ? hints.animals() : (int) Math.ceil(found.count(75));
            Bounds area = AreaLimits.of(
                    AreaLimits.USUAL_LOWER_SHARE,
                    detector.model().smallest(),
                    detector.model().largest(),
                    count);
            Score score =
                    scorer().score(frame -> detector.masks(frame, scenes.view().region(), area, hints.animals()));
            scores.add(noted(Source.DETECTOR.describe(), score));
            if (best.isEmpty() || beats(score, best.get().score(), found.score())) {
                return Optional.of(new Plan(Optional.empty(), area, score, scores));
            }
        }
        return best.map(choice -> new Plan(Optional.of(choice.proposal()), choice.area(), choice.score(), scores));
    }

    /** The segmenter for complete settings. It looks at the sampled frames only if the settings need that. */
    public Segmenter segmenter(SegmentationSettings complete, View view) {
        BackgroundSettings background = complete.background();
        SceneModel model = new SceneModel(
                scenes.referenceFrames(),
                !complete.isLearned() && background.used().orElse(false)
                        ? backgrounds(background.statistic().orElse(Statistic.MEDIAN), complete)
                        : List.of(),
                scenes.referenceBrightness(),
                complete.isLearned() ? Optional.of(taught(complete).detector()) : Optional.empty(),
                List.of());
        Segmenter segmenter = new Segmenter(complete, view, model);
        return hints.marks().isEmpty()
                ? segmenter
                : new Segmenter(
                        complete,
                        view,
                        model.without(MarkedObject.under(hints.marks(), marked(), frame -> blobs(segmenter, frame))));
    }

    /** The animal points that no blob of a segmenter is on. */
    public List<Mark> missedPoints(Segmenter segmenter) {
        return hints.marks().stream()
                .filter(mark -> mark.animal()
                        && marked().stream()
                                .noneMatch(frame -> frame.own(List.of(mark)).stream()
                                        .anyMatch(own -> blobs(segmenter, frame).stream()
                                                .anyMatch(blob -> MaskShape.isMarked(blob, own)))))
                .toList();
    }

    /** A polarity in the settings starts a new search only if the free one disagrees, so estimated settings give the same labels again. */
    public PseudoLabels labels(SegmentationSettings settings) {
        PseudoLabels free = labels(Polarity.ANY);
        Polarity polarity = settings.background().polarity().orElse(Polarity.ANY);
        return polarity == Polarity.ANY
                        || (!free.byColour() && free.polarities().equals(List.of(polarity)))
                ? free
                : labels(polarity);
    }

    /** A user's points correct an earlier detector by replacing it. */
    public Taught taught(SegmentationSettings settings) {
        return detectors.computeIfAbsent(labels(settings), found -> {
            DetectorTraining training = new DetectorTraining(found, scenes.view(), hints.animals(), seed, progress);
            return earlier.filter(model -> hints.marks().isEmpty())
                    .flatMap(training::reuse)
                    .orElseGet(() -> {
                        if (found.clusters().isEmpty()) {
                            throw new BadInputException("No animal is found in " + sample.name()
                                    + " (0 blobs): nothing moves in the sampled frames, so the detector has nothing to learn."
                                    + " Mark an animal in Set-up on the page, or with animal_points.");
                        }
                        return training.teach();
                    });
        });
    }

    /** Whether frames are levelled, which needs samples with a lasting look in common. */
    public boolean levels() {
        return !scenes.referenceFrames().isEmpty();
    }

    /** One animal of fifty moves a score less than the detector's coarser outlines do, and one that never moves lowers the activity. So only the coverage counts where the detector finds more animals. */
    static boolean beats(Score detector, Score thresholds, Score labels) {
        double handicap = thresholds.outlines() < GOOD_OUTLINES ? -DETECTOR_BONUS : DETECTOR_HANDICAP;
        return detector.value() * (1 - handicap) > thresholds.value()
                || (detector.shortfall() < Math.max(thresholds.shortfall(), labels.shortfall())
                        && detector.coverage() > (1 - DETECTOR_HANDICAP) * thresholds.coverage());
    }

    private PseudoLabels labels(Polarity polarity) {
        return labels.computeIfAbsent(
                polarity,
                key -> new PseudoLabelSearch(
                                scenes,
                                marked(),
                                scorer(),
                                hints,
                                polarity,
                                (name, score) -> labelScores.add(noted(name, score)))
                        .find());
    }

    private List<GreyImage> backgrounds(Statistic statistic, SegmentationSettings settings) {
        return statistic == Statistic.MASKED_MEDIAN
                ? labels(settings).backgrounds().stream().map(Picture::grey).toList()
                : scenes.backgrounds(statistic);
    }

    private List<Mask> blobs(Segmenter segmenter, Sample levelled) {
        return segmenter.frames(hints.animals()).find(levelled).stream()
                .map(Blob::mask)
                .toList();
    }

    /** Each score is also a place where a cancelled job stops. */
    private Scored noted(String proposal, Score score) {
        progress.report("Estimating settings", 0, 1);
        return new Scored(proposal, score);
    }

    private List<Sample> marked() {
        if (marked == null) {
            marked = hints.marks().isEmpty()
                    ? List.of()
                    : scenes.prepared(sample.marked().get());
        }
        return marked;
    }

    /** A video too short or too damaged to hold frames back is scored on its samples. */
    private Scorer scorer() {
        if (scorer == null) {
            List<Sample> heldBack = scenes.prepared(sample.heldBack().get());
            scorer = new Scorer(
                    heldBack.size() < 2 ? scenes.samples() : heldBack,
                    marked(),
                    hints.marks(),
                    scenes.view(),
                    hints.animals());
        }
        return scorer;
    }
}
