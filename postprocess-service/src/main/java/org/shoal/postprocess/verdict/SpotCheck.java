package org.shoal.postprocess.verdict;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.Verdict;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.candidate.Candidate;
import org.shoal.segmenter.candidate.PseudoLabel;
import org.shoal.segmenter.candidate.PseudoLabels.Sighting;

/** Sets the positions in the witness's frames against the animals that it sees there. */
final class SpotCheck {
    /** A position is on a candidate within this share of the candidate's length from its outline, or half a length from its centre. */
    private static final double NEAR_BODY_LENGTHS = 0.2;

    /** A position further than this share of the length from a body's centre is not its centre. */
    private static final double OFF_CENTRE = 0.25;

    /** A candidate with no track counts from this {@link PseudoLabel#likeness}. Reflections and shadows have less. */
    private static final double LIKE_AN_ANIMAL = 0.85;

    private static final double EXCUSED_SHARE = 0.3;

    /** One frame may always be odd. */
    private static final int MIN_FAULTS = 2;

    private final ReferenceDetections witness;
    private final Trajectories tracks;
    private final List<Integer> still;
    private final double wholeArea;
    private final boolean inCrossings;
    private final Tally missed = new Tally();
    private final Tally surplus = new Tally();
    private final Tally heaped = new Tally();
    private final Tally offCentre = new Tally();
    private final Tally astray = new Tally();
    private final IntArrayList shown = new IntArrayList();
    private int positions;
    private int animals;

    /** How often a fault was seen, and where first. */
    private static final class Tally {
        private int count;
        private String first = "";

        void add(int times, int frame, Point place) {
            first = count == 0 && times > 0
                    ? "in frame " + frame + " at " + Finding.place(place.x(), place.y())
                    : first;
            count += times;
        }
    }

    /**
     * @param still the tracks that go nowhere. No candidate can be on them, and they get a finding of their own
     * @param wholeArea from which a tracked blob shows a whole animal
     * @param inCrossings whether the tracks go through crossings
     */
    SpotCheck(
            ReferenceDetections witness,
            Trajectories tracks,
            List<Integer> still,
            IntPredicate isTracked,
            double wholeArea,
            boolean inCrossings) {
        this.inCrossings = inCrossings;
        this.witness = witness;
        this.tracks = tracks;
        this.still = still;
        this.wholeArea = wholeArea;
        witness.labels().sightings().stream()
                .filter(sighting -> isTracked.test(sighting.sample().frame()))
                .sorted(Comparator.comparingInt(sighting -> sighting.sample().frame()))
                .forEach(this::check);
    }

    /** The animals that the witness sees in most of its frames. */
    int usualCount() {
        return shown.isEmpty()
                ? 0
                : (int) Math.round(
                        Statistics.median(shown.intStream().asDoubleStream().toArray()));
    }

    /** Whether the witness sees animals that the tracker lacks. */
    boolean seesUntracked() {
        return isNotable(missed.count, animals);
    }

    /** The one finding that explains most. {@code given} is the number of animals; 0 if identities are not kept. {@code count} says it in words, and {@code whole} that there is no other arena. */
    Finding finding(int given, String count, boolean whole) {
        // A heap's area is too rough a count, unless it says the same in most frames.
        boolean tooFew = given > 0 && usualCount() > given;
        // Among many arenas, the witness itself fails in the dimmest and at some rims.
        boolean excused = !whole && !seesUntracked() && astray.count < EXCUSED_SHARE * positions;
        int wrong = Math.max(missed.count, excused ? 0 : astray.count)
                + surplus.count
                + offCentre.count
                + (tooFew ? heaped.count : 0);
        int all = Math.max(animals, positions);
        if (!isNotable(wrong, all)) {
            return Finding.NONE;
        }
        double spoilt = Math.min(1, (double) wrong / all);
        Tally most = Stream.of(missed, astray, surplus, offCentre, tooFew ? heaped : surplus)
                .reduce((a, b) -> b.count > a.count ? b : a)
                .orElseThrow();
        String share = "In the frames that were checked, " + Finding.percent((double) most.count / all);
        if (most == offCentre) {
            return Finding.of(
                    spoilt,
                    share + " of the positions are off the body's centre, first " + most.first + ".",
                    "A shadow, a reflection or a cable may be part of the blob, or part of the body may be left out. "
                            + Finding.SEE_BLOBS);
        }
        if (tooFew && (most == surplus || most == heaped)) {
            return Finding.of(
                    spoilt,
                    count + ", but most frames show " + usualCount() + " that move alike; one has no track "
                            + most.first + ".",
                    "Correct the number or, if the others are reflections, leave them out with roi_list.");
        }
        if (2 * astray.count >= most.count) {
            // Without an untracked animal beside them, such tracks may be on animals that never move.
            Verdict verdict = seesUntracked() || 2 * astray.count > positions ? Finding.verdict(spoilt) : Verdict.CHECK;
            return Finding.of(
                    verdict,
                    spoilt,
                    "In the frames that were checked, "
                            + Finding.percent((double) astray.count / Math.max(1, positions))
                            + " of the positions are on something unlike the animals that move, first " + astray.first
                            + ".",
                    "Leave that out with roi_list, or change the thresholds. " + Finding.SEE_BLOBS);
        }
        // What shows now and then while every identity is placed may well be a reflection.
        return Finding.of(
                Finding.verdict((double) (wrong - surplus.count) / all),
                spoilt,
                share + " of the animals in view have no track, first " + most.first + ".",
                (most == surplus
                                ? "Check the number of animals. "
                                : "The thresholds miss them, or take several for one. ")
                        + Finding.SEE_BLOBS);
    }

    private static boolean isNotable(int count, int of) {
        return count >= MIN_FAULTS && count >= Finding.CHECK_SHARE * of;
    }

    private void check(Sighting sighting) {
        Sample sample = sighting.sample();
        int frame = sample.frame();
        List<PseudoLabel> candidates = sighting.animals();
        int[] held = new int[candidates.size()];
        double[] distance = new double[candidates.size()];
        int free = 0;
        for (int at = tracks.at(frame, 0); at < tracks.at(frame + 1, 0); at++) {
            if (tracks.source()[at] == Trajectories.MISSING) {
                free++;
                continue;
            }
            positions++;
            Point place = witness.inSample(sample, tracks.x()[at], tracks.y()[at]);
            int candidate = candidateAt(place, candidates);
            if (candidate >= 0) {
                held[candidate]++;
                distance[candidate] =
                        fromCentre(place, candidates.get(candidate).candidate());
            } else {
                free++;
                boolean onPiece = sighting.candidates().stream()
                        .anyMatch(piece -> fromCentre(place, piece) <= 1
                                && witness.labels().mayBePiece(piece));
                astray.add(
                        tracks.area()[at] >= wholeArea && !onPiece && !still.contains(at % tracks.animals()) ? 1 : 0,
                        frame,
                        new Point(tracks.x()[at], tracks.y()[at]));
            }
        }
        int seen = 0;
        for (int i = 0; i < held.length; i++) {
            PseudoLabel candidate = candidates.get(i);
            Point place = witness.inFrame(sample, candidate.candidate());
            boolean needsTrack = candidate.likeness() >= LIKE_AN_ANIMAL && (inCrossings || candidate.isOne());
            int lacking = !needsTrack ? 0 : Math.max(0, candidate.animals() - held[i]);
            int lost = Math.min(lacking, free);
            int spare = held[i] == 0 ? spare(candidate, lacking - lost) : 0;
            int crowded = held[i] > 0 ? lacking - lost : 0;
            free -= lost;
            heaped.add(crowded, frame, place);
            missed.add(lost, frame, place);
            surplus.add(spare, frame, place);
            offCentre.add(held[i] == 1 && candidate.isOne() && distance[i] > OFF_CENTRE ? 1 : 0, frame, place);
            seen += held[i] + lost + spare + crowded;
        }
        animals += seen;
        shown.add(seen);
    }

    /** With every identity placed, what rests may be an object. */
    private int spare(PseudoLabel label, int untracked) {
        return untracked > 0 && witness.labels().rests(label.candidate()) ? 0 : untracked;
    }

    /** The candidate that a place is nearest to, of those that it is on; -1 if none. */
    private static int candidateAt(Point place, List<PseudoLabel> candidates) {
        int best = -1;
        double least = Double.MAX_VALUE;
        for (int i = 0; i < candidates.size(); i++) {
            Candidate candidate = candidates.get(i).candidate();
            double fromCentre = fromCentre(place, candidate);
            double gap = fromCentre > 2 ? Double.MAX_VALUE : candidate.mask().distance(place.x(), place.y());
            if (gap < least
                    && (fromCentre <= 0.5
                            || gap
                                    <= NEAR_BODY_LENGTHS
                                            * candidates.get(i).cluster().length())) {
                least = gap;
                best = i;
            }
        }
        return best;
    }

    /** In lengths of the candidate. */
    private static double fromCentre(Point place, Candidate candidate) {
        return Math.hypot(
                        place.x() - candidate.moments().x(),
                        place.y() - candidate.moments().y())
                / candidate.length();
    }
}
