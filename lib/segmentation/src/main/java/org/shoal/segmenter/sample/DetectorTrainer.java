package org.shoal.segmenter.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.blob.DetectorModel;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.candidate.Marked;
import org.shoal.segmenter.candidate.PseudoLabels;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;
import org.shoal.segmenter.detector.DetectorTraining;
import org.shoal.segmenter.detector.DetectorTraining.Taught;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Mark;
import org.shoal.settings.SegmentationSettings;
import org.shoal.settings.Settings;
import org.shoal.video.Recording;

/** Finds a recording's seeds and teaches its detector, each once for the settings that they depend on. Not thread-safe. */
public final class DetectorTrainer {
    private final FrameSampler survey;
    private final Optional<DetectorModel> earlier;
    private @Nullable Asked asked;
    private @Nullable PseudoLabels travellers;
    private @Nullable Taught taught;

    private record Asked(SampledScenes arena, Polarity polarity, int animals, List<Mark> marks, int seed) {}

    DetectorTrainer(FrameSampler survey, Optional<DetectorModel> earlier) {
        this.survey = survey;
        this.earlier = earlier;
    }

    /** Whether an earlier result has left a detector to reuse. */
    public boolean inherits() {
        return earlier.isPresent();
    }

    /** The samples, levelled unless the settings say otherwise, and with them the frames that have marks. */
    public SampledScenes arena(SegmentationSettings settings) {
        settings.marks().forEach(this::check);
        return survey.followedArena(
                settings.normaliseBrightness().orElse(false),
                settings.refinements().levelled().orElse(true),
                settings.marks().stream().map(Mark::frame).sorted().distinct().toList());
    }

    public PseudoLabels travellers(Settings settings) {
        SegmentationSettings segmentation = settings.segmentation();
        Asked wanted = new Asked(
                arena(segmentation),
                segmentation.background().polarity().orElse(Polarity.ANY),
                settings.animals(),
                segmentation.marks(),
                settings.seed());
        if (travellers == null || !wanted.equals(asked)) {
            View view = wanted.arena.view();
            Recording recording = survey.footage().recording();
            taught = null;
            travellers = PseudoLabels.find(
                    wanted.arena.epochs(),
                    view,
                    wanted.polarity,
                    wanted.animals,
                    wanted.marks.stream()
                            .map(mark -> mark.shrunk(
                                    (double) recording.width() / view.width(),
                                    (double) recording.height() / view.height()))
                            .toList());
            asked = wanted;
        }
        return travellers;
    }

    /** A user's marks correct an earlier detector by replacing it. */
    public Taught taught(Settings settings) {
        PseudoLabels seeds = travellers(settings);
        if (taught == null) {
            DetectorTraining training = new DetectorTraining(
                    seeds, survey.footage().view(), settings.animals(), settings.seed(), survey.progress());
            taught = earlier.filter(model -> settings.segmentation().marks().isEmpty())
                    .flatMap(training::reuse)
                    .orElseGet(() -> {
                        if (seeds.kinds().isEmpty()) {
                            throw new BadInputException("No animal is found in "
                                    + survey.footage().recording().name()
                                    + " (0 blobs): nothing moves in the sampled frames, so the detector has nothing to learn."
                                    + " Mark an animal in Set-up on the page, or with animal_points.");
                        }
                        return training.teach();
                    });
        }
        return taught;
    }

    /** What the user should know of the detector, and of marks that had no effect. */
    public List<String> notices(Settings settings) {
        SegmentationSettings segmentation = settings.segmentation();
        if (!segmentation.isLearned()) {
            return segmentation.marks().isEmpty()
                    ? List.of()
                    : List.of("Thresholds find the animals, so animal_points and background_points have no effect."
                            + " Set segmentation = \"learned\" to use them.");
        }
        List<String> notices = new ArrayList<>();
        Taught outcome = taught(settings);
        if (inherits()) {
            notices.add(
                    outcome.reused()
                            ? "The detector is that of knowledge_transfer_folder."
                            : "The detector of knowledge_transfer_folder does not fit this video or its points, so a new one was learnt.");
        }
        List<Sighting> sightings = travellers(settings).sightings();
        for (int frame :
                segmentation.marks().stream().map(Mark::frame).distinct().toList()) {
            List<Mark> given = segmentation.marks().stream()
                    .filter(mark -> mark.frame() == frame)
                    .toList();
            Optional<Sighting> shown = sightings.stream()
                    .filter(sighting -> sighting.sample().frame() == frame)
                    .findFirst();
            IntStream.range(0, given.size())
                    .filter(index -> shown.filter(sighting -> !given.get(index).animal()
                                    || Marked.at(sighting.marks().get(index), sighting.seeds())
                                            .isPresent())
                            .isEmpty())
                    .forEach(
                            index -> notices.add("The point " + given.get(index).describe() + " has no effect: "
                                    + (shown.isEmpty()
                                            ? "that frame is damaged, or does not show the arena."
                                            : "nothing there stands out from the floor.")));
        }
        return notices;
    }

    private void check(Mark mark) {
        Recording recording = survey.footage().recording();
        if (mark.frame() >= recording.frameCount() || mark.x() >= recording.width() || mark.y() >= recording.height()) {
            throw new BadInputException("The point " + mark.describe() + " lies outside " + recording.name()
                    + ", which has " + recording.frameCount() + " frames of " + recording.width() + " x "
                    + recording.height() + " pixels. A point is [frame, x, y], each counted from 0.");
        }
    }
}
