package org.shoal.measures.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.shoal.model.Version;
import org.shoal.model.correction.Exclusion;
import org.shoal.model.correction.SignOff;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.SegmentationSettings;
import org.shoal.settings.Settings;
import org.shoal.settings.TrialSettings;
import org.shoal.settings.Zone;

/** Says how an experiment was tracked and measured, from the settings in effect. Where videos differ, it says in how many each sentence holds. */
record MethodsParagraph(List<Trial> trials) {

    static final String CITATION =
            "Romero-Ferrero F, Bergomi MG, Hinz RC, Heras FJH, de Polavieja GG (2019). idtracker.ai: tracking all individuals in small or large collectives of unmarked animals. Nature Methods 16, 179–182. doi:10.1038/s41592-018-0295-5";

    String text() {
        return Stream.<Function<Trial.Details, String>>of(
                        MethodsParagraph::tracker,
                        MethodsParagraph::segmentation,
                        MethodsParagraph::identification,
                        details -> scale(details.settings().measures()),
                        details -> span(details.settings().measures().trial()),
                        details -> smoothing(details.settings().measures()),
                        details -> stillness(details.settings().measures()),
                        details -> zones(details.settings().measures()))
                .flatMap(this::sentences)
                .collect(Collectors.joining(" ", "", " " + review()));
    }

    /** {@code clause} starts in lower case, and is empty where there is nothing to say. */
    private Stream<String> sentences(Function<Trial.Details, String> clause) {
        Map<String, Long> counts = trials.stream()
                .map(trial -> clause.apply(trial.details().get()))
                .collect(Collectors.groupingBy(text -> text, LinkedHashMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .filter(entry -> !entry.getKey().isEmpty())
                .map(entry -> (counts.size() == 1
                                ? StringUtils.capitalize(entry.getKey())
                                : "In " + count(entry.getValue(), "video") + ", " + entry.getKey())
                        + ".");
    }

    private static String tracker(Trial.Details details) {
        return details.tracker()
                .map(version -> "the animals were tracked with Shoal " + version
                        + ", which builds on the method of idtracker.ai (Romero-Ferrero et al., 2019)")
                .orElse("trajectories from idtracker.ai (Romero-Ferrero et al., 2019) were measured with Shoal "
                        + Version.CURRENT);
    }

    private static String segmentation(Trial.Details details) {
        SegmentationSettings settings = details.settings().segmentation();
        if (details.tracker().isEmpty()) {
            return "";
        }
        if (settings.isLearned()) {
            return "the animals were segmented by a convolutional network that was trained on pseudo-labels from the video itself";
        }
        return "the animals were segmented by thresholding "
                + (settings.background().used().orElse(false)
                        ? "each frame's difference from a background model"
                        : "each frame's grey levels");
    }

    private static String identification(Trial.Details details) {
        Settings settings = details.settings();
        if (settings.withoutIdentities()) {
            return "identities were not kept, so a trajectory may pass from one animal to another";
        }
        if (details.tracker().isEmpty() || settings.animals() == 1) {
            return "";
        }
        if (details.byPaths()) {
            return "animals that could not be told apart by their appearance were followed through crossings by their paths alone";
        }
        return "where animals shared an arena, their identities were kept through crossings by "
                + (settings.runsCascade()
                        ? "the cascade of training protocols of idtracker.ai"
                        : "a network that learnt each animal's appearance by contrastive learning, together with a model of their motion");
    }

    private static String scale(MeasureSettings settings) {
        return settings.calibration()
                .map(scale -> "positions were converted to " + scale.unit()
                        + (scale.points().isEmpty()
                                ? " by a known length in the picture"
                                : " by known points on the floor"))
                .orElse("lengths are in pixels");
    }

    private static String span(TrialSettings trial) {
        String start = trial.hasStart() ? "a start time given for each video" : "the first tracked frame";
        return "the measures cover "
                + trial.seconds().map(seconds -> Axis.label(seconds) + " s").orElse("the time") + " from "
                + (trial.startsAtRelease() ? "the animal's release" : start) + ", and time bins are "
                + Axis.label(trial.binSeconds()) + " s long";
    }

    private static String smoothing(MeasureSettings settings) {
        return settings.smoothingSeconds() == 0
                ? "positions were not smoothed"
                : "positions were smoothed over " + Axis.label(settings.smoothingSeconds())
                        + " s, and moves within the tracker's own noise added no distance";
    }

    private static String stillness(MeasureSettings settings) {
        return "an animal counted as still below " + Axis.label(settings.movingSpeed())
                + " body lengths per second, and a bout of stillness lasted at least "
                + Axis.label(settings.boutSeconds()) + " s";
    }

    private static String zones(MeasureSettings settings) {
        return settings.zones().isEmpty()
                ? ""
                : "visits were scored for the zones "
                        + settings.zoneNames().stream()
                                .map(name -> name
                                        + (settings.isZone(name, zone -> zone.by() == Zone.BodyPart.NOSE)
                                                ? " (by the nose)"
                                                : " (by the body's centre)"))
                                .collect(Collectors.joining(", "));
    }

    private String review() {
        long signed = trials.stream()
                .map(trial -> trial.table().signOff().state())
                .filter(state -> state == SignOff.State.ACCEPTED || state == SignOff.State.EXCLUDED)
                .count();
        long animals =
                trials.stream().mapToLong(trial -> trial.table().rows().size()).sum();
        long excluded = trials.stream()
                .flatMap(trial -> trial.table().rows().stream().map(trial::review))
                .filter(SignOff.State.EXCLUDED::equals)
                .count();
        long shortened = trials.stream()
                .mapToLong(trial -> trial.table().signOff().exclusions().stream()
                        .map(Exclusion::identity)
                        .distinct()
                        .filter(animal -> trial.table().signOff().of(animal) != SignOff.State.EXCLUDED)
                        .count())
                .sum();
        return "A person reviewed and signed off " + signed + " of the " + count(trials.size(), "video") + ". Of the "
                + count(animals, "animal") + ", " + (excluded == 0 ? "none" : excluded)
                + (excluded > 1 ? " were" : " was") + " excluded"
                + (shortened == 0 ? "." : ", and stretches of time were excluded for " + shortened + ".");
    }

    private static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
