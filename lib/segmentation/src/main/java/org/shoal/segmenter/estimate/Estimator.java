package org.shoal.segmenter.estimate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.shoal.model.BadInputException;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.plan.Plan;
import org.shoal.segmenter.plan.PlanSettings;
import org.shoal.segmenter.plan.Planner;
import org.shoal.segmenter.sample.DryRun;
import org.shoal.segmenter.sample.FrameSampler;
import org.shoal.settings.Settings;
import org.shoal.settings.TomlText;

/** Fills in the settings that were left out. What was given always stays, and guides the rest. */
public final class Estimator {
    private final FrameSampler sampler;
    private final String givenToml;
    private final Settings given;
    private Optional<Plan> plan = Optional.empty();
    private String segmentation = "";
    private int animals;

    private Estimator(FrameSampler sampler, String givenToml) {
        this.sampler = sampler;
        this.givenToml = givenToml;
        this.given = Settings.parse(givenToml);
    }

    /** Whether a job can run on these settings as they are. */
    public static boolean isComplete(Settings settings) {
        return settings.segmentation().isComplete() && !needsCount(settings);
    }

    /** Completes settings given as TOML with one key a line. */
    public static Estimate complete(FrameSampler sampler, String toml) {
        Estimator estimator = new Estimator(sampler, toml);
        if (!estimator.given.segmentation().isComplete()) {
            estimator.plan(estimator.given);
        }
        Optional<String> question = needsCount(estimator.given) ? estimator.count() : Optional.empty();
        return new Estimate(estimator.toml(), estimator.notices(), question, estimator.plan);
    }

    private static boolean needsCount(Settings settings) {
        return settings.animals() == 0 && !settings.withoutIdentities();
    }

    private void plan(Settings settings) {
        Planner planner = sampler.planner(settings);
        sampler.heldBack();
        Plan chosen = planner.plan(settings.segmentation()).orElseThrow(this::nothingFound);
        plan = Optional.of(chosen);
        segmentation = PlanSettings.of(
                chosen, settings.segmentation(), sampler.footage().view(), planner.levels());
    }

    private Optional<String> count() {
        Segmenter segmenter = sampler.segmenter(Settings.parse(toml()));
        DryRun dryRun = DryRun.of(sampler, segmenter, 0);
        Optional<String> objection = dryRun.objection();
        if (objection.isPresent()) {
            return objection;
        }
        Optional<ArenaCount> byArena = dryRun.arenas()
                .map(map -> ArenaCount.of(sampler, segmenter, map))
                .filter(sum -> sum.seen() > 0 && sum.seen() + sum.lacking() <= Settings.MAX_ANIMALS);
        if (byArena.isPresent()) {
            countArenas(byArena.get());
            return Optional.empty();
        }
        CountEstimate count = CountEstimate.of(sampler, segmenter);
        if (count.animals().isPresent() && count.animals().getAsInt() <= Settings.MAX_ANIMALS) {
            animals = count.animals().getAsInt();
            return Optional.empty();
        }
        return Optional.of(
                "How many animals are in " + sampler.footage().recording().name() + "? Its frames show "
                        + (count.fewest() == count.most() ? count.most() : count.fewest() + " to " + count.most())
                        + ". Give the number with --animals N or as number_of_animals, or set track_wo_identities = true.");
    }

    /** An arena that lacks an animal may hold one that never moves. Planning for the full number shows whether it does. */
    private void countArenas(ArenaCount count) {
        animals = count.seen();
        if (count.lacking() > 0 && plan.isPresent() && !given.segmentation().wantsThresholds()) {
            Settings full = given.withAnimals(animals + count.lacking());
            Optional<Plan> fuller = sampler.planner(full).plan(given.segmentation());
            if (fuller.isPresent()) {
                String keys = PlanSettings.of(
                        fuller.get(),
                        given.segmentation(),
                        sampler.footage().view(),
                        sampler.planner(full).levels());
                Segmenter segmenter = sampler.segmenter(
                        Settings.parse(merged(givenToml, keys)).withAnimals(full.animals()));
                int found = count.lacking()
                        - ArenaCount.of(sampler, segmenter, count.map()).lacking();
                if (found > 0) {
                    animals += found;
                    plan(given.withAnimals(animals));
                }
            }
        }
    }

    private BadInputException nothingFound() {
        String cause = given.segmentation()
                .intensity()
                .map(intensity ->
                        "intensity_ths = " + intensity + " selects nothing. Leave it out to have it estimated.")
                .orElse("nothing "
                        + given.segmentation()
                                .area()
                                .map(area -> "within area_ths = " + area + " ")
                                .orElse("")
                        + "moves or stands out in the sampled frames. For animals that never move, "
                        + (given.animals() == 0 ? "give their number or " : "")
                        + "set intensity_ths, with use_bkg = false.");
        return new BadInputException(
                "No animal is found in " + sampler.footage().recording().name() + " (0 blobs): " + cause);
    }

    private String estimated() {
        return segmentation + (animals == 0 ? "" : TomlText.of(Map.of(Settings.ANIMALS, animals)));
    }

    private String toml() {
        return merged(givenToml, estimated());
    }

    /** Both are TOML with one key a line. A count of 0 and "auto" mean unknown, and give way to the estimate. */
    public static String merged(String givenToml, String estimated) {
        String kept = givenToml;
        for (String line : estimated.lines().toList()) {
            kept = kept.replaceAll("(?m)^" + line.substring(0, line.indexOf(' ')) + "\\s*=.*\\R?", "");
        }
        return (kept.isBlank() ? "" : kept.stripTrailing() + "\n") + estimated.replace("\n", Settings.ESTIMATED + "\n");
    }

    private List<String> notices() {
        return estimated().isEmpty()
                ? List.of()
                : List.of("Estimated from the video: " + estimated().lines().collect(Collectors.joining(", "))
                        + ". To change any, edit settings_used.toml and give it as the settings.");
    }
}
