package org.shoal.postprocess.verdict;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shoal.model.arena.Compartment;
import org.shoal.model.evidence.FrameEvidence;
import org.shoal.model.evidence.RegionProperties;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Warning;
import org.shoal.postprocess.tracks.SegmentedFrames;
import org.shoal.settings.Settings;

/**
 * Gives a result, and each of its arenas, a verdict. The tracker's own estimate asks only whether identities are swapped. The evidence from
 * segmentation says whether the tracks are on animals, whether every animal has one, and whether a position is the body's centre.
 */
public final class QualityAssessment {
    private QualityAssessment() {}

    /**
     * @param results those of the arenas, each with its findings, and its estimate reduced by the largest share of positions that any
     *     other check found wrong
     * @param shared what holds for the whole video
     */
    public record Judged(List<Tracking> results, QualityReport shared) {}

    /** {@code results} are those of each compartment. A video that an earlier release segmented has no {@code evidence}. */
    public static Judged judge(
            Settings settings,
            SegmentedFrames segmented,
            Optional<List<FrameEvidence>> evidence,
            List<Compartment> parts,
            List<Tracking> results) {
        SegmentedFrames frames = segmented.withoutEmptyBackdrops(
                results.stream().map(Tracking::trajectories).toList());
        VerdictTable table =
                new VerdictTable(parts.size(), frames.rate(), frames.tracked().cardinality());
        List<Tracks> tracks =
                results.stream().map(own -> Tracks.of(own, frames)).toList();
        EvidenceFilter filter = new EvidenceFilter(frames);
        List<List<FrameEvidence>> ofArenas = filter.byArena(
                filter.withoutMarked(
                        filter.withoutHands(evidence.orElse(List.of())),
                        settings.segmentation().marks()),
                parts.stream().map(Compartment::arena).toList());
        List<List<SampledFrame>> sampled = IntStream.range(0, parts.size())
                .mapToObj(index -> ofArenas.get(index).stream()
                        .map(frame -> SampledFrame.of(frame, tracks.get(index)))
                        .toList())
                .toList();
        List<RegionProperties> tracked = sampled.stream()
                .flatMap(List::stream)
                .flatMap(SampledFrame::tracked)
                .toList();
        MovingAnimals animals = MovingAnimals.of(tracked);
        MovingAnimals travelling = MovingAnimals.travelling(IntStream.range(0, parts.size())
                .boxed()
                .flatMap(index -> IntStream.range(0, tracks.get(index).animals())
                        .mapToObj(animal -> SampledFrame.blobsOf(animal, sampled.get(index))))
                .toList());

        Incidents incidents = new Incidents(frames);
        Findings shared = new Findings(table, new Wording(String::valueOf, 0));
        shared.add(FindingCode.ARENA_AWAY, incidents.arenaAway());
        shared.add(FindingCode.INTRUSION, incidents.intrusions());
        if (evidence.isEmpty()) {
            shared.add(Finding.of(FindingCode.NOT_CHECKED, Warning.NOT_CHECKED));
        }
        if (settings.withoutIdentities()) {
            shared.add(Finding.of(FindingCode.NO_IDENTITIES, Wording.NO_IDENTITIES));
        }

        List<Tracking> judged = IntStream.range(0, parts.size())
                .parallel()
                .mapToObj(index -> {
                    Compartment part = parts.get(index);
                    Tracking result = results.get(index);
                    Findings findings = new Findings(
                            table,
                            new Wording(
                                    animal -> settings.output().label(part.firstIdentity() + animal),
                                    tracks.get(index).animals()));
                    ArenaChecks checks = new ArenaChecks(settings, result, tracks.get(index), findings);
                    if (evidence.isPresent()) {
                        checks.compare(sampled.get(index), animals, travelling);
                    }
                    checks.identities();
                    return result.appraised(
                            findings.report()
                                    .and(result.appraisal())
                                    .in(parts.size() == 1 ? "" : part.arena().name(), part.firstIdentity()),
                            1 - Math.max(findings.spoilt(), shared.spoilt()));
                })
                .toList();
        return new Judged(judged, shared.report().noting(incidents.notices()));
    }
}
