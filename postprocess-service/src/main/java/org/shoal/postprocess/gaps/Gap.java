package org.shoal.postprocess.gaps;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The frames from {@code start} up to {@code end} in which an animal's place is not known. */
public record Gap(int animal, int start, int end) {
    @FunctionalInterface
    public interface Known {
        boolean at(int frame, int animal);
    }

    /** All gaps, animal by animal in time order. No place is known in a frame that is not among the rising {@code candidates}. */
    public static List<Gap> find(int frames, IntStream candidates, int animals, Known known) {
        List<Gap> gaps = new ArrayList<>();
        int[] starts = new int[animals];
        // Frame by frame, since blobs are stored in that order.
        IntStream.concat(candidates, IntStream.of(frames)).forEachOrdered(frame -> {
            for (int animal = 0; animal < animals; animal++) {
                if (frame == frames || known.at(frame, animal)) {
                    if (frame > starts[animal]) {
                        gaps.add(new Gap(animal, starts[animal], frame));
                    }
                    starts[animal] = frame + 1;
                }
            }
        });
        gaps.sort(Comparator.comparingInt(Gap::animal));
        return gaps;
    }

    public int length() {
        return end - start;
    }
}
