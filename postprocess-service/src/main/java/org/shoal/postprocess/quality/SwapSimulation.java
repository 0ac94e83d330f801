package org.shoal.postprocess.quality;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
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
    private static final int DRAWS = 1000;

    /** Smaller risks are not drawn, which spares most encounters. */
    private static final double MIN_RISK = 1e-6;

    private static final long SEED = 1;

    private final int animals;
    private final int[] frames;

    /** With the chance {@code risk}, an identity changes places with any one of the {@code others} from a frame on. */
    record Swap(int frame, int identity, List<Integer> others, double risk) {}

    /** An identity follows one animal from {@code start} up to {@code end}, which are places in the list of frames. */
    private record Span(int identity, int animal, int start, int end) {}

    /** {@code frames} are the tracked ones, rising. */
    SwapSimulation(int animals, int[] frames) {
        this.animals = animals;
        this.frames = frames;
    }

    /** The probabilities of the tracked frames in turn, each with one for every identity. */
    FloatColumn probabilities(List<Swap> swaps) {
        List<Swap> inOrder = swaps.stream()
                .filter(swap -> swap.risk >= MIN_RISK && !swap.others.isEmpty())
                .sorted(Comparator.comparingInt(Swap::frame))
                .toList();
        // Until the last loop, this holds by how many the draws that are wrong exceed those of the frame before.
        FloatColumn column = new FloatColumn(frames.length * animals, 0);
        SplittableRandom random = new SplittableRandom(SEED);
        for (int draw = 0; draw < DRAWS; draw++) {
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
            column.set(at, 1 - wrong[at % animals] / DRAWS);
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
                int one = swap.identity;
                int other = swap.others.get(random.nextInt(swap.others.size()));
                int found = Arrays.binarySearch(frames, swap.frame);
                int place = found < 0 ? -found - 1 : found;
                Span ofOne = new Span(one, follows[one], since[one], place);
                Span ofOther = new Span(other, follows[other], since[other], place);
                spans.add(ofOne);
                spans.add(ofOther);
                follows[one] = ofOther.animal;
                follows[other] = ofOne.animal;
                since[one] = place;
                since[other] = place;
            }
        }
        for (int identity = 0; identity < animals; identity++) {
            spans.add(new Span(identity, follows[identity], since[identity], frames.length));
        }
        return spans;
    }

    /** Pairs identities with animals greedily, since there are too many draws for an optimal matching. An identity that is left over gets -1. */
    private int[] followedLongest(List<Span> spans) {
        Int2IntLinkedOpenHashMap lengths = new Int2IntLinkedOpenHashMap();
        spans.forEach(span -> lengths.addTo(span.identity * animals + span.animal, span.end - span.start));
        List<Int2IntMap.Entry> pairs = new ArrayList<>(lengths.int2IntEntrySet());
        pairs.sort(Comparator.comparingInt(pair -> -pair.getIntValue()));
        int[] animalOf = new int[animals];
        Arrays.fill(animalOf, -1);
        BitSet taken = new BitSet();
        for (Int2IntMap.Entry pair : pairs) {
            int identity = pair.getIntKey() / animals;
            int animal = pair.getIntKey() % animals;
            if (animalOf[identity] < 0 && !taken.get(animal)) {
                animalOf[identity] = animal;
                taken.set(animal);
            }
        }
        return animalOf;
    }
}
