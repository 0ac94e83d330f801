package org.shoal.postprocess.verdict;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.ArenaMap;
import org.shoal.model.evidence.FrameEvidence;
import org.shoal.model.evidence.RegionProperties;
import org.shoal.model.region.Box;
import org.shoal.postprocess.tracks.SegmentedFrames;
import org.shoal.settings.Mark;

/** Takes out of the evidence what says nothing about the animals, and shares the rest out among the arenas. */
record EvidenceFilter(SegmentedFrames frames) {
    /** An animal gets at most this many of its lengths in a second, so what is further from the last sample's changes has flashed up. */
    private static final double MAX_LENGTHS_A_SECOND = 7;

    /** For this long before and after a hand is known by its size, its fingertips are in view. */
    private static final double FINGERTIP_SECONDS = 0.3;

    /** Frames with a hand in them are left out, since fingers pass for animals. */
    List<FrameEvidence> withoutHands(List<FrameEvidence> evidence) {
        int margin = frames.rate().frames(FINGERTIP_SECONDS);
        return evidence.stream()
                .filter(one -> IntStream.of(one.frame(), one.earlier())
                        .allMatch(frame -> frames.isSearched(frame)
                                && IntStream.rangeClosed(frame - margin, frame + margin)
                                        .allMatch(near -> frames.conditions()
                                                .at(near)
                                                .intrusion()
                                                .isEmpty())))
                .toList();
    }

    /** Drops the patches that look like one which a user has marked as no animal. */
    List<FrameEvidence> withoutMarked(List<FrameEvidence> evidence, List<Mark> marks) {
        List<RegionProperties> marked = marks.stream()
                .filter(mark -> !mark.animal())
                .flatMap(mark -> evidence.stream()
                        .filter(one -> one.earlier() <= mark.frame() && mark.frame() <= one.frame())
                        .flatMap(one -> one.unexplained().stream())
                        .filter(patch -> patch.distance(mark.x() / frames.scaleX(), mark.y() / frames.scaleY())
                                <= patch.length() / 2))
                .toList();
        MovingAnimals others = MovingAnimals.of(marked);
        return evidence.stream()
                .map(one -> one.withPatches(patch -> !others.resembles(patch)))
                .toList();
    }

    /** Drops the patches that cannot be followed into the samples before and after, as glints cannot. */
    List<FrameEvidence> withoutFlashes(List<FrameEvidence> evidence) {
        return IntStream.range(0, evidence.size())
                .mapToObj(at -> evidence.get(at)
                        .withPatches(patch -> IntStream.of(at - 1, at + 1)
                                .filter(other -> other >= 0
                                        && other < evidence.size()
                                        && evidence.get(other).isCompared())
                                .allMatch(other -> goesOn(patch, evidence.get(at), evidence.get(other)))))
                .toList();
    }

    List<List<FrameEvidence>> byArena(List<FrameEvidence> evidence, List<Arena> arenas) {
        if (arenas.size() == 1) {
            return List.of(evidence);
        }
        Box all = arenas.stream().map(Arena::box).reduce(Box::union).orElseThrow();
        ArenaMap map = ArenaMap.of(arenas, all.right() + 1, all.bottom() + 1);
        List<List<FrameEvidence>> split = evidence.stream()
                .map(one -> one.split(
                        arenas.size(), region -> map.at(region.x() * frames.scaleX(), region.y() * frames.scaleY())))
                .toList();
        return IntStream.range(0, arenas.size())
                .mapToObj(index -> split.stream().map(parts -> parts.get(index)).toList())
                .toList();
    }

    /** An animal may also have run into a blob, or come out of one. Two samples that are compared with one frame repeat what has left that. */
    private boolean goesOn(RegionProperties patch, FrameEvidence own, FrameEvidence neighbour) {
        double seconds =
                Math.abs(neighbour.frame() - own.frame()) / frames.rate().perSecond();
        double reach = patch.length() * Math.max(0.5, MAX_LENGTHS_A_SECOND * seconds);
        return Stream.concat(
                        neighbour.unexplained().stream()
                                .filter(other -> neighbour.earlier() != own.earlier()
                                        || other.distance(patch.x(), patch.y()) >= 1),
                        neighbour.blobs().stream())
                .anyMatch(other -> other.distance(patch.x(), patch.y()) <= reach);
    }
}
