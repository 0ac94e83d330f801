package org.shoal.postprocess.verdict;

import java.util.Optional;
import org.shoal.model.trajectory.Verdict;
import org.shoal.model.trajectory.Warning;

/**
 * What one witness says.
 *
 * @param spoilt the share of the positions that it holds to be wrong or missing; 0 where it has no concern
 */
record Finding(Optional<Warning> concern, double spoilt) {
    static final Finding NONE = new Finding(Optional.empty(), 0);

    /** From this share of the positions, a fault needs a look. */
    static final double CHECK_SHARE = 0.03;

    /** From this share, it spoils the result. */
    private static final double UNRELIABLE_SHARE = 0.1;

    static final String SEE_BLOBS =
            "See what is found with shoal preview or in Set-up on the page, where a few clicks mark what is an animal and what is not.";

    static Finding of(double spoilt, String reason, String advice) {
        return of(verdict(spoilt), spoilt, reason, advice);
    }

    static Verdict verdict(double spoilt) {
        return spoilt >= UNRELIABLE_SHARE ? Verdict.UNRELIABLE : Verdict.CHECK;
    }

    static Finding of(Verdict verdict, double spoilt, String reason, String advice) {
        return new Finding(Optional.of(new Warning(verdict, reason, advice)), spoilt);
    }

    static String percent(double share) {
        return Math.round(100 * share) + " %";
    }

    static String place(double x, double y) {
        return "x = " + Math.round(x) + ", y = " + Math.round(y);
    }
}
