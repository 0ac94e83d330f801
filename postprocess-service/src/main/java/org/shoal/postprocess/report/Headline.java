package org.shoal.postprocess.report;

import java.util.List;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Tracking;

/**
 * The verdict as the report opens with it.
 *
 * @param level the verdict's word
 */
record Headline(String level, String title, List<String> reasons, String advice) {
    static Headline of(Tracking tracking) {
        QualityReport appraisal = tracking.appraisal();
        String word = appraisal.verdict().word();
        return switch (appraisal.verdict()) {
            case RELIABLE ->
                new Headline(
                        word,
                        "Reliable",
                        List.of(),
                        "The tracks are on animals, no animal in view lacks one, and "
                                + (tracking.trajectories().animals() == 1
                                        ? "the animal has no other to be confused with."
                                        : "the identities hold."));
            case CHECK -> new Headline(word, "Check before use", appraisal.reasons(), appraisal.advice());
            case UNRELIABLE ->
                new Headline(word, "Unreliable: do not use as it is", appraisal.reasons(), appraisal.advice());
        };
    }
}
