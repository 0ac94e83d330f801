package org.shoal.model.trajectory;

/**
 * Something about a result that needs a look.
 *
 * @param verdict the best that a result with this concern can get
 * @param reason what was seen, in a biologist's words
 * @param advice what to do next; empty if the reason says it
 */
public record Warning(Verdict verdict, String reason, String advice) {
    /** A result for which segmentation gathered no evidence. */
    public static final Warning NOT_CHECKED = new Warning(
            Verdict.CHECK,
            "The tracks were not checked against the video, because an earlier Shoal segmented it.",
            "Look at them with shoal review, or track the video again.");

    /** A stage's warning, which names its own remedy. */
    public static Warning of(String warning) {
        return new Warning(Verdict.CHECK, warning, "");
    }

    public String warning() {
        return (reason + " " + advice).strip();
    }
}
