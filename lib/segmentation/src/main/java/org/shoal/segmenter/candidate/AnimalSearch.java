package org.shoal.segmenter.candidate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.background.SampledScenes;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.score.Scorer;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Mark;

/** Finds the animals in frames that were kept for checking a result. There are too few to hold any back. What never
 * moves is taken only on a user's word, so that the check does not repeat the plan's guess. */
public final class AnimalSearch {
    /** The score is taken on this many frames from all over, and on up to as many with their next frames. */
    private static final int SPREAD_FRAMES = 6;

    private AnimalSearch() {}

    /** {@code animals} is 0 if their number is not known. {@code marks} are in the frames' pixels. */
    public static PseudoLabels in(List<Sample> frames, View view, int animals, List<Mark> marks) {
        SampledScenes scenes =
                new SampledScenes(() -> frames, Optional.empty(), view, new SampledScenes.Preparation(false, true));
        List<Sample> levelled = scenes.samples();
        List<Sample> marked =
                levelled.stream().filter(frame -> !frame.own(marks).isEmpty()).toList();
        Scorer scorer = new Scorer(
                IntStream.concat(Statistics.spread(levelled.size(), SPREAD_FRAMES), followed(levelled))
                        .sorted()
                        .distinct()
                        .mapToObj(levelled::get)
                        .toList(),
                marked,
                marks,
                view,
                animals);
        Set<Source> without = marks.stream().anyMatch(Mark::animal)
                ? Set.of()
                : Set.of(Source.INPAINTED_MEDIAN, Source.INPAINTED_EXTREMES);
        return new PseudoLabelSearch(
                        scenes, marked, scorer, new Hints(animals, marks, without), Polarity.ANY, (name, score) -> {})
                .find();
    }

    /** The places in the list of some frames that follow each other in the video. */
    private static IntStream followed(List<Sample> frames) {
        int[] later = IntStream.range(1, frames.size())
                .filter(at -> frames.get(at).frame() == frames.get(at - 1).frame() + 1)
                .toArray();
        return Arrays.stream(Statistics.spread(later, SPREAD_FRAMES)).flatMap(at -> IntStream.of(at - 1, at));
    }
}
