package org.shoal.postprocess.quality;

import it.unimi.dsi.fastutil.longs.Long2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.shoal.model.column.FloatColumn;

/**
 * Turns the risks of lasting swaps into probabilities, by the Monte Carlo method.
 *
 * <p>Each draw decides which of the swaps happened, and so which animal each identity follows when. As in the IDF1, an identity then stands
 * for the animal that it follows longest. A position's probability is the share of the draws in which it is on that animal.
 */
final class SwapSimulation {
    /** With this many, the standard error of a probability is at most 0.016. */
    private static final int MAX_DRAWS = 1000;

    /** There are fewer draws if they would make more swaps than this together. The estimate of a long recording needs fewer. */
    private static final double MAX_SWAPS_MADE = 2e6;

    private static final int MIN_DRAWS = 20;

    private static final long SEED = 1;

    private final int animals;
    private final int[] frames;

    /** With the chance {@code risk}, two identities follow each other's animal from a frame on. */
    record Swap(int frame, int identity, int other, double risk) {
        /** In place of the other identity: the first goes on with something that none has followed so far. */
        static final int UNTRACKED = -1;
    }

    /** An identity follows one animal from {@code start} up to {@code end}, which are places in the list of frames. */
    private record Span(int identity, int animal, int start, int end) {}

    /** {@code frames} are the tracked ones, rising. */
    SwapSimulation(int animals, int[] frames) {
        this.animals = animals;
        this.frames = frames;
    }

    /** The probabilities of the tracked frames in turn, each with one for every identity. */
    FloatColumn probabilities(List<Swap> swaps) {
        List<Swap> inOrder =
                swaps.stream().sorted(Comparator.comparingInt(Swap::frame)).toList();

        double expected = inOrder.stream().mapToDouble(Swap::risk).sum();
        int draws = (int) Math.max(MIN_DRAWS, Math.min(MAX_DRAWS, MAX_SWAPS_MADE / expected));
        // Until the last loop, this holds by how many the draws that are wrong exceed those of the frame before.
        FloatColumn column = new FloatColumn(frames.length * animals, 0);
        SplittableRandom random = new SplittableRandom(SEED);
        for (int draw = 0; draw < draws; draw++) {
            List<Span> spans = spans(inOrder, random);
            int[] animalOf = followedLongest(spans);
            for (Span span : spans) {
                if (span.animal != animalOf[span.identity]) {
                    add(column, span.start, span.identity, 1);
                    add(column, span.end, span.identity, -1);
                }
            }
        }
        float[] wrong = new float[animals];
        for (int at = 0; at < column.size(); at++) {
            wrong[at % animals] += column.get(at);
            column.set(at, 1 - wrong[at % animals] / draws);
        }
        return column;
    }

    private void add(FloatColumn column, int place, int identity, int draws) {
        if (place < frames.length) {
            int at = place * animals + identity;
            column.set(at, column.get(at) + draws);
        }
    }

    private List<Span> spans(List<Swap> swaps, SplittableRandom random) {
        List<Span> spans = new ArrayList<>();
        int[] follows = IntStream.range(0, animals).toArray();
        int[] since = new int[animals];
        for (Swap swap : swaps) {
            if (random.nextDouble() < swap.risk) {
                int found = Arrays.binarySearch(frames, swap.frame);
                int place = found < 0 ? -found - 1 : found;
                Span left = new Span(swap.identity, follows[swap.identity], since[swap.identity], place);
                spans.add(left);
                since[swap.identity] = place;
                if (swap.other == Swap.UNTRACKED) {
                    follows[swap.identity] = animals + spans.size();
                } else {
                    spans.add(new Span(swap.other, follows[swap.other], since[swap.other], place));
                    since[swap.other] = place;
                    follows[swap.identity] = follows[swap.other];
                    follows[swap.other] = left.animal;
                }
            }
        }
        for (int identity = 0; identity < animals; identity++) {
            spans.add(new Span(identity, follows[identity], since[identity], frames.length));
        }
        return spans;
    }

    /** Pairs identities with animals greedily, since there are too many draws for an optimal matching. An identity that is left over gets -1. */
    private int[] followedLongest(List<Span> spans) {
        Long2IntLinkedOpenHashMap lengths = new Long2IntLinkedOpenHashMap();
        spans.forEach(span -> lengths.addTo((long) span.animal * animals + span.identity, span.end - span.start));
        List<Long2IntMap.Entry> pairs = new ArrayList<>(lengths.long2IntEntrySet());
        pairs.sort(Comparator.comparingInt(pair -> -pair.getIntValue()));
        int[] animalOf = new int[animals];
        Arrays.fill(animalOf, -1);
        BitSet taken = new BitSet();
        for (Long2IntMap.Entry pair : pairs) {
            int animal = (int) (pair.getLongKey() / animals);
            int identity = (int) (pair.getLongKey() % animals);
            if (animalOf[identity] < 0 && !taken.get(animal)) {
                animalOf[identity] = animal;
                taken.set(animal);
            }
        }
        return animalOf;
    }
}
