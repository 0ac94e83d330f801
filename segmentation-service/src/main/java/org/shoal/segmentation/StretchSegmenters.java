package org.shoal.segmentation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.shoal.model.image.Picture;
import org.shoal.proto.StoredRenewal;
import org.shoal.segmenter.Segmenter;

/** The segmenter of each frame, for rising frames. It loads the backgrounds and reference frames of one stretch at a time. Not thread-safe. */
final class StretchSegmenters implements IntFunction<Segmenter> {
    private final List<StoredRenewal> renewals;
    private final Function<String, Picture> backgrounds;
    private Map<Integer, List<StoredRenewal>> applied = Map.of();
    private Segmenter segmenter;
    private int nextChange;

    /** {@code backgrounds} loads the picture under a key. */
    StretchSegmenters(Segmenter planned, List<StoredRenewal> renewals, Function<String, Picture> backgrounds) {
        this.segmenter = planned;
        this.renewals = renewals;
        this.backgrounds = backgrounds;
    }

    @Override
    public Segmenter apply(int frame) {
        if (frame < nextChange) {
            return segmenter;
        }
        nextChange = renewals.stream()
                .mapToInt(StoredRenewal::getFirstFrame)
                .filter(first -> first > frame)
                .min()
                .orElse(Integer.MAX_VALUE);
        SortedMap<Integer, List<StoredRenewal>> wanted = inForce(frame);
        wanted.forEach((scene, own) -> own.stream()
                .dropWhile(applied.getOrDefault(scene, List.of())::contains)
                .forEach(stored -> segmenter =
                        SceneModelRecords.renewal(stored, backgrounds).appliedTo(segmenter)));
        applied = wanted;
        return segmenter;
    }

    /** For each scene, the last renewal of its reference frame, and the last of its background if that comes later. */
    private SortedMap<Integer, List<StoredRenewal>> inForce(int frame) {
        SortedMap<Integer, List<StoredRenewal>> byScene = new TreeMap<>();
        for (StoredRenewal renewal : renewals) {
            if (renewal.getFirstFrame() <= frame) {
                List<StoredRenewal> own = byScene.computeIfAbsent(renewal.getBackdrop(), scene -> new ArrayList<>());
                own.removeIf(earlier -> earlier.getKeepsBackdrop() || !renewal.getKeepsBackdrop());
                own.add(renewal);
            }
        }
        return byScene;
    }
}
