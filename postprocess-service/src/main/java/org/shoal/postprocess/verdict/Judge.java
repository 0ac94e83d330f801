package org.shoal.postprocess.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.shoal.core.blob.Body;
import org.shoal.core.region.Region.Point;
import org.shoal.core.settings.Settings;
import org.shoal.core.trajectory.Appraisal;
import org.shoal.core.trajectory.Concern;
import org.shoal.core.trajectory.Tracking;
import org.shoal.core.trajectory.Verdict;
import org.shoal.postprocess.tracks.SegmentedFrames;

/**
 * Gives a result its verdict. The tracker's own estimate asks only whether identities are swapped, so other witnesses
 * say whether the tracks are on animals, whether every animal has one, and whether a position is the body's centre.
 */
public record Judge(Settings settings, SegmentedFrames segmented, Body body, Optional<Witness> witness) {
    private static final Concern NO_IDENTITIES = new Concern(
            Verdict.CHECK,
            "These are positions without identities: a trajectory may pass from one animal to another whenever animals meet or hide.",
            "Use them for measures of the whole group, or give number_of_animals and leave out track_wo_identities.");

    /** A tracked blob of this share of the usual area should be a seed too. */
    private static final double MOSTLY_WHOLE = 0.7;

    /** The result with all concerns and notices, and its estimate lowered by the share that the worst witness doubts. */
    public Tracking judge(Tracking tracking) {
        SegmentedFrames frames = segmented.withoutEmptyBackdrops(tracking.trajectories());
        Tracks tracks = Tracks.of(tracking, frames, settings.output()::label);
        List<Integer> still =
                settings.withoutIdentities() ? List.of() : Bodies.still(tracks, 1 - body.minor() / body.major());
        Incidents incidents = new Incidents(frames);
        List<String> notices = new ArrayList<>(incidents.notices());
        List<Finding> findings = new ArrayList<>();
        boolean identities = !settings.withoutIdentities();
        if (witness.isEmpty()) {
            findings.add(new Finding(Optional.of(Concern.UNWITNESSED), 0));
        } else if (witness.get().travellers().kinds().isEmpty()) {
            findings.add(Finding.of(
                    1,
                    "Nothing in this video travels as an animal does, so the tracks may lie on scenery.",
                    "Check that the animals are in view. " + Finding.SEE_BLOBS));
        } else {
            // Fingers pass for animals, and what a hand costs is counted from all frames.
            SpotCheck spots = new SpotCheck(
                    witness.get(),
                    tracks.all(),
                    Bodies.isBrief(tracks) ? List.of() : still,
                    frame -> frames.isSearched(frame)
                            && frames.conditions().at(frame).intrusion().isEmpty(),
                    MOSTLY_WHOLE * body.smallest() * frames.scaleX() * frames.scaleY(),
                    identities);
            findings.add(spots.finding(identities ? settings.animals() : 0));
            if (identities) {
                Absences absences = new Absences(tracks, witness.get());
                findings.add(absences.finding(spots.seesUntracked()));
                notices.addAll(absences.notices());
            }
        }
        if (identities) {
            Map<Boolean, List<Integer>> marked =
                    still.stream().collect(Collectors.partitioningBy(animal -> isMarked(tracks, animal)));
            findings.add(Bodies.travel(tracks, marked.getOrDefault(false, List.of())));
            marked.getOrDefault(true, List.of())
                    .forEach(animal -> notices.add(
                            tracks.name(List.of(animal)) + " never leaves its spot, and is marked as an animal."));
            findings.add(Bodies.size(tracks, body));
        }
        findings.addAll(incidents.findings());
        Appraisal own = new Appraisal(
                findings.stream().flatMap(finding -> finding.concern().stream()).toList(), notices);
        double sound = 1 - findings.stream().mapToDouble(Finding::spoilt).max().orElse(0);
        return tracking.appraised(
                own.and(tracking.appraisal()).and(identities ? Appraisal.NONE : Appraisal.of(NO_IDENTITIES)), sound);
    }

    private boolean isMarked(Tracks tracks, int animal) {
        int[] seen = tracks.seen(animal);
        Point place = tracks.place(seen[seen.length / 2], animal);
        double reach = Math.max(tracks.bodyLength() / 2, Math.sqrt(tracks.usualAreas()[animal]));
        return settings.segmentation().marks().stream()
                .anyMatch(mark -> mark.animal() && Math.hypot(mark.x() - place.x(), mark.y() - place.y()) <= reach);
    }
}
