package org.shoal.postprocess.report;

import org.shoal.core.Figures;
import org.shoal.core.trajectory.Tracking;

/**
 * How far a result can be trusted, in plain words.
 *
 * @param level {@code good}, {@code check} or {@code poor}
 */
record Verdict(String level, String headline, String advice) {
    private static final double RELIABLE = 0.995;
    private static final double USABLE = 0.95;
    private static final double MOSTLY_FOUND = 0.95;

    static final Verdict CASCADE_FELL_SHORT = new Verdict(
            "poor",
            "Do not rely on these identities.",
            "The cascade could not tell the animals apart, and its estimate does not allow for that. Read the warnings.");

    static Verdict of(Tracking tracking) {
        boolean found = tracking.fractionFound() >= MOSTLY_FOUND;
        String level = found && tracking.warnings().isEmpty() ? "good" : "check";
        String rest = (found ? "" : missing(tracking)) + (tracking.warnings().isEmpty() ? "" : " Read the warnings.");
        if (tracking.trajectories().animals() == 1) {
            String share = Figures.percent(tracking.fractionFound());
            return new Verdict(
                    level,
                    "The animal was found in " + share + " of the frames.",
                    "It has no other to be confused with." + rest);
        }
        if (tracking.estimatedAccuracy().isEmpty()) {
            return new Verdict(
                    "check",
                    "These are positions without identities.",
                    "A trajectory may pass from one animal to another whenever animals meet or hide." + rest);
        }
        double accuracy = tracking.estimatedAccuracy().getAsDouble();
        String estimate = "An estimated " + Figures.percent(accuracy) + " of the positions have the right identity.";
        if (accuracy >= RELIABLE) {
            return new Verdict(level, "The identities look reliable.", estimate + rest);
        }
        if (accuracy >= USABLE) {
            return new Verdict(
                    "check",
                    "The identities are mostly right, but some need a look.",
                    estimate + " Check the doubtful moments before you analyse individuals." + rest);
        }
        return new Verdict(
                "poor",
                "Do not rely on these identities.",
                estimate + " The positions can still serve for measures of the whole group." + rest);
    }

    private static String missing(Tracking tracking) {
        return " " + Figures.percent(1 - tracking.fractionFound())
                + " of the positions are missing: unless the animals hide, check the blobs in the frame below.";
    }
}
