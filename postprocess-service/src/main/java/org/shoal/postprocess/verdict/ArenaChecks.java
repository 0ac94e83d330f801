package org.shoal.postprocess.verdict;

import java.util.List;
import java.util.OptionalInt;
import org.shoal.model.evidence.RegionProperties;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.Tracking;
import org.shoal.postprocess.quality.Evidence;
import org.shoal.postprocess.tracks.SegmentedFrames;
import org.shoal.settings.Settings;

/** Runs the checks of one arena, and puts each fault down to its cause. */
final class ArenaChecks {
    private final Settings settings;
    private final Tracking result;
    private final Tracks tracks;
    private final Findings findings;

    ArenaChecks(Settings settings, Tracking result, Tracks tracks, Findings findings) {
        this.settings = settings;
        this.result = result;
        this.tracks = tracks;
        this.findings = findings;
    }

    /** Sets the tracks against the evidence of the sampled frames. Only the {@code travelling} animals vouch for one that rests, since furniture stirs too. */
    void compare(List<SampledFrame> sampled, MovingAnimals animals, MovingAnimals travelling) {
        boolean counted = !settings.withoutIdentities();
        PositionChecks positions = new PositionChecks(tracks, sampled);
        boolean misplaced = findings.add(FindingCode.TRACK_ON_NOTHING, positions.onNothing());
        findings.add(FindingCode.OFF_CENTRE, positions.offCentre());
        if (counted) {
            findings.add(FindingCode.UNSTEADY_SIZE, positions.unsteady());
            if (findings.add(
                    FindingCode.STILL_TRACK, positions.stillAndUnlike(travelling, this::isMarked, this::jumps))) {
                misplaced = true;
            } else {
                findings.note(FindingCode.AT_REST, positions.atRest());
            }
        }

        UntrackedMotion motion = new UntrackedMotion(tracks, sampled, animals, counted);
        if (!findings.add(FindingCode.UNEXPLAINED_MOTION, motion.outweighingTracks())) {
            findings.add(
                    misplaced || !counted || !motion.areTracksOnMotion()
                            ? FindingCode.UNTRACKED_ANIMAL
                            : motion.isOutOfRange() ? FindingCode.ANIMAL_OUTSIDE : FindingCode.COUNT_TOO_LOW,
                    motion.besideTracks());
        }
        findings.add(FindingCode.OTHER_MOTION, motion.inOnePlace());
        if (counted && tracks.animals() > 0) {
            absences(new Absences(tracks, motion));
        }
    }

    /** Holds the tracker's own estimate to the table. The frames are those of its doubts. */
    void identities() {
        result.estimatedAccuracy().ifPresent(accuracy -> {
            int trials = tracks.frames().tracked().stream().map(tracks::placed).sum();
            findings.addEstimate(
                    new Tally.Rate((int) Math.round((1 - accuracy) * trials), trials), result.doubts(), tracks);
        });
    }

    private void absences(Absences absences) {
        OptionalInt fewer = absences.lowerCount();
        if (fewer.isPresent()) {
            findings.add(FindingCode.COUNT_TOO_HIGH, absences.framesShowing(fewer.getAsInt()));
            return;
        }
        findings.add(FindingCode.ANIMAL_LOST, absences.tally(FindingCode.ANIMAL_LOST));
        Tally hidden = absences.tally(FindingCode.OUT_OF_SIGHT);
        if (!findings.add(FindingCode.HARDLY_SEEN, hidden)) {
            findings.note(FindingCode.OUT_OF_SIGHT, hidden);
        }
        findings.add(FindingCode.HANDLED, absences.tally(FindingCode.HANDLED));
        findings.note(FindingCode.PUT_IN, absences.tally(FindingCode.PUT_IN));
        findings.note(FindingCode.TAKEN_OUT, absences.tally(FindingCode.TAKEN_OUT));
    }

    private boolean jumps(int animal) {
        return result.doubts().stream()
                .anyMatch(doubt -> doubt.reason().equals(Evidence.JUMPS)
                        && doubt.identities().contains(animal));
    }

    private boolean isMarked(RegionProperties blob) {
        SegmentedFrames frames = tracks.frames();
        return settings.segmentation().marks().stream()
                .anyMatch(mark -> mark.animal()
                        && blob.distance(mark.x() / frames.scaleX(), mark.y() / frames.scaleY())
                                <= Math.max(blob.length(), tracks.bodyLength()) / 2);
    }
}
