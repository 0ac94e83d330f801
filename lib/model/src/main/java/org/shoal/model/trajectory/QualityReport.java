package org.shoal.model.trajectory;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that is said about a result. It is reliable exactly if nothing needs a look.
 *
 * @param concerns the findings that need a look, in words and the gravest first. Those of many arenas are summed up
 * @param notices routine remarks, which ask for nothing
 * @param findings the gravest first
 */
public record QualityReport(List<Warning> concerns, List<String> notices, List<Finding> findings) {
    public static final QualityReport NONE = of(List.of());

    private static final String NO_ADVICE = "Look at the tracks on the video with shoal review before you use them.";

    public QualityReport {
        concerns = concerns.stream()
                .distinct()
                .sorted(Comparator.comparing(Warning::verdict).reversed())
                .toList();
        notices = notices.stream().distinct().toList();
        findings = findings.stream()
                .distinct()
                .sorted(Comparator.comparing(Finding::verdict).reversed())
                .toList();
    }

    public static QualityReport of(List<Finding> findings) {
        return new QualityReport(
                findings.stream()
                        .filter(finding -> !finding.isNotice())
                        .map(Finding::warning)
                        .toList(),
                findings.stream().filter(Finding::isNotice).map(Finding::reason).toList(),
                findings);
    }

    public static QualityReport of(FindingCode code, Warning concern) {
        return of(List.of(Finding.of(code, concern)));
    }

    /** The warnings of a stage, each of which names its own remedy. */
    public static QualityReport of(FindingCode code, List<String> warnings) {
        return of(warnings.stream()
                .map(text -> Finding.of(code, Warning.of(text)))
                .toList());
    }

    public QualityReport noting(List<String> more) {
        return and(new QualityReport(List.of(), more, List.of()));
    }

    public QualityReport and(QualityReport later) {
        return new QualityReport(
                Stream.concat(concerns.stream(), later.concerns.stream()).toList(),
                Stream.concat(notices.stream(), later.notices.stream()).toList(),
                Stream.concat(findings.stream(), later.findings.stream()).toList());
    }

    /** The same, said of an arena whose identities start at {@code firstIdentity}. */
    public QualityReport in(String arena, int firstIdentity) {
        return new QualityReport(
                concerns,
                notices,
                findings.stream()
                        .map(finding -> finding.in(arena, firstIdentity))
                        .toList());
    }

    public Verdict verdict() {
        return concerns.isEmpty() ? Verdict.RELIABLE : concerns.get(0).verdict();
    }

    public List<String> reasons() {
        return concerns.stream().map(Warning::reason).toList();
    }

    /** What to do about the gravest concern; empty for a reliable result. */
    public String advice() {
        return concerns.stream()
                .map(Warning::advice)
                .filter(advice -> !advice.isEmpty())
                .findFirst()
                .orElse(concerns.isEmpty() ? "" : NO_ADVICE);
    }

    public List<String> warnings() {
        return concerns.stream().map(Warning::warning).toList();
    }
}
