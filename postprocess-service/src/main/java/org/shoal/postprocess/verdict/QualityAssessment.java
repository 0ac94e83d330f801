package org.shoal.postprocess.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.arena.Compartment;
import org.shoal.model.blob.Body;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Verdict;
import org.shoal.model.trajectory.Warning;
import org.shoal.postprocess.tracks.SegmentedFrames;
import org.shoal.settings.Settings;

/**
 * Gives a result, and each of its arenas, a verdict. The tracker's own estimate asks only whether identities are swapped,
 * so other witnesses say whether the tracks are on animals, whether every animal has one, and whether a position is the
 * body's centre.
 */
public final class QualityAssessment {
    private static final Warning NO_IDENTITIES = new Warning(
            Verdict.CHECK,
            "These are positions without identities: a trajectory may pass from one animal to another whenever animals meet or hide.",
            "Use the tracklets, or measures of the whole group; or give number_of_animals and leave out track_wo_identities.");

    /** A tracked blob of this share of the usual area should be a candidate too. */
    private static final double MOSTLY_WHOLE = 0.7;

    private final Settings settings;
    private final SegmentedFrames frames;
    private final Body body;
    private final List<Finding> shared = new ArrayList<>();

    private QualityAssessment(Settings settings, SegmentedFrames frames, Body body) {
        this.settings = settings;
        this.frames = frames;
        this.body = body;
    }

    /**
     * @param results those of the arenas, each with its concerns and notices, and its estimate lowered by the share that the
     *     worst witness doubts
     * @param shared what holds for the whole video
     */
    public record Judged(List<Tracking> results, QualityReport shared) {}

    /** {@code results} are those of each compartment. */
    public static Judged judge(
            Settings settings,
            SegmentedFrames segmented,
            Body body,
            Optional<ReferenceDetections> witness,
            List<Compartment> parts,
            List<Tracking> results) {
        QualityAssessment judge = new QualityAssessment(
                settings,
                segmented.withoutEmptyBackdrops(
                        results.stream().map(Tracking::trajectories).toList()),
                body);
        if (witness.isEmpty()) {
            judge.shared.add(new Finding(Optional.of(Warning.UNWITNESSED), 0));
        } else if (witness.get().labels().clusters().isEmpty()) {
            judge.shared.add(Finding.of(
                    1,
                    "Nothing in this video travels as an animal does, so the tracks may lie on scenery.",
                    "Check that the animals are in view. " + Finding.SEE_BLOBS));
        }
        Optional<List<ReferenceDetections>> witnesses = witness.filter(
                        seen -> !seen.labels().clusters().isEmpty())
                .map(seen -> seen.inEach(parts.stream().map(Compartment::arena).toList()));
        Incidents incidents = new Incidents(judge.frames);
        judge.shared.addAll(incidents.findings());
        judge.shared.add(settings.withoutIdentities() ? new Finding(Optional.of(NO_IDENTITIES), 0) : Finding.NONE);
        List<Tracks> tracks = IntStream.range(0, parts.size())
                .mapToObj(index -> Tracks.of(
                        results.get(index),
                        judge.frames,
                        animal -> settings.output().label(parts.get(index).firstIdentity() + animal),
                        parts.size() == 1))
                .toList();
        List<List<Integer>> still = tracks.stream().map(judge::still).toList();
        boolean mostlyStill = 2L * still.stream().mapToInt(List::size).sum()
                > tracks.stream().mapToLong(Bodies::placed).sum();
        return new Judged(
                IntStream.range(0, parts.size())
                        .parallel()
                        .mapToObj(index -> judge.arena(
                                results.get(index),
                                tracks.get(index),
                                witnesses.map(each -> each.get(index)),
                                still.get(index),
                                mostlyStill))
                        .toList(),
                new QualityReport(concerns(judge.shared), incidents.notices()));
    }

    private List<Integer> still(Tracks tracks) {
        return settings.withoutIdentities() ? List.of() : Bodies.still(tracks, 1 - body.minor() / body.major());
    }

    private Tracking arena(
            Tracking tracking,
            Tracks tracks,
            Optional<ReferenceDetections> witness,
            List<Integer> still,
            boolean mostlyStill) {
        List<String> notices = new ArrayList<>();
        List<Finding> findings = new ArrayList<>();
        int animals = settings.withoutIdentities() ? 0 : tracks.all().animals();
        witness.ifPresent(seen -> {
            // Fingers pass for animals, and what a hand costs is counted from all frames.
            SpotCheck spots = new SpotCheck(
                    seen,
                    tracks.all(),
                    Bodies.isBrief(tracks) ? List.of() : still,
                    frame -> frames.isSearched(frame)
                            && frames.conditions().at(frame).intrusion().isEmpty(),
                    MOSTLY_WHOLE * body.smallest() * frames.scaleX() * frames.scaleY(),
                    !settings.withoutIdentities());
            findings.add(spots.finding(animals, tracks.count(), tracks.whole()));
            if (animals > 0) {
                Absences absences = new Absences(tracks, seen);
                findings.add(absences.finding(spots.seesUntracked()));
                notices.addAll(absences.notices());
            }
        });
        if (animals > 0) {
            findings.add(Bodies.travel(
                    tracks,
                    still.stream().filter(animal -> !isMarked(tracks, animal)).toList(),
                    mostlyStill));
            still.stream()
                    .filter(animal -> isMarked(tracks, animal))
                    .forEach(animal -> notices.add(
                            tracks.name(List.of(animal)) + " never leaves its spot, and is marked as an animal."));
            findings.add(Bodies.size(tracks, body));
        }
        double spoilt = Stream.concat(findings.stream(), shared.stream())
                .mapToDouble(Finding::spoilt)
                .max()
                .orElse(0);
        return tracking.appraised(new QualityReport(concerns(findings), notices).and(tracking.appraisal()), 1 - spoilt);
    }

    private boolean isMarked(Tracks tracks, int animal) {
        int[] seen = tracks.seen(animal);
        Point place = tracks.place(seen[seen.length / 2], animal);
        double reach = Math.max(tracks.bodyLength() / 2, Math.sqrt(tracks.usualAreas()[animal]));
        return settings.segmentation().marks().stream()
                .anyMatch(mark -> mark.animal() && Math.hypot(mark.x() - place.x(), mark.y() - place.y()) <= reach);
    }

    private static List<Warning> concerns(List<Finding> findings) {
        return findings.stream().flatMap(finding -> finding.concern().stream()).toList();
    }
}
