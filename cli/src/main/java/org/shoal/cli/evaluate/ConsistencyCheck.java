package org.shoal.cli.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A second video that is made from a tracked one, and whose truth follows from the first one's tracks. None needs labels. */
enum ConsistencyCheck {
    /** Three stretches are cut out, so that only looks carry the identities across. */
    CUT,
    /** The video is played backwards. */
    BACKWARDS,
    /** The animals' mirror images are laid over the video, which doubles their number. */
    MIRROR;

    /** The video is divided into this many parts, and every third is cut out. */
    private static final int PARTS = 11;

    /** For each frame of the second video, that of the first. {@code tracked} are the first one's frames in order. */
    int[] frames(int[] tracked) {
        return switch (this) {
            case CUT ->
                IntStream.range(0, tracked.length)
                        .filter(at -> (long) at * PARTS / tracked.length % 3 != 2)
                        .map(at -> tracked[at])
                        .toArray();
            case BACKWARDS ->
                IntStream.range(0, tracked.length)
                        .map(at -> tracked[tracked.length - 1 - at])
                        .toArray();
            case MIRROR -> tracked;
        };
    }

    int animals(int first) {
        return this == MIRROR ? 2 * first : first;
    }

    /** Where the animals are in the second video, which has these {@code frames} and is {@code width} pixels wide. */
    Truth truth(Truth first, int[] frames, int width) {
        Map<Integer, List<Truth.Sighting>> byFrame =
                first.sightings().stream().collect(Collectors.groupingBy(Truth.Sighting::frame));
        List<Truth.Sighting> sightings = new ArrayList<>();
        for (int frame = 0; frame < frames.length; frame++) {
            for (Truth.Sighting one : byFrame.getOrDefault(frames[frame], List.of())) {
                sightings.add(new Truth.Sighting(frame, one.animal(), one.x(), one.y(), one.touching(), one.partial()));
                if (this == MIRROR) {
                    sightings.add(new Truth.Sighting(
                            frame,
                            first.animals() + one.animal(),
                            width - 1 - one.x(),
                            one.y(),
                            one.touching(),
                            one.partial()));
                }
            }
        }
        return new Truth(animals(first.animals()), sightings);
    }

    String describe() {
        return name().toLowerCase(Locale.ROOT);
    }
}
