package org.shoal.model;

import java.util.ArrayList;
import java.util.List;

/** Frame numbers in words. */
public final class FrameList {
    private static final int SHOWN_RANGES = 12;

    private FrameList() {}

    /** Rising frames as "3, 10-14, 99", cut short if there are many such ranges. */
    public static String describe(List<Integer> frames) {
        List<String> ranges = new ArrayList<>();
        int first = 0;
        while (first < frames.size() && ranges.size() < SHOWN_RANGES) {
            int last = first;
            while (last + 1 < frames.size() && frames.get(last + 1) == frames.get(last) + 1) {
                last++;
            }
            ranges.add(frames.get(first) + (last > first ? "-" + frames.get(last) : ""));
            first = last + 1;
        }
        return String.join(", ", ranges) + (first < frames.size() ? " and " + (frames.size() - first) + " more" : "");
    }
}
