package org.shoal.postprocess.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.trajectory.Doubt;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.gaps.Occupancy;

/** What to expect of a whole result: its accuracy, and the moments at which it most likely went wrong. */
public final class AccuracyEstimate {

    private static final int MAX_DOUBTS = 500;

    /** Doubts that are expected to spoil fewer positions are not listed. */
    private static final double MIN_COST = 0.2;

    private final Occupancy occupancy;
    private final Body body;
    private final Evidence evidence;

    /** For each frame: the animals with no position, and how many of them its blobs have room for. */
    private final int[] absent;

    private final int[] missed;

    public AccuracyEstimate(Occupancy occupancy, Body body, Evidence evidence) {
        this.occupancy = occupancy;
        this.body = body;
        this.evidence = evidence;

        absent = new int[occupancy.frames()];
        missed = new int[occupancy.frames()];
        occupancy.fragments().table().frames().forEach(frame -> {
            for (int animal = 0; animal < occupancy.animals(); animal++) {
                absent[frame] += isPlaced(frame, animal) ? 0 : 1;
            }
            missed[frame] = absent[frame] == 0
                    ? 0
                    : Math.min(
                            absent[frame],
                            occupancy
                                    .fragments()
                                    .table()
                                    .blobsIn(frame)
                                    .map(this::vacancies)
                                    .sum());
        });
    }

    /** The expected IDF1: twice the positions expected to be right, over those reported plus those that should be. */
    public double estimatedAccuracy() {
        DoubleSummaryStatistics right = new DoubleSummaryStatistics();
        evidence.probability().forEachWritten(cell -> {
            if (!Float.isNaN(evidence.probability().get(cell))) {
                right.accept(evidence.probability().get(cell));
            }
        });
        long reported = right.getCount();
        return reported == 0
                ? 0
                : 2
                        * right.getSum()
                        / (2 * reported + Arrays.stream(missed).asLongStream().sum());
    }

    /** The most costly first. */
    public List<Doubt> doubts() {
        Fragments fragments = occupancy.fragments();
        List<Doubt> doubts = new ArrayList<>(evidence.doubts());

        for (Gap gap : occupancy.gaps(this::isPlaced)) {
            double cost = fragments
                    .table()
                    .frames(gap.start(), gap.end())
                    .mapToDouble(frame -> (double) missed[frame] / absent[frame])
                    .sum();
            if (cost >= 1) {
                doubts.add(new Doubt(
                        gap.start(),
                        gap.end(),
                        List.of(gap.animal()),
                        "is lost while an animal in view has no identity",
                        cost));
            }
        }
        return ranked(doubts.stream());
    }

    /** Those that are worth listing, the most costly first. */
    public static List<Doubt> ranked(Stream<Doubt> doubts) {
        return doubts.filter(doubt -> doubt.cost() >= MIN_COST)
                .sorted(Comparator.comparingDouble(Doubt::cost).reversed())
                .limit(MAX_DOUBTS)
                .toList();
    }

    private boolean isPlaced(int frame, int animal) {
        return !Float.isNaN(evidence.probability().get(occupancy.cell(frame, animal)));
    }

    private int vacancies(int blob) {
        Fragments fragments = occupancy.fragments();
        int expected = fragments.kind(fragments.of(blob)) == Kind.DEBRIS ? 0 : body.animalsIn(fragments.table(), blob);
        return Math.max(0, expected - occupancy.occupants(blob));
    }
}
