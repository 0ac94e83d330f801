package org.shoal.segmentation;

import java.util.List;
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
    private final SortedMap<Integer, String> loaded = new TreeMap<>();
    private final SortedMap<Integer, String> loadedReferences = new TreeMap<>();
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
        nextChange = Integer.MAX_VALUE;
        SortedMap<Integer, String> wanted = new TreeMap<>();
        SortedMap<Integer, String> wantedReferences = new TreeMap<>();
        for (StoredRenewal renewal : renewals) {
            if (renewal.getFirstFrame() <= frame) {
                wanted.put(renewal.getBackdrop(), renewal.getBackgroundKey());
                if (!renewal.getKeepsBackdrop()) {
                    wantedReferences.put(renewal.getBackdrop(), renewal.getBackgroundKey());
                }
            } else {
                nextChange = Math.min(nextChange, renewal.getFirstFrame());
            }
        }
        wantedReferences.forEach((scene, key) -> {
            if (!key.equals(loadedReferences.put(scene, key))) {
                segmenter = segmenter.levelledTo(scene, backgrounds.apply(key).grey());
            }
        });
        wanted.forEach((scene, key) -> {
            if (!key.equals(loaded.put(scene, key))) {
                segmenter = segmenter.over(scene, backgrounds.apply(key));
            }
        });
        return segmenter;
    }
}
