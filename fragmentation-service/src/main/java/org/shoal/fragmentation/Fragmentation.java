package org.shoal.fragmentation;

import org.jspecify.annotations.Nullable;
import org.shoal.core.BadInputException;
import org.shoal.core.Progress;
import org.shoal.core.blob.BlobTable;
import org.shoal.core.blob.Body;
import org.shoal.core.fragment.Fragments;
import org.shoal.core.fragment.GlobalFragment;
import org.shoal.core.fragment.Kind;
import org.shoal.core.math.Statistics;
import org.shoal.core.settings.Method;
import org.shoal.core.settings.Settings;
import org.shoal.core.video.FrameRate;
import org.shoal.fragmentation.crossing.AnimalCount;
import org.shoal.fragmentation.crossing.AreaModel;
import org.shoal.fragmentation.crossing.CrossingHeuristics;
import org.shoal.fragmentation.crossing.Heaps;
import org.shoal.fragmentation.crossing.Intruders;
import org.shoal.fragmentation.crossing.Sizes;
import org.shoal.fragmentation.graph.LeapChains;
import org.shoal.fragmentation.graph.OverlapChains;
import org.shoal.fragmentation.graph.SpliceNotices;
import org.shoal.platform.job.Attempt;
import org.shoal.platform.job.Job;
import org.shoal.platform.stored.Columns;
import org.shoal.platform.stored.FragmentRecords;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.proto.CrossingSurvey;
import org.shoal.proto.FragmentSummary;
import org.shoal.proto.StoredCrossingExamples;

/** The two steps of fragmentation, before and after the crossing detector. Each starts from the overlap graph. */
final class Fragmentation {
    /** With fewer sure blobs of either kind, the area rule decides. */
    private static final int MIN_EXAMPLES = 10;

    private static final int MAX_EXAMPLES = 1500;

    private final Settings settings;
    private final String video;
    private final SegmentedVideo blobs;
    private final Fragments chains;
    private final Body body;
    private final CrossingHeuristics heuristics;

    Fragmentation(Job job, Progress progress) {
        settings = job.settings();
        video = job.ref().getVideo();
        blobs = new SegmentedVideo(job);
        if (blobs.blobCount() == 0) {
            throw new BadInputException(
                    video
                            + ": the thresholds find no animal in any frame. Check intensity_ths and area_ths with `shoal preview`.");
        }
        Fragments overlaps = OverlapChains.of(blobs, new BlobTable(blobs), settings.animals() == 1, progress);
        body = Sizes.of(AreaModel.measure(overlaps, settings.animals()), overlaps, settings.animals());
        chains = settings.learnsIdentities() && LeapChains.areNeeded(overlaps, body)
                ? LeapChains.of(overlaps.table(), body, progress)
                : overlaps;
        heuristics = new CrossingHeuristics(
                chains, body, settings.animals(), settings.learning().areaTolerance());
    }

    CrossingSurvey survey(Attempt attempt) {
        CrossingSurvey.Builder survey = CrossingSurvey.newBuilder().setBody(FragmentRecords.stored(body));
        int most = settings.method() == Method.CASCADE ? settings.cascade().crossingExamples() : MAX_EXAMPLES;
        int[] singles = Statistics.spread(heuristics.sureSingles(), most);
        int[] crossings = Statistics.spread(heuristics.sureCrossings(), most);
        int[] unsure = heuristics.unsure();
        boolean learnable = Math.min(singles.length, crossings.length) >= MIN_EXAMPLES && unsure.length > 0;
        if (learnable && settings.learning().crossingDetector() && settings.animals() != 1) {
            StoredCrossingExamples examples = StoredCrossingExamples.newBuilder()
                    .addAllSingles(Columns.of(singles))
                    .addAllCrossings(Columns.of(crossings))
                    .addAllUnsure(Columns.of(unsure))
                    .build();
            survey.setExamplesKey(attempt.store("examples", examples));
        }
        return survey.build();
    }

    /** {@code logOdds} are the crossing detector's, if there is one. */
    FragmentSummary fragments(Attempt attempt, float @Nullable [] logOdds) {
        FrameRate rate = new FrameRate(blobs.plan().getFramesPerSecond());
        AnimalCount census = new AnimalCount(
                settings.animals() == 1 ? chains : heuristics.fragments(logOdds), body, settings.animals(), rate);
        census.check(video, settings.learnsIdentities());

        Fragments fragments = new Intruders(
                        new Heaps(census.withoutDebris(), body, settings.animals()).marked(),
                        body,
                        blobs.conditions(),
                        rate)
                .marked();
        return FragmentSummary.newBuilder()
                .addAllNotices(SpliceNotices.of(fragments, rate))
                .setFragmentsKey(attempt.store("fragments", FragmentRecords.stored(fragments)))
                .setBody(FragmentRecords.stored(body))
                .setIndividualFragments((int) fragments.ofKind(Kind.INDIVIDUAL).count())
                .setCrossingFragments((int) fragments.ofKind(Kind.CROSSING).count())
                .addAllGlobalFragmentCores(Columns.of(GlobalFragment.cores(fragments, settings.animals())))
                .build();
    }
}
