package org.shoal.segmenter.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.arena.Allotment;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.ArenaMap;
import org.shoal.model.blob.Body;
import org.shoal.model.blob.Moments;
import org.shoal.model.math.Statistics;
import org.shoal.segmenter.FrameSegmenter;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.sample.Footage;
import org.shoal.segmenter.sample.FrameSampler;

/**
 * The number of animals, arena by arena. Where there are many, some are always out of sight, but each arena is steady.
 *
 * @param shown what each holds: as given, or as its frames show
 * @param usual what most hold
 */
record ArenaCount(ArenaMap map, int[] shown, int usual, double scale) {
    static ArenaCount of(FrameSampler sampler, Segmenter segmenter, ArenaMap map) {
        Footage footage = sampler.footage();
        List<List<Moments>> frames = footage.map(
                footage.affordable(CountEstimate.COUNTED_FRAMES, CountEstimate.MAX_DECODED_PIXELS),
                () -> {
                    FrameSegmenter frameSegmenter = segmenter.frames(0);
                    return (frame, decoded) -> frameSegmenter.segment(frame, decoded).blobs().stream()
                            .map(blob -> Moments.of(blob.mask()))
                            .toList();
                },
                "Counting the animals",
                sampler.progress());
        double single = Statistics.median(
                frames.stream().flatMap(List::stream).mapToDouble(Moments::area).toArray());
        double scale = Math.sqrt(footage.view().pixelArea());
        int[][] counts = new int[map.arenas().size()][frames.size()];
        for (int frame = 0; frame < frames.size(); frame++) {
            for (Moments blob : frames.get(frame)) {
                counts[at(map, blob, scale)][frame] += Math.max(1, Body.animalsIn(blob.area() / single));
            }
        }
        List<Arena> arenas = segmenter.settings().arenas().counted(map.arenas());
        return new ArenaCount(
                ArenaMap.of(
                        arenas, footage.recording().width(), footage.recording().height()),
                IntStream.range(0, counts.length)
                        .map(arena -> arenas.get(arena).animals().orElse(Allotment.shown(counts[arena])))
                        .toArray(),
                Allotment.usual(counts),
                scale);
    }

    int seen() {
        return Arrays.stream(shown).sum();
    }

    /** How many fewer there are than if each arena without a given number held the usual one. */
    int lacking() {
        return IntStream.range(0, shown.length).map(this::lacking).sum();
    }

    private int lacking(int arena) {
        return map.arenas().get(arena).animals().isPresent() ? 0 : Math.max(0, usual - shown[arena]);
    }

    private static int at(ArenaMap map, Moments blob, double scale) {
        return map.at((blob.x() + 0.5) * scale - 0.5, (blob.y() + 0.5) * scale - 0.5);
    }
}
