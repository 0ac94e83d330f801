package org.shoal.fragmentation;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shoal.fragmentation.arena.Walls;
import org.shoal.fragmentation.crossing.AnimalCount;
import org.shoal.fragmentation.crossing.AreaModel;
import org.shoal.fragmentation.crossing.CrossingHeuristics;
import org.shoal.fragmentation.crossing.ForeignObjects;
import org.shoal.fragmentation.crossing.Huddles;
import org.shoal.fragmentation.crossing.Sizes;
import org.shoal.fragmentation.graph.LowFrameRateLinking;
import org.shoal.fragmentation.graph.OverlapChains;
import org.shoal.fragmentation.graph.SingleAnimalLinking;
import org.shoal.fragmentation.graph.SpliceNotices;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.ArenaMap;
import org.shoal.model.arena.Compartment;
import org.shoal.model.arena.Compartments;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.column.IntColumn;
import org.shoal.model.conditions.Conditions;
import org.shoal.model.fragment.CrossingExamples;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.GlobalFragment;
import org.shoal.model.fragment.Kind;
import org.shoal.model.math.Statistics;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.stored.ArenaRecords;
import org.shoal.platform.stored.Columns;
import org.shoal.platform.stored.CrossingRecords;
import org.shoal.platform.stored.FragmentRecords;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.proto.CrossingSurvey;
import org.shoal.proto.FragmentSummary;
import org.shoal.proto.VideoPlan;
import org.shoal.settings.Method;
import org.shoal.settings.Settings;
import org.shoal.video.FrameRate;

/** The two steps of fragmentation, before and after the crossing detector. Each starts from the overlap graph, and goes arena by arena. */
final class Fragmentation {
    /** With fewer sure blobs of either kind, the area rule decides. */
    private static final int MIN_EXAMPLES = 10;

    private static final int MAX_EXAMPLES = 1500;

    private final Settings settings;
    private final String video;
    private final SegmentedVideo blobs;
    private final Body body;

    /** The chains before any are joined. */
    private final Fragments overlaps;

    private final FragmentSummary.Builder summary = FragmentSummary.newBuilder();
    private final Compartments chains;
    private final Map<Compartment, CrossingHeuristics> heuristics = new IdentityHashMap<>();

    Fragmentation(Job job, Progress progress) {
        settings = job.settings();
        video = job.ref().getVideo();
        blobs = new SegmentedVideo(job);
        if (blobs.blobCount() == 0) {
            throw new BadInputException(
                    video
                            + ": the thresholds find no animal in any frame. Check intensity_ths and area_ths with `shoal preview`.");
        }
        overlaps = OverlapChains.of(blobs, new BlobTable(blobs), progress);
        Fragments measured = settings.animals() == 1 ? SingleAnimalLinking.joined(overlaps) : overlaps;
        body = Sizes.of(AreaModel.measure(measured, settings.animals()), measured, settings.animals());
        chains = divided(overlaps).with(part -> {
            if (part.animals() == 1) {
                return SingleAnimalLinking.joined(part.fragments());
            }
            return part.animals() > 1
                            && settings.learnsIdentities()
                            && LowFrameRateLinking.areNeeded(part.fragments(), body)
                    ? LowFrameRateLinking.of(part.fragments().table(), body, progress)
                    : part.fragments();
        });
        chains.parts().stream()
                .filter(part -> part.animals() != 1)
                .forEach(part -> heuristics.put(
                        part,
                        new CrossingHeuristics(
                                part.fragments(),
                                body,
                                part.animals(),
                                settings.learning().areaTolerance())));
    }

    CrossingSurvey survey(Attempt attempt) {
        CrossingSurvey.Builder survey = CrossingSurvey.newBuilder().setBody(FragmentRecords.stored(body));
        int most = settings.method() == Method.CASCADE ? settings.cascade().crossingExamples() : MAX_EXAMPLES;
        int[] singles = Statistics.spread(ofAll(CrossingHeuristics::sureSingles)::stream, most);
        int[] crossings = Statistics.spread(ofAll(CrossingHeuristics::sureCrossings)::stream, most);
        IntColumn unsure = unsure();
        boolean learnable = Math.min(singles.length, crossings.length) >= MIN_EXAMPLES && unsure.size() > 0;
        if (learnable && settings.learning().crossingDetector()) {
            survey.setExamplesKey(CrossingRecords.store(attempt, new CrossingExamples(singles, crossings, unsure)));
        }
        return survey.build();
    }

    /** {@code logOdds} are the crossing detector's, if there is one. */
    FragmentSummary fragments(Attempt attempt, @Nullable FloatColumn logOdds) {
        FrameRate rate = new FrameRate(blobs.plan().getFramesPerSecond());
        FloatColumn oddsOfBlob = logOdds == null ? null : byBlob(logOdds);
        Conditions conditions = blobs.conditions();
        Compartments all = chains.with(part -> {
            AnimalCount census = new AnimalCount(labelled(part, oddsOfBlob), body, part.animals(), rate);
            census.check(video, settings.learnsIdentities() && chains.parts().size() == 1);
            return new ForeignObjects(
                            new Huddles(census.withoutDebris(), body, part.animals()).marked(), body, conditions, rate)
                    .marked();
        });
        Fragments fragments = all.fragments();
        // The chains of an animal that is alone in its arena are joined across any jump, so they show no cut.
        Fragments broken = all.hasGroups() ? fragments : overlaps;
        return summary.clone()
                .addAllNotices(SpliceNotices.of(broken, rate))
                .addAllCuts(SpliceNotices.cuts(broken, rate))
                .setFragmentsKey(FragmentRecords.store(attempt, all))
                .setBody(FragmentRecords.stored(body))
                .setIndividualFragments((int) fragments.ofKind(Kind.INDIVIDUAL).count())
                .setCrossingFragments((int) fragments.ofKind(Kind.CROSSING).count())
                .addAllGlobalFragmentCores(Columns.of(GlobalFragment.cores(fragments, settings.animals())))
                .setAllAlone(settings.learnsIdentities() && !all.hasGroups())
                .build();
    }

    private Fragments labelled(Compartment part, @Nullable FloatColumn oddsOfBlob) {
        CrossingHeuristics own = heuristics.get(part);
        return own == null
                ? part.fragments()
                : own.fragments(
                        oddsOfBlob == null
                                ? null
                                : blob -> oddsOfBlob.get(part.blobs().get(blob)));
    }

    /** From the odds of the unsure blobs, in their order. */
    private FloatColumn byBlob(FloatColumn logOdds) {
        IntColumn unsure = unsure();
        FloatColumn all = FloatColumn.unknown(blobs.blobCount());
        for (int i = 0; i < unsure.size(); i++) {
            all.set(unsure.get(i), logOdds.get(i));
        }
        return all;
    }

    private IntColumn unsure() {
        IntColumn.Builder unsure = new IntColumn.Builder();
        ofAll(CrossingHeuristics::unsure).stream().forEach(unsure);
        return unsure.build();
    }

    /** By the video's numbers. */
    private BitSet ofAll(Function<CrossingHeuristics, IntStream> some) {
        BitSet all = new BitSet();
        heuristics.forEach((part, own) -> some.apply(own).map(part.blobs()::get).forEach(all::set));
        return all;
    }

    /** Arenas that were found stand only if the whole video bears them out. The cascade knows no walls. */
    private Compartments divided(Fragments overlaps) {
        VideoPlan plan = blobs.plan();
        Optional<ArenaMap> given = settings.segmentation().givenArenas(plan.getWidth(), plan.getHeight());
        Optional<ArenaMap> map = given.or(() -> Optional.of(ArenaRecords.arenas(plan.getArenasList()))
                .filter(found -> !found.isEmpty())
                .map(found -> ArenaMap.of(found, plan.getWidth(), plan.getHeight())));
        Arena whole = map.filter(only -> only.arenas().size() == 1)
                .map(only -> only.arenas().get(0))
                .orElse(Arena.whole(plan.getWidth(), plan.getHeight()));
        Compartments one = Compartments.of(overlaps, new int[0], List.of(whole.holding(settings.animals())));
        if (map.isEmpty() || map.get().arenas().size() == 1) {
            return one;
        }
        Walls walls = new Walls(
                overlaps,
                map.get(),
                (double) plan.getWidth() / plan.getSegmentedWidth(),
                (double) plan.getHeight() / plan.getSegmentedHeight());
        if (given.isEmpty() && walls.areOpen()) {
            summary.addNotices(
                    "The picture seems to show several arenas, but animals pass between them, so it is tracked as one.");
            return one;
        }
        Compartments several = walls.compartments(
                settings.segmentation().arenas().counted(map.get().arenas()), body, settings.animals());
        if (settings.runsCascade() && several.hasGroups()) {
            summary.addNotices("The cascade does not support separate arenas, so all arenas are tracked as one.");
            return one;
        }
        if (!walls.passed().isEmpty()) {
            summary.addWarnings("An animal seems to pass a wall of " + String.join(", ", walls.passed())
                    + ". Look at those arenas, or set arenas = [] to track the video as one.");
        }
        return several;
    }
}
