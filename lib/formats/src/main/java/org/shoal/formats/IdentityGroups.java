package org.shoal.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.shoal.model.region.RegionMask;
import org.shoal.model.region.RegionPieces;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.VideoFacts;
import org.shoal.settings.Settings;

/** Named sets of identities: those of the settings, and {@code Region_<n>} for each exclusive region with animals. */
public final class IdentityGroups {
    private IdentityGroups() {}

    /** Identities count from 1. */
    public static Map<String, List<Integer>> of(Settings settings, VideoFacts video, Trajectories all) {
        Map<String, List<Integer>> groups =
                new LinkedHashMap<>(settings.output().groups());
        if (!settings.segmentation().exclusiveRegions() || settings.withoutIdentities()) {
            return groups;
        }
        RegionPieces pieces = new RegionPieces(RegionMask.of(
                settings.segmentation().regions(), video.width(), video.height(), video.width(), video.height()));
        Map<Integer, List<Integer>> members = new TreeMap<>();
        for (int animal = 0; animal < all.animals(); animal++) {
            int piece = RegionPieces.NONE;
            for (int at = all.at(0, animal); at < all.at(all.frames(), animal) && piece == RegionPieces.NONE; at++) {
                piece = all.source().get(at) == Trajectories.SEEN
                        ? pieces.at(all.x().get(at), all.y().get(at))
                        : RegionPieces.NONE;
            }
            members.computeIfAbsent(piece, first -> new ArrayList<>()).add(animal + 1);
        }
        members.remove(RegionPieces.NONE);
        members.forEach((piece, identities) -> groups.putIfAbsent("Region_" + piece, identities));
        return groups;
    }
}
