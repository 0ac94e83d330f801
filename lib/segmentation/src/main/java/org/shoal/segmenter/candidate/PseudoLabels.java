package org.shoal.segmenter.candidate;

import java.util.List;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.score.MotionMap;
import org.shoal.segmenter.score.Score;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Mark;

/**
 * The animals in the sampled frames, as {@link PseudoLabelSearch} has found them.
 *
 * @param clusters what they look like; none if nothing stands out
 * @param noise the standard deviation of a pixel in the noisier samples
 * @param backgrounds for each scene, its {@link MaskedMedian}
 * @param byColour whether they were taken by their distance in colour, so that all are light on a floor of 0
 * @param score theirs, on the held-back frames
 */
public record PseudoLabels(
        List<AppearanceCluster> clusters,
        List<Sighting> sightings,
        double noise,
        List<Picture> backgrounds,
        boolean byColour,
        Score score) {
    /** A candidate whose place is taken in more than this share of the samples may be at rest. */
    private static final double RESTING_SHARE = 0.2;

    /** A pixel stands out beyond this many deviations of the picture's noise. */
    private static final double MIN_NOISE_DEVIATIONS = 4;

    /**
     * What one sample shows.
     *
     * @param animals the likeliest first. There may be more than the number that was given
     * @param candidates all that stands out, animals or not
     * @param marks a user's, where the levelled sample has them
     */
    public record Sighting(Sample sample, List<PseudoLabel> animals, List<Candidate> candidates, List<Mark> marks) {
        public int scene() {
            return sample.scene();
        }

        /** The likeliest labels that together hold this many animals; all, if that is 0. */
        public List<PseudoLabel> likeliest(int count) {
            int taken = 0;
            for (int held = 0; taken < animals.size() && (count == 0 || held < count); taken++) {
                held += animals.get(taken).animals();
            }
            return animals.subList(0, taken);
        }

        /** The animals, with a huddle counted by its area. */
        public int count() {
            return animals.stream().mapToInt(PseudoLabel::animals).sum();
        }
    }

    /** Whether many samples have a candidate of the same polarity at its place. */
    static boolean rests(Candidate candidate, List<Sighting> sightings) {
        return sightings.stream()
                        .filter(sighting -> sighting.candidates.stream()
                                .anyMatch(other -> other.polarity() == candidate.polarity()
                                        && 2 * other.mask().overlap(candidate.mask()) > candidate.area()))
                        .count()
                > RESTING_SHARE * sightings.size();
    }

    public List<Polarity> polarities() {
        return clusters.stream().map(AppearanceCluster::polarity).distinct().toList();
    }

    /** The number of animals that this percentage of the samples do not exceed. */
    public double count(double percent) {
        return Statistics.percentile(
                sightings.stream().mapToDouble(Sighting::count).toArray(), percent);
    }

    /** The grey levels that noise alone stays below. */
    public double faintest() {
        return faintest(noise);
    }

    static double faintest(double noise) {
        return Math.max(MotionMap.MIN_CHANGE_LEVELS, MIN_NOISE_DEVIATIONS * noise);
    }
}
