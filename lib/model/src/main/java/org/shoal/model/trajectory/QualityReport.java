package org.shoal.model.trajectory;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that is said about a result. It is reliable exactly if nothing needs a look.
 *
 * @param concerns the gravest first
 * @param notices routine remarks, which ask for nothing
 */
public record QualityReport(List<Warning> concerns, List<String> notices) {
    public static final QualityReport NONE = new QualityReport(List.of(), List.of());

    private static final String NO_ADVICE = "Look at the tracks on the video with shoal review before you use them.";

    public QualityReport {
        concerns = concerns.stream()
                .distinct()
                .sorted(Comparator.comparing(Warning::verdict).reversed())
                .toList();
        notices = notices.stream().distinct().toList();
    }

    public static QualityReport of(Warning concern) {
        return new QualityReport(List.of(concern), List.of());
    }

    public static QualityReport of(List<String> warnings, List<String> notices) {
        return new QualityReport(warnings.stream().map(Warning::of).toList(), notices);
    }

    public QualityReport and(QualityReport later) {
        return new QualityReport(
                Stream.concat(concerns.stream(), later.concerns.stream()).toList(),
                Stream.concat(notices.stream(), later.notices.stream()).toList());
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
