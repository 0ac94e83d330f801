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
public record Appraisal(List<Concern> concerns, List<String> notices) {
    public static final Appraisal NONE = new Appraisal(List.of(), List.of());

    private static final String NO_ADVICE = "Look at the tracks on the video with shoal review before you use them.";

    public Appraisal {
        concerns = concerns.stream()
                .distinct()
                .sorted(Comparator.comparing(Concern::verdict).reversed())
                .toList();
        notices = notices.stream().distinct().toList();
    }

    public static Appraisal of(Concern concern) {
        return new Appraisal(List.of(concern), List.of());
    }

    public static Appraisal of(List<String> warnings, List<String> notices) {
        return new Appraisal(warnings.stream().map(Concern::of).toList(), notices);
    }

    public Appraisal and(Appraisal later) {
        return new Appraisal(
                Stream.concat(concerns.stream(), later.concerns.stream()).toList(),
                Stream.concat(notices.stream(), later.notices.stream()).toList());
    }

    public Verdict verdict() {
        return concerns.isEmpty() ? Verdict.RELIABLE : concerns.get(0).verdict();
    }

    public List<String> reasons() {
        return concerns.stream().map(Concern::reason).toList();
    }

    /** What to do about the gravest concern; empty for a reliable result. */
    public String advice() {
        return concerns.stream()
                .map(Concern::advice)
                .filter(advice -> !advice.isEmpty())
                .findFirst()
                .orElse(concerns.isEmpty() ? "" : NO_ADVICE);
    }

    public List<String> warnings() {
        return concerns.stream().map(Concern::warning).toList();
    }
}
