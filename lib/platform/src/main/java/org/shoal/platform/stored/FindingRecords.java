package org.shoal.platform.stored;

import java.util.List;
import java.util.Optional;
import org.shoal.model.FrameRange;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.Verdict;
import org.shoal.proto.FindingPlace;
import org.shoal.proto.ResultFinding;

/** Findings to and from their messages, which results, statuses and events share. */
public final class FindingRecords {
    private FindingRecords() {}

    /** How many of the findings are of one kind. */
    public static long count(List<ResultFinding> findings, FindingCode code) {
        return findings.stream()
                .filter(finding -> finding.getCode().equals(code.word()))
                .count();
    }

    public static List<ResultFinding> stored(List<Finding> findings) {
        return findings.stream().map(FindingRecords::stored).toList();
    }

    public static FindingPlace stored(Finding.Place place) {
        return FindingPlace.newBuilder()
                .setFrame(place.frame())
                .setX(place.x())
                .setY(place.y())
                .build();
    }

    public static Finding.Place place(FindingPlace stored) {
        return new Finding.Place(stored.getFrame(), stored.getX(), stored.getY());
    }

    static List<Finding> findings(List<ResultFinding> stored) {
        return stored.stream().map(FindingRecords::finding).toList();
    }

    private static ResultFinding stored(Finding finding) {
        ResultFinding.Builder stored = ResultFinding.newBuilder()
                .setCode(finding.code())
                .setVerdict(finding.verdict().word())
                .setArena(finding.arena())
                .setFaults(finding.faults())
                .setTrials(finding.trials())
                .setReason(finding.reason())
                .setAdvice(finding.advice());
        finding.identities().forEach(identity -> stored.addIdentities(identity + 1));
        finding.frames()
                .forEach(range ->
                        stored.addFramesBuilder().setStart(range.start()).setEnd(range.end()));
        finding.place().ifPresent(place -> stored.setPlace(stored(place)));
        return stored.build();
    }

    private static Finding finding(ResultFinding stored) {

        return new Finding(
                stored.getCode(),
                Verdict.of(stored.getVerdict()),
                stored.getArena(),
                stored.getIdentitiesList().stream()
                        .map(identity -> identity - 1)
                        .toList(),
                stored.getFramesList().stream()
                        .map(range -> new FrameRange(range.getStart(), range.getEnd()))
                        .toList(),
                stored.hasPlace() ? Optional.of(place(stored.getPlace())) : Optional.empty(),
                stored.getFaults(),
                stored.getTrials(),
                stored.getReason(),
                stored.getAdvice());
    }
}
