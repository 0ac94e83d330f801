package org.shoal.postprocess.verdict;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.shoal.model.FrameRange;
import org.shoal.model.trajectory.Finding;

/** The trials of one check in one arena, and those that went wrong: in all, by identity and by frame. Trials are added in order of time. */
final class Tally {
    /** For a trial that belongs to no identity. */
    static final int NO_IDENTITY = -1;

    /** A stretch of faults goes on through sound trials while it keeps this share of its own faults. */
    private static final double STRETCH_FAULT_SHARE = 0.2;

    private final IntArrayList frames = new IntArrayList();
    private final IntArrayList faults = new IntArrayList();
    private final IntArrayList trials = new IntArrayList();
    private final Int2IntMap faultsOf = new Int2IntOpenHashMap();
    private final Int2ObjectMap<BitSet> faultyEntriesOf = new Int2ObjectOpenHashMap<>();
    private final Int2IntMap trialsOf = new Int2IntOpenHashMap();
    private final List<Finding.Place> places = new ArrayList<>();

    /** Faults out of trials. */
    record Rate(int faults, int trials) {
        double share() {
            return trials == 0 ? 0 : (double) faults / trials;
        }

        /** The lower end of the Wilson score interval that reaches {@code z} standard deviations to each side. */
        double lowerBound(double z) {
            if (faults == 0) {
                return 0;
            }
            double half = z * z / 2;
            return (faults + half - z * Math.sqrt(faults * (1 - share()) + half / 2)) / (trials + 2 * half);
        }
    }

    /** Some frames in which faults are frequent. */
    record Stretch(FrameRange frames, Rate rate) {}

    void add(int frame, int identity, boolean fault) {
        if (frames.isEmpty() || frames.topInt() != frame) {
            frames.add(frame);
            faults.add(0);
            trials.add(0);
        }
        faults.push(faults.popInt() + (fault ? 1 : 0));
        trials.push(trials.popInt() + 1);
        if (identity != NO_IDENTITY) {
            faultsOf.put(identity, faultsOf.get(identity) + (fault ? 1 : 0));
            trialsOf.put(identity, trialsOf.get(identity) + 1);
            if (fault) {
                faultyEntriesOf.computeIfAbsent(identity, first -> new BitSet()).set(frames.size() - 1);
            }
        }
    }

    /** Adds a trial, and if it is a fault, where that is to be seen. */
    void add(Finding.Place place, int identity, boolean fault) {
        add(place.frame(), identity, fault);
        if (fault) {
            showAt(place);
        }
    }

    void showAt(Finding.Place place) {
        places.add(place);
    }

    Rate rate() {
        return rate(0, frames.size());
    }

    Rate rateOf(int identity) {
        return new Rate(faultsOf.get(identity), trialsOf.get(identity));
    }

    /** Those with a fault, the one with most first. */
    List<Integer> identities() {
        return faultsOf.keySet()
                .intStream()
                .filter(identity -> faultsOf.get(identity) > 0)
                .sorted()
                .boxed()
                .sorted(Comparator.comparingInt(identity -> -faultsOf.get((int) identity)))
                .toList();
    }

    /** The middle one of the faults' places. */
    Optional<Finding.Place> place() {
        return places.stream().skip(places.size() / 2).findFirst();
    }

    /**
     * In order of time, by a cumulative sum (CUSUM) over the frames: it rises in a frame with a fault, and falls a little in any other. A
     * stretch starts at a fault, and ends where the sum has its peak.
     */
    List<Stretch> stretches() {
        List<Stretch> stretches = new ArrayList<>();
        int first = 0;
        while (first < frames.size()) {
            int last = first;
            if (faults.getInt(first) > 0) {
                double sum = 0;
                double peak = 0;
                for (int at = first; at < frames.size() && sum >= peak / 2; at++) {
                    sum += (faults.getInt(at) > 0 ? 1 : 0) - STRETCH_FAULT_SHARE;
                    last = sum > peak ? at : last;
                    peak = Math.max(peak, sum);
                }
                stretches.add(new Stretch(
                        new FrameRange(frames.getInt(first), frames.getInt(last) + 1), rate(first, last + 1)));
            }
            first = last + 1;
        }
        return stretches;
    }

    /** The same for one identity that has a fault, whose faults the others' sound trials would dilute. A frame in which it has no trial counts as sound. */
    List<Stretch> stretchesOf(int identity) {
        BitSet faulty = faultyEntriesOf.get(identity);
        Tally own = new Tally();
        for (int entry = faulty.nextSetBit(0); entry < faulty.length(); entry++) {
            own.add(frames.getInt(entry), NO_IDENTITY, faulty.get(entry));
        }
        return own.stretches();
    }

    private Rate rate(int first, int end) {
        return new Rate(
                faults.subList(first, end).intStream().sum(),
                trials.subList(first, end).intStream().sum());
    }
}
