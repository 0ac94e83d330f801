package org.shoal.postprocess.tracks;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shoal.model.arena.Compartment;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Strays;
import org.shoal.model.trajectory.TrackedArena;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.Verdict;
import org.shoal.model.trajectory.Warning;
import org.shoal.postprocess.quality.AccuracyEstimate;

/** Puts the results of a video's arenas together. What is wrong in one arena is said of that arena alone. */
public final class Assembly {
    /** The result is unreliable if arenas with this share of the animals are. */
    private static final double UNRELIABLE_ANIMAL_SHARE = 0.1;

    private static final int MAX_NAMED_ARENAS = 6;

    private final List<Compartment> parts;
    private final List<Tracking> results;

    private Assembly(List<Compartment> parts, List<Tracking> results) {
        this.parts = parts;
        this.results = results;
    }

    /** {@code results} are those of each compartment. {@code shared} is what holds for the whole video. */
    public static Tracking of(
            List<Compartment> parts, List<Tracking> results, QualityReport shared, Tracklets tracklets) {
        Assembly assembly = new Assembly(parts, results);
        List<TrackedArena> arenas = IntStream.range(0, parts.size())
                .mapToObj(index -> new TrackedArena(
                        parts.get(index).arena(),
                        parts.get(index).firstIdentity(),
                        (parts.get(index).animals() == 0 ? QualityReport.NONE : shared)
                                .and(results.get(index).appraisal())
                                .concerns()))
                .toList();
        Tracking only = results.get(0);
        boolean one = parts.size() == 1;
        return new Tracking(
                one ? only.trajectories() : assembly.trajectories(),
                one ? only.strays() : assembly.strays(),
                one ? only.estimatedAccuracy() : assembly.mean(Tracking::estimatedAccuracy),
                one
                        ? only.fractionFound()
                        : assembly.mean(own -> OptionalDouble.of(own.fractionFound()))
                                .orElse(0),
                only.bodyLength(),
                one ? only.doubts() : assembly.doubts(),
                results.stream().flatMap(own -> own.portraits().stream()).toList(),
                shared.and(one ? only.appraisal() : assembly.appraisal()),
                arenas,
                tracklets);
    }

    /** Those of all arenas, numbered in the order in which they begin. */
    public static Tracklets tracklets(List<Compartment> parts, List<Tracking> results) {
        int[] all = new int
                [parts.stream().mapToInt(part -> part.fragmentsOfVideo().length).sum()];
        int count = 0;
        for (int index = 0; index < parts.size(); index++) {
            int[] own = results.get(index).tracklets().ofFragment();
            for (int fragment = 0; fragment < own.length; fragment++) {
                all[parts.get(index).fragmentsOfVideo()[fragment]] =
                        own[fragment] == Tracklets.NONE ? Tracklets.NONE : count + own[fragment];
            }
            count += Arrays.stream(own).max().orElse(0);
        }
        int[] numbers = new int[count + 1];
        int next = 0;
        for (int fragment = 0; fragment < all.length; fragment++) {
            if (all[fragment] != Tracklets.NONE && numbers[all[fragment]] == Tracklets.NONE) {
                numbers[all[fragment]] = ++next;
            }
            all[fragment] = numbers[all[fragment]];
        }
        return new Tracklets(all);
    }

    private Trajectories trajectories() {
        Trajectories all =
                Trajectories.empty(results.get(0).trajectories().frames(), animals(), Postprocessor.AXIS_POINTS);
        IntStream.range(0, parts.size()).parallel().forEach(index -> {
            Compartment part = parts.get(index);
            Trajectories own = results.get(index).trajectories();
            int offset = all.at(0, part.firstIdentity());
            all.copy(own, 0, offset, own.size());
            own.forEachFound(at -> {
                int fragment = own.fragment().get(at);
                all.fragment().set(offset + at, fragment < 0 ? -1 : part.fragmentsOfVideo()[fragment]);
            });
        });
        return all;
    }

    private Strays strays() {
        return Strays.merged(IntStream.range(0, parts.size())
                .mapToObj(index ->
                        results.get(index).strays().renumbered(parts.get(index).fragmentsOfVideo()))
                .toList());
    }

    private List<Doubt> doubts() {
        return AccuracyEstimate.ranked(IntStream.range(0, parts.size())
                .boxed()
                .flatMap(index -> results.get(index).doubts().stream()
                        .map(doubt -> new Doubt(
                                doubt.frame(),
                                doubt.endFrame(),
                                doubt.identities().stream()
                                        .map(identity -> parts.get(index).firstIdentity() + identity)
                                        .toList(),
                                doubt.reason(),
                                doubt.cost()))));
    }

    /** Over the animals. */
    private OptionalDouble mean(Function<Tracking, OptionalDouble> figure) {
        return results.stream()
                .flatMapToDouble(own -> IntStream.range(0, own.trajectories().animals())
                        .boxed()
                        .flatMapToDouble(animal -> figure.apply(own).stream()))
                .average();
    }

    private QualityReport appraisal() {
        int[] doubted = IntStream.range(0, parts.size())
                .filter(index -> !results.get(index).appraisal().concerns().isEmpty())
                .toArray();
        IntArrays.mergeSort(doubted, (a, b) -> verdict(b).compareTo(verdict(a)));
        int spoilt = Arrays.stream(doubted)
                .filter(index -> verdict(index) == Verdict.UNRELIABLE)
                .map(index -> parts.get(index).animals())
                .sum();
        Verdict worst = spoilt >= UNRELIABLE_ANIMAL_SHARE * animals() ? Verdict.UNRELIABLE : Verdict.CHECK;
        List<Warning> concerns = new ArrayList<>();
        for (int index : Arrays.copyOf(doubted, Math.min(MAX_NAMED_ARENAS, doubted.length))) {
            Warning gravest = results.get(index).appraisal().concerns().get(0);
            concerns.add(new Warning(
                    verdict(index) == Verdict.UNRELIABLE ? worst : Verdict.CHECK,
                    "In " + parts.get(index).arena().name() + ": " + gravest.reason(),
                    gravest.advice()));
        }
        if (doubted.length > MAX_NAMED_ARENAS) {
            concerns.add(new Warning(
                    Verdict.CHECK,
                    (doubted.length - MAX_NAMED_ARENAS) + " more arenas need a look: "
                            + names(Arrays.stream(doubted).skip(MAX_NAMED_ARENAS)) + ".",
                    "The report and session.json give each arena's verdict."));
        }
        return new QualityReport(
                concerns,
                notices(),
                results.stream()
                        .flatMap(own -> own.appraisal().findings().stream())
                        .toList());
    }

    private List<String> notices() {
        List<String> notices = new ArrayList<>();
        notices.add("The video is tracked as " + parts.size() + " arenas, "
                + parts.get(0).arena().name() + " to "
                + parts.get(parts.size() - 1).arena().name() + ".");
        String empty = names(IntStream.range(0, parts.size())
                .filter(index -> parts.get(index).animals() == 0));
        if (!empty.isEmpty()) {
            notices.add("No animal is tracked in " + empty + ".");
        }
        IntStream.range(0, parts.size())
                .boxed()
                .flatMap(index -> results.get(index).appraisal().notices().stream()
                        .map(notice -> "In " + parts.get(index).arena().name() + ": " + notice))
                .limit(2 * MAX_NAMED_ARENAS)
                .forEach(notices::add);
        return notices;
    }

    private Verdict verdict(int index) {
        return results.get(index).appraisal().verdict();
    }

    private String names(IntStream indices) {
        return indices.mapToObj(index -> parts.get(index).arena().name()).collect(Collectors.joining(", "));
    }

    private int animals() {
        return results.stream().mapToInt(own -> own.trajectories().animals()).sum();
    }
}
