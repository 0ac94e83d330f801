package org.shoal.postprocess.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.shoal.core.region.Arenas;
import org.shoal.core.region.RegionMask;
import org.shoal.core.settings.Settings;
import org.shoal.core.trajectory.Trajectories;
import org.shoal.core.trajectory.VideoFacts;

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
        Arenas arenas = new Arenas(RegionMask.of(
                settings.segmentation().regions(), video.width(), video.height(), video.width(), video.height()));
        Map<Integer, List<Integer>> members = new TreeMap<>();
        for (int animal = 0; animal < all.animals(); animal++) {
            int arena = Arenas.NONE;
            for (int at = animal; at < all.x().length && arena == Arenas.NONE; at += all.animals()) {
                arena = all.source()[at] == Trajectories.SEEN ? arenas.at(all.x()[at], all.y()[at]) : Arenas.NONE;
            }
            members.computeIfAbsent(arena, first -> new ArrayList<>()).add(animal + 1);
        }
        members.remove(Arenas.NONE);
        members.forEach((arena, identities) -> groups.putIfAbsent("Region_" + arena, identities));
        return groups;
    }
}
