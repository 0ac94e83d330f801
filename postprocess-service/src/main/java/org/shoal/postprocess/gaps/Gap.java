package org.shoal.postprocess.gaps;

import java.util.ArrayList;
import java.util.List;

/** The frames from {@code start} up to {@code end} in which an animal's place is not known. */
public record Gap(int animal, int start, int end) {
    @FunctionalInterface
    public interface Known {
        boolean at(int frame, int animal);
    }

    /** All gaps, animal by animal in time order. */
    public static List<Gap> find(int frames, int animals, Known known) {
        List<Gap> gaps = new ArrayList<>();
        for (int animal = 0; animal < animals; animal++) {
            int start = 0;
            for (int frame = 0; frame <= frames; frame++) {
                if (frame == frames || known.at(frame, animal)) {
                    if (frame > start) {
                        gaps.add(new Gap(animal, start, frame));
                    }
                    start = frame + 1;
                }
            }
        }
        return gaps;
    }

    public int length() {
        return end - start;
    }
}
