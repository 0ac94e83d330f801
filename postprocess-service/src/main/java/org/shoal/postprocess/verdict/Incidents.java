package org.shoal.postprocess.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.shoal.model.FrameList;
import org.shoal.model.conditions.Condition;
import org.shoal.model.conditions.Conditions;
import org.shoal.model.image.Shift;
import org.shoal.model.region.Box;
import org.shoal.model.trajectory.Finding;
import org.shoal.postprocess.tracks.SegmentedFrames;

/** Names what happened to the view, the light and the arena, each with its frame. */
final class Incidents {
    /** The view has moved when it is this many segmented pixels from where it last lay. */
    private static final double MIN_SHIFT_PIXELS = 1.5;

    /** Many small moves are a drift, and no trembling, if the view ends at least this share of their sum from where it began. */
    private static final double MIN_DRIFT_SHARE = 0.5;

    /** The light has changed when it differs by this factor from what it last was. */
    private static final double MIN_LIGHT_RATIO = 1.2;

    /** Changes that follow each other within this time are one event. */
    private static final double SAME_EVENT_SECONDS = 1;

    /** More events of a kind than this are told as one. */
    private static final int MOST_NAMED = 5;

    private final SegmentedFrames frames;
    private final Conditions conditions;

    /** A change that begins in one frame, from the state of {@code before}, and is over in another. */
    private record Change(int before, int start, int last, int steps) {}

    Incidents(SegmentedFrames frames) {
        this.frames = frames;
        this.conditions = frames.conditions();
    }

    List<String> notices() {
        List<String> notices = new ArrayList<>();
        if (!conditions.unsteady().isEmpty()) {
            notices.addAll(view());
            notices.addAll(light());
            List<Integer> changed = changes((a, b) -> a.backdrop() != b.backdrop()).stream()
                    .map(Change::start)
                    .toList();
            if (!changed.isEmpty()) {
                notices.add("The arena looks different from frame " + FrameList.describe(changed)
                        + " on, so those frames have a background model of their own.");
            }
            List<Integer> shadowed = conditions.where(Condition::shadowed);
            if (!shadowed.isEmpty()) {
                notices.add("A shadow or a glow passes over the arena in frames " + FrameList.describe(shadowed)
                        + ". This was allowed for.");
            }
        }
        return notices;
    }

    /** The frames in which the arena is covered, dark or away. */
    Tally arenaAway() {
        Tally tally = new Tally();
        frames.tracked().stream()
                .forEach(frame ->
                        tally.add(frame, Tally.NO_IDENTITY, conditions.at(frame).setAside()));
        return tally;
    }

    /** The frames with something far larger than the animals. */
    Tally intrusions() {
        Tally tally = new Tally();
        frames.tracked().stream().forEach(frame -> {
            Optional<Box> box = conditions.at(frame).intrusion();
            tally.add(frame, Tally.NO_IDENTITY, box.isPresent());
            box.ifPresent(at -> tally.showAt(new Finding.Place(
                    frame,
                    frames.fullX(frame, (at.left() + at.right()) / 2.0),
                    frames.fullY(frame, (at.top() + at.bottom()) / 2.0))));
        });
        return tally;
    }

    private List<String> view() {
        List<Change> moves = changes((a, b) ->
                a.backdrop() == b.backdrop() && a.shift().minus(b.shift()).length() >= MIN_SHIFT_PIXELS);
        String kept = " Positions are in each frame's own pixels, and regions follow the arena.";
        if (isUnrest(moves)) {
            Change all =
                    new Change(moves.get(0).before, moves.get(0).start, moves.get(moves.size() - 1).last, moves.size());
            double path = moves.stream()
                    .mapToDouble(move -> move.steps * MIN_SHIFT_PIXELS)
                    .sum();
            return List.of((shift(all).length() >= MIN_DRIFT_SHARE * path
                            ? "The view drifts in frames " + all.start + "-" + all.last + ", by " + describe(shift(all))
                            : "The camera trembles, from frame " + all.start)
                    + "." + kept);
        }
        return moves.stream()
                .map(move -> (shift(move).length() < MIN_SHIFT_PIXELS
                                ? "The view shakes in frames " + move.start + "-" + move.last
                                : "The view shifts at frame " + move.start + ", by " + describe(shift(move)))
                        + "." + kept)
                .toList();
    }

    private Shift shift(Change move) {
        return conditions.at(move.last).shift().minus(conditions.at(move.before).shift());
    }

    private String describe(Shift by) {
        return "x = " + Math.round(by.x() * frames.scaleX()) + ", y = " + Math.round(by.y() * frames.scaleY())
                + " pixels";
    }

    private List<String> light() {
        List<Change> changes = changes((a, b) ->
                a.backdrop() == b.backdrop() && Math.abs(Math.log(a.light() / b.light())) >= Math.log(MIN_LIGHT_RATIO));
        if (isUnrest(changes)) {
            return List.of("The light keeps changing, from frame " + changes.get(0).start + ". This was allowed for.");
        }
        return changes.stream()
                .map(change -> {
                    double ratio = conditions.at(change.last).light()
                            / conditions.at(change.before).light();
                    return "The light "
                            + (Math.abs(Math.log(ratio)) < Math.log(MIN_LIGHT_RATIO)
                                    ? "flickers at frame " + change.start
                                    : "changes at frame " + change.start + ", to " + Wording.percent(ratio)
                                            + " of what it was")
                            + ". This was allowed for.";
                })
                .toList();
    }

    private boolean isUnrest(List<Change> changes) {
        return changes.size() > MOST_NAMED
                || changes.stream()
                        .anyMatch(change -> change.steps > MOST_NAMED
                                && change.last - change.start
                                        > MOST_NAMED * frames.rate().frames(SAME_EVENT_SECONDS));
    }

    /** Each frame is compared with the last one that made a change, so a slow drift shows too. */
    private List<Change> changes(BiPredicate<Condition, Condition> differ) {
        List<Change> changes = new ArrayList<>();
        int settled = -1;
        for (int frame = 0; frame < conditions.frames(); frame++) {
            if (!frames.isSearched(frame)) {
                continue;
            }
            if (settled >= 0 && differ.test(conditions.at(settled), conditions.at(frame))) {
                int last = changes.size() - 1;
                if (last >= 0 && frame - changes.get(last).last <= frames.rate().frames(SAME_EVENT_SECONDS)) {
                    Change open = changes.get(last);
                    changes.set(last, new Change(open.before, open.start, frame, open.steps + 1));
                } else {
                    changes.add(new Change(settled, frame, frame, 1));
                }
                settled = frame;
            } else if (settled < 0
                    || conditions.at(settled).backdrop() != conditions.at(frame).backdrop()) {
                settled = frame;
            }
        }
        return changes;
    }
}
