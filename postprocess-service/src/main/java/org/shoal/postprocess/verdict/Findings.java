package org.shoal.postprocess.verdict;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.shoal.model.FrameList;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Verdict;

/** The findings of one arena, or of the whole video, as the {@link VerdictTable} weighs them. */
final class Findings {
    /** A finding names the identities that have at least this share of the faults of the worst one. */
    private static final double NAMED_SHARE = 0.25;

    /** The estimate's finding lists the frames of the most costly doubts that make up this share of its faults. */
    private static final double LISTED_COST_SHARE = 0.8;

    private final VerdictTable table;
    private final Wording wording;
    private final List<Finding> findings = new ArrayList<>();
    private double spoilt;

    Findings(VerdictTable table, Wording wording) {
        this.table = table;
        this.wording = wording;
    }

    /** Adds a check's finding if the table asks for a look or a notice. Returns whether it asks for a look. */
    boolean add(FindingCode code, Tally tally) {
        Verdict verdict = table.verdict(code, tally);
        if (verdict == Verdict.RELIABLE) {
            note(code, tally);
            return false;
        }
        findings.add(finding(code, verdict, tally));
        spoilt = Math.max(spoilt, VerdictTable.spoilt(code, tally.rate(), wording.animals()));
        return true;
    }

    /** Adds a notice if the table has one for so many faults. */
    void note(FindingCode code, Tally tally) {
        if (table.isWorthNoting(code, tally.rate())) {
            findings.add(finding(code, Verdict.RELIABLE, tally));
        }
    }

    void add(Finding finding) {
        findings.add(finding);
    }

    /** {@code expected} counts the positions that the tracker expects to be wrong. */
    void addEstimate(Tally.Rate expected, List<Doubt> doubts, Tracks tracks) {
        Verdict verdict = table.verdict(FindingCode.UNSURE_IDENTITIES, expected);
        if (verdict == Verdict.RELIABLE) {
            return;
        }
        List<Doubt> listed = new ArrayList<>();
        BitSet frames = new BitSet();
        double cost = 0;
        for (Doubt doubt : doubts) {
            if (cost < LISTED_COST_SHARE * expected.faults()) {
                listed.add(doubt);
                frames.set(doubt.frame(), Math.max(doubt.frame() + 1, doubt.endFrame()));
                cost += doubt.cost();
            }
        }
        findings.add(wording.finding(
                FindingCode.UNSURE_IDENTITIES,
                verdict,
                listed.stream()
                        .flatMap(doubt -> doubt.identities().stream())
                        .distinct()
                        .sorted()
                        .toList(),
                FrameList.ranges(frames),
                listed.stream()
                        .flatMap(doubt -> doubt.identities().stream()
                                .filter(animal -> tracks.has(doubt.frame(), animal))
                                .map(animal -> tracks.place(doubt.frame(), animal)))
                        .findFirst(),
                expected));
    }

    /** The largest share of the positions that any check but the estimate holds to be wrong or missing. */
    double spoilt() {
        return spoilt;
    }

    QualityReport report() {
        return QualityReport.of(findings);
    }

    private Finding finding(FindingCode code, Verdict verdict, Tally tally) {
        List<Integer> identities = tally.identities();
        return wording.finding(
                code,
                verdict,
                identities.stream()
                        .filter(identity -> tally.rateOf(identity).faults()
                                >= NAMED_SHARE * tally.rateOf(identities.get(0)).faults())
                        .sorted()
                        .toList(),
                tally.stretches().stream().map(Tally.Stretch::frames).toList(),
                tally.place(),
                tally.rate());
    }
}
