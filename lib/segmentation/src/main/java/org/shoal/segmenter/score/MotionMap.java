package org.shoal.segmenter.score;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.image.Mask;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.segmenter.score.FrameDifferencing.Difference;
import org.shoal.video.Frame;

/**
 * What changes from each of some frames to the next, by {@link FrameDifferencing}, which is evidence about any segmentation. Immutable.
 *
 * <p>A changed cell's energy is the square of its change beyond the noise. A cell that changes in many pairs is weighed
 * down by the square of their number, so a clock or a curtain adds up to little.
 */
public final class MotionMap {
    /** Codecs alone change a still picture by nearly this many grey levels. */
    public static final int MIN_CHANGE_LEVELS = 8;

    /** A pair with more changed cells than this percentile of the pairs is weighed down to it, so that a passing hand does not outweigh the animals. */
    private static final double MAX_PAIR_PERCENTILE = 75;

    /** What passes through a cell changes it in this many pairs: when it comes, and when it goes. */
    private static final double PASSING_CHANGES = 2;

    private final FrameDifferencing grid;

    /** In how many pairs each cell changes. */
    private final int[] changes;

    /** For each pair, the cells that change. */
    private final List<BitSet> changed;

    /** For each pair, the same cells in rising order, with the sum of the energies before each. */
    private final List<Energies> energies;

    private final double total;

    private record Energies(int[] cells, double[] before) {
        double sum() {
            return before[cells.length];
        }
    }

    /** The changed cells of one pair that lie at a blob, as the start and end of each stretch of them. */
    record Cover(int pair, int[] stretches) {}

    /** The frames are levelled, and in order of time. Two that show different scenes are not compared. */
    public MotionMap(List<Sample> frames, View view) {
        grid = new FrameDifferencing(view);
        List<Picture> shrunk = frames.parallelStream()
                .map(frame -> Frame.of(frame.picture()).shrunk(grid.cell()))
                .toList();
        List<Difference> pairs = IntStream.range(1, frames.size())
                .parallel()
                .mapToObj(later ->
                        frames.get(later - 1).scene() == frames.get(later).scene()
                                ? grid.between(shrunk.get(later - 1), shrunk.get(later))
                                : Difference.NONE)
                .toList();
        changes = new int[grid.columns() * grid.rows()];
        pairs.forEach(pair -> Arrays.stream(pair.cells()).forEach(at -> changes[at]++));
        changed = pairs.stream()
                .map(pair -> Arrays.stream(pair.cells()).collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        double most = Statistics.percentile(
                pairs.stream()
                        .mapToDouble(pair -> pair.cells().length)
                        .filter(cells -> cells > 0)
                        .toArray(),
                MAX_PAIR_PERCENTILE);
        energies = pairs.stream()
                .map(pair -> energies(pair, Math.min(1, most / pair.cells().length)))
                .toList();
        total = energies.stream().mapToDouble(Energies::sum).sum();
    }

    /** The cells that change, summed over the pairs. */
    public int changedCells() {
        return changed.stream().mapToInt(BitSet::cardinality).sum();
    }

    /** The share of a mask's pixels that change in any pair. */
    public double stirring(Mask mask) {
        return grid.mean(mask, at -> changes[at] > 0 ? 1 : 0);
    }

    /** The share of them that change from the frame before a frame, or to the one after it, each by its {@link #novelty}. */
    double moving(Mask mask, int frame) {
        return grid.mean(
                mask,
                at -> (frame > 0 && changed.get(frame - 1).get(at))
                                || (frame < changed.size() && changed.get(frame).get(at))
                        ? novelty(at)
                        : 0);
    }

    /** The change into a frame and out of it that lies at a blob. */
    List<Cover> covers(Mask mask, int frame, int thickness) {
        int[] stretches = grid.stretches(mask, thickness);
        return IntStream.range(Math.max(0, frame - 1), Math.min(energies.size(), frame + 1))
                .mapToObj(pair -> new Cover(
                        pair,
                        Arrays.stream(stretches)
                                .map(at -> Statistics.countBelow(energies.get(pair).cells, at))
                                .toArray()))
                .toList();
    }

    /**
     * The share of the energy that is covered; 1 if nothing moves.
     *
     * @param prior an energy, in pixels times squared grey levels, that counts as explained besides
     */
    double explained(List<Cover> covers, double prior) {
        List<BitSet> covered = energies.stream().map(pair -> new BitSet()).toList();
        for (Cover cover : covers) {
            for (int start = 0; start < cover.stretches.length; start += 2) {
                covered.get(cover.pair).set(cover.stretches[start], cover.stretches[start + 1]);
            }
        }
        double explained = 0;
        for (int pair = 0; pair < covered.size(); pair++) {
            BitSet cells = covered.get(pair);
            double[] before = energies.get(pair).before;
            for (int start = cells.nextSetBit(0); start >= 0; start = cells.nextSetBit(cells.nextClearBit(start))) {
                explained += before[cells.nextClearBit(start)] - before[start];
            }
        }
        double besides = prior / (grid.cell() * grid.cell());
        return total == 0 ? 1 : (explained + besides) / (total + besides);
    }

    private Energies energies(Difference pair, double weight) {
        double[] before = new double[pair.cells().length + 1];
        for (int at = 0; at < pair.cells().length; at++) {
            double level = (double) pair.excess()[at] / changes[pair.cells()[at]];
            before[at + 1] = before[at] + weight * level * level;
        }
        return new Energies(pair.cells(), before);
    }

    /** 1 for a cell that something passes through, and less for one that keeps changing. */
    private double novelty(int at) {
        return Math.min(1, PASSING_CHANGES / changes[at]);
    }
}
