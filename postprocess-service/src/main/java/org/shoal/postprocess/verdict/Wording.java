package org.shoal.postprocess.verdict;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.shoal.model.Figures;
import org.shoal.model.FrameList;
import org.shoal.model.FrameRange;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.Verdict;
import org.shoal.model.trajectory.Warning;

/**
 * Puts findings into a biologist's words.
 *
 * @param label the name of each of the arena's identities
 * @param animals their number
 */
record Wording(IntFunction<String> label, int animals) {
    static final Warning NO_IDENTITIES = new Warning(
            Verdict.CHECK,
            "These are positions without identities: a trajectory may pass from one animal to another whenever animals meet or hide.",
            "Use the tracklets, or measures of the whole group; or give number_of_animals and leave out track_wo_identities.");

    private static final String SEE_BLOBS =
            "See what is found with shoal preview or in Set-up on the page, where a few clicks mark what is an animal and what is not.";

    private static final int MAX_NAMED_ANIMALS = 5;
    private static final int MAX_NAMED_STRETCHES = 3;

    Finding finding(
            FindingCode code,
            Verdict verdict,
            List<Integer> identities,
            List<FrameRange> frames,
            Optional<Finding.Place> place,
            Tally.Rate faults) {
        String reason = reason(code, faults, names(identities)) + when(frames, place);
        return new Finding(
                code.word(),
                verdict,
                "",
                identities,
                frames,
                place,
                faults.faults(),
                faults.trials(),
                reason,
                verdict == Verdict.RELIABLE ? "" : advice(code));
    }

    static String percent(double share) {
        return share > 0 && share < 0.01 ? "under 1 %" : Math.round(100 * share) + " %";
    }

    private String reason(FindingCode code, Tally.Rate faults, String who) {
        String share = percent(faults.share());
        String positions = "In " + share + " of the positions";
        String moves = "In " + share + " of the sampled frames, something that looks like an animal moves ";
        return switch (code) {
            case TRACK_ON_NOTHING -> positions + ", the track lies on nothing that has a body's outline" + who;
            case STILL_TRACK ->
                positions + ", the track lies on something that does not move, and may be an object" + who;
            case UNSTEADY_SIZE -> positions + ", the blob is under half or over twice the animal's usual size" + who;
            case OFF_CENTRE ->
                positions + ", the blob holds more than the body, such as a shadow, so the position is off its centre"
                        + who;
            case UNEXPLAINED_MOTION ->
                "In " + share
                        + " of the sampled frames, most of what moves has no track, so the tracks may lie on something else.";
            case UNTRACKED_ANIMAL -> moves + "and has no track.";
            case COUNT_TOO_LOW -> moves + "among the tracked ones, and has no track. " + given() + ".";
            case ANIMAL_OUTSIDE -> moves + "where the tracked ones never go, as if beyond a wall. It is not tracked.";
            case COUNT_TOO_HIGH ->
                given() + ", but the video shows " + Math.round(animals * (1 - faults.share()))
                        + ", and nothing else moves in it.";
            case ANIMAL_LOST ->
                faults.faults() == faults.trials()
                        ? "No animal is found."
                        : positions + ", an animal is missing, and nothing shows that it hid or was taken out" + who;
            case HARDLY_SEEN, OUT_OF_SIGHT ->
                positions + ", an animal is under cover or out of the picture, so they are NaN" + who;
            case HANDLED ->
                positions
                        + ", an animal is touched by something large, such as a hand, or the arena is disturbed, so they are NaN"
                        + who;
            case PUT_IN -> "An animal seems to be put in after the start, and until then its position is NaN" + who;
            case TAKEN_OUT ->
                "An animal seems to be taken out before the end, and from then on its position is NaN" + who;
            case AT_REST -> "An animal rests all the time, and looks like the others or is marked as an animal" + who;
            case OTHER_MOTION -> "Something keeps moving in one place, as a cable or a clock does. It is not tracked.";
            case UNSURE_IDENTITIES ->
                (animals == 1 ? "The track jumps between blobs, or leaves some out" : "Identities are unsure")
                        + ": an estimated " + Figures.fixed(100 * (1 - faults.share()), 1)
                        + " % of the positions are right" + who;
            case ARENA_AWAY ->
                "The arena is covered, dark or away in " + share + " of the frames. Positions there are NaN.";
            case INTRUSION ->
                "Something far larger than the animals, such as a hand, is in view in " + share
                        + " of the frames. An animal that it touches has no position.";
            default -> throw new IllegalArgumentException("No check counts " + code);
        };
    }

    private static String advice(FindingCode code) {
        return switch (code) {
            case STILL_TRACK ->
                "If it is an animal, mark it in Set-up or with animal_points. If not, mark it as background, or leave it out with roi_list.";
            case COUNT_TOO_LOW ->
                "If it is an animal, raise the number. If not, mark it as background in Set-up, or leave it out with roi_list.";
            case ANIMAL_OUTSIDE ->
                "If it belongs to the trial, raise the number of animals. If not, leave it out with roi_list.";
            case COUNT_TOO_HIGH ->
                "Any others may never move, hide or lie in a huddle: mark them in Set-up or with animal_points."
                        + " If there are no others, lower the number, since one that is too high splits an animal between identities.";
            case HARDLY_SEEN -> "Check on the video that it is hidden.";
            case HANDLED -> "Leave those frames out with tracking_intervals, or place the animals with shoal review.";
            case UNSURE_IDENTITIES -> "Check the doubtful moments with shoal review before you rely on it.";
            case ARENA_AWAY -> "If the animals can be seen there, track those frames apart with tracking_intervals.";
            case INTRUSION -> "If it is outside the arena, leave it out with roi_list.";
            default -> SEE_BLOBS;
        };
    }

    private String given() {
        return "The number of animals is " + animals;
    }

    /** The end of a sentence, with the animals concerned unless the arena has only one. */
    private String names(List<Integer> identities) {
        if (animals == 1 || identities.isEmpty()) {
            return ".";
        }
        int more = identities.size() - MAX_NAMED_ANIMALS;
        return (identities.size() == 1 ? " (animal " : " (animals ")
                + identities.stream().limit(MAX_NAMED_ANIMALS).map(label::apply).collect(Collectors.joining(", "))
                + (more > 0 ? " and " + more + " more)." : ").");
    }

    private String when(List<FrameRange> frames, Optional<Finding.Place> place) {
        String stretches = FrameList.describeRanges(FrameList.joined(frames, MAX_NAMED_STRETCHES));
        return (frames.isEmpty() ? "" : " This is within frames " + stretches + ".")
                + place.map(at -> " See frame " + at.frame() + " at x = " + Math.round(at.x()) + ", y = "
                                + Math.round(at.y()) + ".")
                        .orElse("");
    }
}
