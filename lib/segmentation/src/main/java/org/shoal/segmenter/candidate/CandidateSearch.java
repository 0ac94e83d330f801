package org.shoal.segmenter.candidate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.segmenter.background.PixelStatistics;
import org.shoal.segmenter.background.SampledScenes;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Settings;

/** The candidates of any levelled frame against one proposed background. Each frame is searched once. Thread-safe. */
final class CandidateSearch {
    /** A pixel stands out beyond this many times its own unrest. */
    private static final double MIN_UNREST_MULTIPLE = 3;

    /** A frame keeps this many candidates of each polarity, and three more for each animal. */
    private static final int SPARE_CANDIDATES = 24;

    /** A marked frame keeps this many, since what a user marks may be among the faintest. */
    private static final int MARKED_FRAME_CANDIDATES = 500;

    private final BackgroundProposal background;
    private final List<List<CandidateFinder>> finders;
    private final Hints hints;
    private final MarkedCandidates marked;
    private final Map<Sample, List<Candidate>> found = new ConcurrentHashMap<>();

    /**
     * @param faintest the grey levels that noise alone stays below
     * @param markedFrames the levelled frames in which the hints have points
     */
    CandidateSearch(
            BackgroundProposal background,
            SampledScenes sampled,
            List<Polarity> polarities,
            double faintest,
            Hints hints,
            List<Sample> markedFrames) {
        List<PixelStatistics> scenes = sampled.scenes();
        this.background = background;
        View view = sampled.view();
        this.hints = hints;
        this.finders = IntStream.range(0, scenes.size())
                .mapToObj(scene -> background.byColour()
                        ? List.of(byDistance(view, faintest))
                        : polarities.parallelStream()
                                .map(polarity -> {
                                    GreyImage grey = background
                                            .against(polarity)
                                            .get(scene)
                                            .grey();
                                    return new CandidateFinder(
                                            grey,
                                            scenes.get(scene).limit(grey, polarity, faintest, MIN_UNREST_MULTIPLE),
                                            polarity,
                                            view);
                                })
                                .toList())
                .toList();
        this.marked = MarkedCandidates.in(markedFrames, hints.marks(), this::in);
    }

    MarkedCandidates marked() {
        return marked;
    }

    BackgroundProposal background() {
        return background;
    }

    List<Candidate> in(Sample sample) {
        List<Candidate> known = found.get(sample);
        if (known != null) {
            return known;
        }
        GreyImage image = background.byColour()
                ? sample.picture().distances(background.lighter().get(sample.scene()))
                : sample.image();
        List<Candidate> candidates = finders.get(sample.scene()).stream()
                .flatMap(finder -> finder.find(image, kept(sample)).stream())
                .toList();
        found.put(sample, candidates);
        return candidates;
    }

    private int kept(Sample sample) {
        int usual = hints.animals() == 0 ? Settings.MAX_ANIMALS : SPARE_CANDIDATES + 3 * hints.animals();
        return sample.own(hints.marks()).isEmpty() ? usual : Math.max(usual, MARKED_FRAME_CANDIDATES);
    }

    private static CandidateFinder byDistance(View view, double faintest) {
        GreyImage black = new GreyImage(view.width(), view.height());
        GreyImage limit = black.copy();
        Arrays.fill(limit.pixels(), (byte) Math.min(254, Chroma.GREY_LEVELS * faintest));
        return new CandidateFinder(black, limit, Polarity.LIGHTER, view);
    }
}
