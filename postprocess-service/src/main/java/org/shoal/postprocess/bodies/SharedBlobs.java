package org.shoal.postprocess.bodies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shoal.model.blob.Shapes;
import org.shoal.postprocess.gaps.Occupancy;

/** Sorts the blobs that hold several animals into runs, none of which takes a {@link Forecast} from another. */
final class SharedBlobs {
    private SharedBlobs() {}

    record Shared(int frame, int blob) {}

    /** Those of one block. Each run is in the order of a pass in this direction. */
    static List<List<Shared>> inRuns(Occupancy occupancy, Shapes block, int direction) {
        Map<Shared, List<Shared>> runOf = new LinkedHashMap<>();
        for (int i = 0; i < block.frameCount(); i++) {
            int frame = direction > 0 ? block.firstFrame() + i : block.endFrame() - 1 - i;
            for (int animal = 0; animal < occupancy.animals(); animal++) {
                if (occupancy.blob(frame, animal) == Occupancy.NONE || occupancy.isAlone(frame, animal)) {
                    continue;
                }
                Shared shared = new Shared(frame, occupancy.blob(frame, animal));
                runOf.computeIfAbsent(shared, first -> new ArrayList<>(List.of(first)));
                for (int back = 1; back <= Math.min(i, Forecast.MEMORY_FRAMES); back++) {
                    int before = frame - back * direction;
                    join(runOf, shared, new Shared(before, occupancy.blob(before, animal)));
                }
            }
        }
        return runOf.entrySet().stream()
                .filter(entry -> entry.getValue().get(0).equals(entry.getKey()))
                .map(entry -> entry.getValue().stream()
                        .sorted(Comparator.comparingInt(shared -> direction * shared.frame()))
                        .toList())
                .toList();
    }

    private static void join(Map<Shared, List<Shared>> runOf, Shared one, Shared other) {
        List<Shared> first = runOf.getOrDefault(one, List.of());
        List<Shared> second = runOf.getOrDefault(other, List.of());
        List<Shared> longer = first.size() >= second.size() ? first : second;
        List<Shared> shorter = first.size() >= second.size() ? second : first;
        if (!shorter.isEmpty() && !shorter.get(0).equals(longer.get(0))) {
            longer.addAll(shorter);
            shorter.forEach(shared -> runOf.put(shared, longer));
        }
    }
}
