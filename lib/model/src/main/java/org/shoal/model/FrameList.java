package org.shoal.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Frame numbers in words. */
public final class FrameList {
    private static final int SHOWN_RANGES = 12;

    private FrameList() {}

    /** Rising frames as "3, 10-14, 99", cut short if there are many such ranges. */
    public static String describe(List<Integer> frames) {
        return describeRanges(ranges(frames));
    }

    /** The same for ranges that are in order. */
    public static String describeRanges(List<FrameRange> ranges) {
        int more =
                ranges.stream().skip(SHOWN_RANGES).mapToInt(FrameRange::length).sum();
        return ranges.stream()
                        .limit(SHOWN_RANGES)
                        .map(range -> range.start() + (range.length() > 1 ? "-" + (range.end() - 1) : ""))
                        .collect(Collectors.joining(", "))
                + (more > 0 ? " and " + more + " more" : "");
    }

    /** Rising frames as their unbroken ranges. */
    public static List<FrameRange> ranges(List<Integer> frames) {
        List<FrameRange> ranges = new ArrayList<>();
        for (int first = 0, last = 0; last < frames.size(); last++) {
            if (last + 1 == frames.size() || frames.get(last + 1) != frames.get(last) + 1) {
                ranges.add(new FrameRange(frames.get(first), frames.get(last) + 1));
                first = last + 1;
            }
        }
        return ranges;
    }

    /** The same for a set of frames. */
    public static List<FrameRange> ranges(BitSet frames) {
        List<FrameRange> ranges = new ArrayList<>();
        for (int first = frames.nextSetBit(0); first >= 0; first = frames.nextSetBit(frames.nextClearBit(first))) {
            ranges.add(new FrameRange(first, frames.nextClearBit(first)));
        }
        return ranges;
    }

    /** At most {@code limit} ranges that cover these, which are in order and apart. Only the widest gaps stay open. */
    public static List<FrameRange> joined(List<FrameRange> ranges, int limit) {
        if (ranges.size() <= limit) {
            return ranges;
        }
        int[] firsts = IntStream.concat(
                        IntStream.of(0, ranges.size()),
                        IntStream.range(1, ranges.size())
                                .boxed()
                                .sorted(Comparator.comparingInt(
                                        at -> ranges.get(at - 1).end()
                                                - ranges.get(at).start()))
                                .limit(limit - 1L)
                                .mapToInt(Integer::intValue))
                .sorted()
                .toArray();
        return IntStream.range(0, limit)
                .mapToObj(at -> new FrameRange(
                        ranges.get(firsts[at]).start(),
                        ranges.get(firsts[at + 1] - 1).end()))
                .toList();
    }
}
