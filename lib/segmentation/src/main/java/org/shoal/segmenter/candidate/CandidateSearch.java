package org.shoal.segmenter.candidate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Mark;
import org.shoal.settings.Settings;

/**
 * One search of all samples for seeds, against given pictures of the arena.
 *
 * @param animals 0 if their number is not known
 * @param noise the standard deviation of a pixel in the noisier samples
 * @param marks in the samples' pixels, before they are levelled
 */
record CandidateSearch(List<PixelStatistics> epochs, View view, int animals, double noise, List<Mark> marks) {
    /** A pixel stands out beyond this many deviations of the picture's noise, and this many times its own unrest. */
    private static final double ABOVE_NOISE = 4;

    private static final double ABOVE_UNREST = 3;

    /** What a user marks may be among the faintest seeds. */
    private static final int MOST_IF_MARKED = 500;

    /** Finds the seeds of one polarity in the samples of one epoch. */
    private interface Finders {
        Function<Sample, List<Candidate>> of(int scene, Polarity polarity);
    }

    static CandidateSearch of(List<PixelStatistics> epochs, View view, int animals, List<Mark> marks) {
        double noise = Statistics.percentile(
                epochs.stream().flatMapToDouble(scene -> scene.noise(view)).toArray(), 75);
        return new CandidateSearch(epochs, view, animals, noise, marks);
    }

    static double faintest(double noise) {
        return Math.max(CandidateFinder.FAINTEST, ABOVE_NOISE * noise);
    }

    PseudoLabels inGrey(List<EmptyArena> arenas, List<Polarity> polarities) {
        return search(arenas, polarities, false, (scene, polarity) -> {
            GreyImage background = arenas.get(scene).picture().grey();
            GreyImage limit = epochs.get(scene).limit(background, polarity, faintest(noise), ABOVE_UNREST);
            CandidateFinder finder = new CandidateFinder(background, limit, polarity, view);
            return sample -> finder.find(sample, most(sample));
        });
    }

    PseudoLabels inColour(List<EmptyArena> arenas) {
        GreyImage black = new GreyImage(view.width(), view.height());
        GreyImage limit = black.copy();
        Arrays.fill(limit.pixels(), (byte) Math.min(254, Chroma.GREY_LEVELS * faintest(noise)));
        CandidateFinder finder = new CandidateFinder(black, limit, Polarity.LIGHTER, view);
        return search(
                arenas,
                List.of(Polarity.LIGHTER),
                true,
                (scene, polarity) -> sample -> finder.find(
                        sample.changed(
                                picture -> Hues.distances(
                                        picture, arenas.get(scene).picture()),
                                sample.shift()),
                        most(sample)));
    }

    /** The marks of a sample, where levelling has moved them. */
    List<Mark> marksIn(Sample sample) {
        return marks.stream()
                .filter(mark -> mark.frame() == sample.frame())
                .map(mark -> new Mark(
                        mark.frame(),
                        mark.x() - sample.shift().x(),
                        mark.y() - sample.shift().y(),
                        mark.animal()))
                .toList();
    }

    private int most(Sample sample) {
        int usual = animals == 0 ? Settings.MAX_ANIMALS : 40 + 3 * animals;
        return marksIn(sample).isEmpty() ? usual : Math.max(usual, MOST_IF_MARKED);
    }

    private PseudoLabels search(List<EmptyArena> arenas, List<Polarity> polarities, boolean byColour, Finders finders) {
        List<Sighting> seen = new ArrayList<>();
        for (int index = 0; index < epochs.size(); index++) {
            int scene = index;
            List<Sample> samples = epochs.get(scene).samples();
            List<List<List<Candidate>>> byPolarity = polarities.parallelStream()
                    .map(polarity -> visited(samples.parallelStream()
                            .map(finders.of(scene, polarity))
                            .toList()))
                    .toList();
            for (int sample = 0; sample < samples.size(); sample++) {
                int at = sample;
                seen.add(new Sighting(
                        samples.get(sample),
                        scene,
                        List.of(),
                        byPolarity.stream()
                                .flatMap(seeds -> seeds.get(at).stream())
                                .toList(),
                        marksIn(samples.get(sample))));
            }
        }
        CandidateClustering kinds = new CandidateClustering(
                seen.stream().map(Sighting::seeds).toList(), animals, Marked.in(seen), Residents.of(arenas, seen));
        return new PseudoLabels(
                kinds.kinds(),
                IntStream.range(0, seen.size())
                        .mapToObj(i -> seen.get(i).of(kinds.sighted().get(i)))
                        .toList(),
                noise,
                arenas,
                byColour);
    }

    /** Tells each seed in how many samples its pixels belong to a seed. */
    private List<List<Candidate>> visited(List<List<Candidate>> seeds) {
        GreyImage visits = new GreyImage(view.width(), view.height());
        byte[] counts = visits.pixels();
        seeds.stream()
                .flatMap(List::stream)
                .forEach(seed -> seed.mask()
                        .forEachPixel((x, y) ->
                                counts[y * view.width() + x] = (byte) Math.min(255, visits.at(x, y) + 1)));
        return seeds.stream()
                .map(ofSample -> ofSample.stream()
                        .map(seed -> seed.visited(seed.mask().mean(visits)))
                        .toList())
                .toList();
    }
}
