package org.shoal.postprocess.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.Verdict;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.tracks.SegmentedFrames;

/**
 * Whether missing positions are explained. An animal may go under cover, leave the picture, or be put in or taken out
 * by a hand or while the arena is out of view. One that vanishes whole in the open, or against a floor of its own shade, has been lost.
 */
final class Absences {
    /** A body that shows less than this share of itself is going under cover. */
    private static final double HIDING_AREA_SHARE = 0.7;

    /** A hand explains a coming or going within this time, and an absence shorter than this is not worth a notice. */
    private static final double MOMENT_SECONDS = 1;

    /** The time over which an animal's direction is taken. */
    private static final double HEADING_SECONDS = 0.25;

    /** Beyond this share of missing positions, even a good explanation needs a look. */
    private static final double MOSTLY_ABSENT = 0.5;

    /** The same for any one animal. */
    private static final double HARDLY_SEEN = 0.8;

    /** The number of animals is in doubt if this share of the frames that show any show one lower number. */
    private static final double LOWER_COUNT_SHARE = 0.6;

    private final Tracks tracks;
    private final ReferenceDetections witness;
    private final SegmentedFrames frames;
    private final Trajectories all;
    private final List<String> notices = new ArrayList<>();
    private final List<Gap> lost = new ArrayList<>();
    private final long room;
    private long unexplained;
    private long hidden;
    private final long[] hiddenOf;
    private long touched;

    private enum End {
        COVER,
        HAND,
        OPEN,
        UNKNOWN
    }

    Absences(Tracks tracks, ReferenceDetections witness) {
        this.tracks = tracks;
        this.witness = witness;
        this.frames = tracks.frames();
        this.all = tracks.all();
        this.room = Math.max(1, (long) frames.tracked().cardinality() * all.animals());
        this.hiddenOf = new long[all.animals()];
        List<Gap> covered = new ArrayList<>();
        for (Gap gap : Gap.find(all.frames(), all.animals(), tracks::has)) {
            long length = IntStream.range(gap.start(), gap.end())
                    .filter(frames::isSearched)
                    .count();
            List<End> ends = List.of(end(gap.start() - 1, -1, gap.animal()), end(gap.end(), 1, gap.animal()));
            if (ends.contains(End.OPEN) || !(ends.contains(End.COVER) || ends.contains(End.HAND))) {
                unexplained += length;
                lost.add(gap);
            } else if (ends.contains(End.HAND)) {
                handled(gap, length);
            } else {
                hidden += length;
                hiddenOf[gap.animal()] += length;
                covered.add(gap);
            }
        }
        if (hidden >= frames.rate().frames(MOMENT_SECONDS)) {
            notices.add("Animals go under cover or out of the picture "
                    + (covered.size() == 1 ? "once, from frame " : covered.size() + " times, first in frame ")
                    + covered.stream().mapToInt(Gap::start).min().orElse(0) + ". Meanwhile their positions are NaN: "
                    + Finding.percent((double) hidden / room) + " of all.");
        }
    }

    List<String> notices() {
        return notices;
    }

    /** {@code seenUntracked} says that the missing animals are in view, so that their number is not at fault. */
    Finding finding(boolean seenUntracked) {
        double share = (double) unexplained / room;
        int[] counts = new int[all.animals() + 1];
        frames.tracked().stream()
                .forEach(frame -> counts[
                        (int) IntStream.range(0, all.animals())
                                .filter(animal -> tracks.has(frame, animal))
                                .count()]++);
        int usual = IntStream.range(1, counts.length)
                .reduce((a, b) -> counts[b] > counts[a] ? b : a)
                .orElse(0);
        boolean agreed = counts[usual] >= LOWER_COUNT_SHARE * (frames.tracked().cardinality() - counts[0]);
        if (!seenUntracked
                && usual < all.animals()
                && (agreed
                        ? counts[all.animals()] == 0 || share >= Finding.CHECK_SHARE
                        : counts[all.animals()] == 0 && !allPairsMeet())) {
            int most = IntStream.range(0, counts.length)
                    .filter(count -> counts[count] > 0)
                    .max()
                    .orElse(0);
            return Finding.of(
                    Math.max(share, 1 - (double) (agreed ? usual : most) / all.animals()),
                    tracks.count() + ", but most frames show " + usual + ".",
                    "The others may never move, hide or lie in a heap. If there are no others, lower the number: one that is too high splits an animal between identities.");
        }
        if (share >= Finding.CHECK_SHARE) {
            Gap longest = Collections.max(lost, Comparator.comparingInt(Gap::length));
            return Finding.of(
                    share,
                    Finding.percent(share)
                            + " of the positions are missing, and nothing shows that the animals hid or were taken out. "
                            + tracks.name(List.of(longest.animal())) + " is lost longest, in frames " + longest.start()
                            + "-" + (longest.end() - 1) + ".",
                    "The thresholds may miss an animal there, as in shade or where it rests. " + Finding.SEE_BLOBS);
        }
        if (unexplained + touched >= Finding.CHECK_SHARE * room) {
            double both = (double) (unexplained + touched) / room;
            return Finding.of(
                    both,
                    Finding.percent(both)
                            + " of the positions are missing, many of them while something large, such as a hand, touches an animal.",
                    "Leave those frames out with tracking_intervals, or place the animals with shoal review.");
        }
        return hidden > MOSTLY_ABSENT * room
                        || Arrays.stream(hiddenOf)
                                .anyMatch(length ->
                                        length > HARDLY_SEEN * frames.tracked().cardinality())
                ? Finding.of(
                        Verdict.CHECK,
                        0,
                        Finding.percent((double) hidden / room)
                                + " of the positions are missing. Animals seem to be under cover or out of the picture for most of the video.",
                        "Check on the video that they are.")
                : Finding.NONE;
    }

    /** Where animals hide, all may never be in view at once. Two identities that never are may be one animal. */
    private boolean allPairsMeet() {
        List<BitSet> seen = IntStream.range(0, all.animals())
                .mapToObj(animal -> {
                    BitSet present = new BitSet();
                    IntStream.range(0, all.frames())
                            .filter(frame -> tracks.has(frame, animal))
                            .forEach(present::set);
                    return present;
                })
                .toList();
        return seen.stream().allMatch(one -> seen.stream().allMatch(one::intersects));
    }

    private void handled(Gap gap, long length) {
        if (gap.start() > 0 && gap.end() < all.frames()) {
            touched += IntStream.range(gap.start(), gap.end())
                    .filter(frame -> frames.conditions().at(frame).intrusion().isPresent())
                    .count();
        }
        if (length >= frames.rate().frames(MOMENT_SECONDS)) {
            String event = gap.start() == 0
                    ? " seems to be put in: it is first seen in frame " + gap.end()
                    : gap.end() == all.frames()
                            ? " seems to be taken out: it is last seen in frame " + (gap.start() - 1)
                            : " is out of sight in frames " + gap.start() + "-" + (gap.end() - 1)
                                    + ", when the arena is disturbed";
            notices.add(tracks.name(List.of(gap.animal())) + event + ". While it is absent, its position is NaN.");
        }
    }

    /** How an animal is last seen before a gap, or first seen after it. {@code away} leads out of the gap. */
    private End end(int frame, int away, int animal) {
        if (!tracks.has(frame, animal) || !frames.tracked().get(frame - away)) {
            return End.UNKNOWN;
        }
        Point place = tracks.place(frame, animal);
        int moment = frames.rate().frames(MOMENT_SECONDS);
        if (isNearHand(frame, place)
                || IntStream.rangeClosed(1, moment)
                        .anyMatch(step ->
                                frames.conditions().at(frame - away * step).setAside())) {
            return End.HAND;
        }
        if (Double.isNaN(tracks.size(frame, animal))) {
            return End.UNKNOWN;
        }
        int earlier = frame;
        while (Math.abs(earlier - frame) < frames.rate().frames(HEADING_SECONDS)
                && tracks.has(earlier + away, animal)) {
            earlier += away;
        }
        Point from = tracks.place(earlier, animal);
        double ahead = tracks.bodyLength() / 2 / Math.max(1e-6, Math.hypot(place.x() - from.x(), place.y() - from.y()));
        boolean shows = witness.wouldShow(
                place.x() + ahead * (place.x() - from.x()), place.y() + ahead * (place.y() - from.y()));
        return tracks.size(frame, animal) < HIDING_AREA_SHARE && shows ? End.COVER : End.OPEN;
    }

    private boolean isNearHand(int frame, Point place) {
        return frames.conditions()
                .hasIntrusionNear(
                        frame,
                        frames.rate().frames(MOMENT_SECONDS),
                        place.x() / frames.scaleX(),
                        place.y() / frames.scaleY(),
                        (int) (tracks.bodyLength() / frames.scaleX()));
    }
}
