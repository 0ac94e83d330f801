package org.shoal.postprocess.verdict;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.tracks.SegmentedFrames;

/**
 * Explains an arena's missing positions. An animal may go under cover, leave the picture, or be put in or taken out. It is lost if it
 * vanishes whole in the open, or if the video shows something move where its track ends or while it has none.
 */
final class Absences {
    /** A body that shows less than this share of itself is going under cover. */
    private static final double HIDING_AREA_SHARE = 0.7;

    /** A hand explains a coming or going within this time. */
    private static final double HAND_SECONDS = 1;

    /** An absent animal is in view if something moves without a track in this share of the sampled frames. */
    private static final double IN_VIEW_SHARE = 0.2;

    /** The number of animals is in doubt if this share of the frames that show any show one lower number. */
    private static final double LOWER_COUNT_SHARE = 0.6;

    private final Tracks tracks;
    private final UntrackedMotion motion;
    private final SegmentedFrames frames;
    private final Map<FindingCode, List<Gap>> gaps;

    /** How an animal is last seen before a gap, or first seen after it. */
    private enum End {
        COVER,
        HAND,
        WHOLE,
        STILL_IN_VIEW,
        UNKNOWN
    }

    Absences(Tracks tracks, UntrackedMotion motion) {
        this.tracks = tracks;
        this.motion = motion;
        this.frames = tracks.frames();
        this.gaps = Gap.find(tracks.all().frames(), frames.tracked().stream(), tracks.animals(), tracks::has).stream()
                .collect(Collectors.groupingBy(this::cause));
    }

    /** The positions that are missing for a cause, out of all that could be there. */
    Tally tally(FindingCode cause) {
        List<Gap> own = gaps.getOrDefault(cause, List.of());
        Tally tally = new Tally();
        if (own.isEmpty()) {
            return tally;
        }
        List<BitSet> absent =
                Stream.generate(BitSet::new).limit(tracks.animals()).toList();
        own.forEach(gap -> absent.get(gap.animal()).set(gap.start(), gap.end()));
        frames.tracked().stream().filter(frames::isSearched).forEach(frame -> {
            for (int animal = 0; animal < tracks.animals(); animal++) {
                tally.add(frame, animal, absent.get(animal).get(frame));
            }
        });
        Gap longest = Collections.max(own, Comparator.comparingInt(Gap::length));
        IntStream.of(longest.start() - 1, longest.end())
                .filter(frame -> tracks.has(frame, longest.animal()))
                .limit(1)
                .forEach(frame -> tally.showAt(tracks.place(frame, longest.animal())));
        return tally;
    }

    /** The number of animals that the video seems to hold, if that is fewer than were given and nothing else moves in it. */
    OptionalInt lowerCount() {
        int[] counts = new int[tracks.animals() + 1];
        frames.tracked().stream().forEach(frame -> counts[tracks.placed(frame)]++);
        int shown = frames.tracked().cardinality() - counts[0];
        int usual = IntStream.range(1, counts.length)
                .reduce((a, b) -> counts[b] > counts[a] ? b : a)
                .orElse(0);
        if (shown == 0
                || usual == tracks.animals()
                || motion.during(0, tracks.all().frames()).share() >= IN_VIEW_SHARE) {
            return OptionalInt.empty();
        }
        boolean agreed = counts[usual] >= LOWER_COUNT_SHARE * shown;
        if (counts[tracks.animals()] == 0 && (agreed || !allPairsMeet())) {
            return IntStream.range(0, counts.length)
                    .filter(count -> counts[count] > 0)
                    .max();
        }
        return agreed && tally(FindingCode.ANIMAL_LOST).rate().faults() >= counts[usual] / 2
                ? OptionalInt.of(usual)
                : OptionalInt.empty();
    }

    /** The positions that a lower count leaves without an animal. */
    Tally framesShowing(int count) {
        Tally tally = new Tally();
        frames.tracked().stream().forEach(frame -> {
            for (int animal = 0; animal < tracks.animals(); animal++) {
                tally.add(frame, Tally.NO_IDENTITY, animal >= count);
            }
        });
        return tally;
    }

    /** Where animals hide, all may never be in view at once. Two identities that never are may be one animal. */
    private boolean allPairsMeet() {
        List<BitSet> seen = IntStream.range(0, tracks.animals())
                .mapToObj(animal -> frames.tracked().stream()
                        .filter(frame -> tracks.has(frame, animal))
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        return seen.stream().allMatch(one -> seen.stream().allMatch(one::intersects));
    }

    private FindingCode cause(Gap gap) {
        List<End> ends = List.of(end(gap.start() - 1, -1, gap.animal()), end(gap.end(), 1, gap.animal()));
        boolean before = frames.tracked().previousSetBit(gap.start() - 1) < 0;
        boolean after = frames.tracked().nextSetBit(gap.end()) < 0;
        if (ends.contains(End.STILL_IN_VIEW)
                || motion.during(gap.start(), gap.end()).share() >= IN_VIEW_SHARE) {
            return FindingCode.ANIMAL_LOST;
        }
        if (ends.contains(End.WHOLE)) {
            return before && motion.appears(gap.end(), gap.animal()) ? FindingCode.PUT_IN : FindingCode.ANIMAL_LOST;
        }
        if (ends.contains(End.HAND)) {
            return before ? FindingCode.PUT_IN : after ? FindingCode.TAKEN_OUT : FindingCode.HANDLED;
        }
        return ends.contains(End.COVER) ? FindingCode.OUT_OF_SIGHT : FindingCode.ANIMAL_LOST;
    }

    /** {@code away} leads out of the gap. */
    private End end(int frame, int away, int animal) {
        if (!tracks.has(frame, animal) || !frames.tracked().get(frame - away)) {
            return End.UNKNOWN;
        }
        Point place = tracks.at(frame, animal);
        int moment = frames.rate().frames(HAND_SECONDS);
        if (frames.conditions().hasIntrusionNear(frame, moment, place.x(), place.y(), (int) tracks.bodyLength())
                || IntStream.rangeClosed(1, moment)
                        .anyMatch(step ->
                                frames.conditions().at(frame - away * step).setAside())) {
            return End.HAND;
        }
        if (motion.continuesAt(frame, place)) {
            return End.STILL_IN_VIEW;
        }
        double size = tracks.size(frame, animal);
        return Double.isNaN(size) ? End.UNKNOWN : size < HIDING_AREA_SHARE ? End.COVER : End.WHOLE;
    }
}
