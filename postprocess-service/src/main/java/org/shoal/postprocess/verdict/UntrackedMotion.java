package org.shoal.postprocess.verdict;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.evidence.FrameEvidence;
import org.shoal.model.evidence.RegionProperties;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Region.Point;

/** What moves like an animal in an arena's sampled frames, and has no track: patches of change at no blob, and blobs with no identity. */
final class UntrackedMotion {
    /** What lies within this many body lengths of a position is that animal's own shadow, tail or missing part. */
    private static final double OWN_BODY_LENGTHS = 0.4;

    /** Two things are in one place within this many body lengths. */
    private static final double PLACE_BODY_LENGTHS = 0.7;

    /** Something stays in its place if the motion there is found in this share of the sampled frames. */
    private static final double STAYING_SHARE = 0.5;

    /** Motion is out of the animals' range if less than this share of it is where they have been. */
    private static final double IN_RANGE_SHARE = 0.05;

    /** Where a track ends, its animal is looked for within this many body lengths. */
    private static final double END_BODY_LENGTHS = 1.5;

    /** The places of this many of the sampled frames stand for all. */
    private static final int COMPARED_FRAMES = 200;

    /** The tracks miss the animals if the change beside them is this many times that at them, counted where they are and were. */
    private static final double OUTWEIGHING_RATIO = 3;

    /** A still blob counts as if this share of it had changed, so that noise does not outweigh it. */
    private static final double MIN_CHANGED_SHARE = 0.02;

    private final Tracks tracks;
    private final MovingAnimals animals;
    private final boolean counted;
    private final List<SampledFrame> sampled;
    private final int[] frames;

    /** The same frames without their glints. */
    private final List<FrameEvidence> followed;

    /** Where the tracked animals go. */
    private final List<Point> visited;

    /** For each sampled frame, what is large enough for an animal and lies away from the tracks. */
    private final List<List<RegionProperties>> apart;

    /** The same for some of the frames. */
    private final List<List<RegionProperties>> someApart;

    /** What of that does not keep to one place. */
    private final List<List<RegionProperties>> travelling;

    /** What could be one more animal. It may keep to one place where the others go, but elsewhere that is a clock or a lamp. */
    private final List<List<RegionProperties>> extra;

    /** Unless the animals are {@code counted}, a blob with no position is a crossing. */
    UntrackedMotion(Tracks tracks, List<SampledFrame> all, MovingAnimals animals, boolean counted) {
        this.tracks = tracks;
        this.animals = animals;
        this.counted = counted;
        this.sampled =
                all.stream().filter(frame -> frame.evidence().isCompared()).toList();
        this.frames = sampled.stream().mapToInt(SampledFrame::frame).toArray();
        this.followed = new EvidenceFilter(tracks.frames())
                .withoutFlashes(sampled.stream().map(SampledFrame::evidence).toList());
        this.apart = IntStream.range(0, sampled.size())
                .mapToObj(at -> Stream.concat(followed.get(at).unexplained().stream(), movingStrays(sampled.get(at)))
                        .filter(moving -> animals.isLargeEnough(moving) && !isAtTrack(moving, followed.get(at)))
                        .toList())
                .toList();
        this.visited = spread(sampled).stream()
                .flatMap(frame -> IntStream.range(0, tracks.animals())
                        .filter(animal -> tracks.has(frame.frame(), animal))
                        .mapToObj(animal -> tracks.at(frame.frame(), animal)))
                .toList();
        this.someApart = spread(apart);
        this.travelling = only(apart, moving -> !stays(moving));
        // A lamp that blinks seldom is in few of all frames, but in most of those in which anything changes.
        long active = someApart.stream().filter(found -> !found.isEmpty()).count();
        this.extra = IntStream.range(0, sampled.size())
                .mapToObj(at -> Stream.concat(
                                movingStrays(sampled.get(at)).filter(animals::resembles),
                                apart.get(at).stream()
                                        .filter(animals::isShortEnough)
                                        .filter(moving -> !stays(moving, active) || isInRange(moving)))
                        .filter(animals::isBoldEnough)
                        .toList())
                .toList();
    }

    private Stream<RegionProperties> movingStrays(SampledFrame frame) {
        return counted ? frame.strays().filter(MovingAnimals::moves) : Stream.empty();
    }

    private static List<List<RegionProperties>> only(
            List<List<RegionProperties>> all, Predicate<RegionProperties> test) {
        return all.stream().map(found -> found.stream().filter(test).toList()).toList();
    }

    /** The sampled frames in which every identity is placed and one more animal seems to move, out of all. */
    Tally besideTracks() {
        return tally(at -> isComplete(at) ? extra.get(at) : List.of());
    }

    /** The sampled frames in which every identity is placed, and yet most of what moves like a body lies at no blob. */
    Tally outweighingTracks() {
        return tally(at -> {
            SampledFrame frame = sampled.get(at);
            List<RegionProperties> patches = followed.get(at).unexplained().stream()
                    .filter(moving ->
                            !animals.anyMoves() || (animals.isLargeEnough(moving) && animals.isBoldEnough(moving)))
                    .filter(moving -> isAtTrack(moving, frame.evidence()) || !stays(moving))
                    .sorted(Comparator.comparingDouble(moving -> -change(moving)))
                    .toList();
            return isComplete(at) && outweighs(patches, frame) ? patches : List.of();
        });
    }

    /** The sampled frames in which something bold keeps changing in one place, as a clock or a swinging cable does. */
    Tally inOnePlace() {
        return tally(at -> apart.get(at).stream()
                .filter(moving -> animals.isBoldEnough(moving) && stays(moving))
                .toList());
    }

    /** Whether a fair part of all change, however faint or small, lies at the tracks in most sampled frames. */
    boolean areTracksOnMotion() {
        return 2
                        * sampled.stream()
                                .filter(frame -> outweighs(
                                        Stream.concat(frame.evidence().unexplained().stream(), movingStrays(frame))
                                                .toList(),
                                        frame))
                                .count()
                < sampled.size();
    }

    private static boolean outweighs(List<RegionProperties> untracked, SampledFrame frame) {
        return untracked.stream().mapToDouble(UntrackedMotion::change).sum()
                > OUTWEIGHING_RATIO
                        * frame.tracked().mapToDouble(UntrackedMotion::change).sum();
    }

    private boolean isComplete(int at) {
        return !counted || tracks.placed(frames[at]) == tracks.animals();
    }

    /** In grey levels times pixels. */
    private static double change(RegionProperties region) {
        return region.area() * region.contrast() * Math.max(MIN_CHANGED_SHARE, region.changed());
    }

    /** The sampled frames of a stretch in which something of an animal's size moves without a track, however faint, out of all of them. */
    Tally.Rate during(int start, int end) {
        int[] within = IntStream.range(firstFrom(start), firstFrom(end))
                .filter(at -> sampled.get(at).evidence().earlier() >= start)
                .toArray();
        return new Tally.Rate(
                (int) Arrays.stream(within)
                        .filter(at -> !travelling.get(at).isEmpty())
                        .count(),
                within.length);
    }

    /** Whether the video shows a part of an animal move on from where its track ends, or move up to where it starts. */
    boolean continuesAt(int frame, Point place) {
        return spanning(frame)
                .flatMap(one -> one.evidence().unexplained().stream())
                .anyMatch(moving -> animals.isLargeEnough(moving)
                        && moving.distance(place.x(), place.y()) <= END_BODY_LENGTHS * tracks.bodyLength());
    }

    /** Whether an animal's blob lies on something that was not there before a frame. */
    boolean appears(int frame, int animal) {
        return spanning(frame).flatMap(one -> one.blob(animal).stream()).anyMatch(MovingAnimals::moves);
    }

    /** The sampled frames that are compared across a frame. */
    private Stream<SampledFrame> spanning(int frame) {
        return sampled.subList(firstFrom(frame), sampled.size()).stream()
                .takeWhile(one -> one.evidence().earlier() <= frame);
    }

    /** The index of the first sampled frame from a frame on. */
    private int firstFrom(int frame) {
        int found = Arrays.binarySearch(frames, frame);
        return found >= 0 ? found : -found - 1;
    }

    /** Whether nearly all that travels does so where the tracked animals never go, as beyond a wall. */
    boolean isOutOfRange() {
        return spread(extra).stream()
                        .flatMap(List::stream)
                        .mapToInt(moving -> isInRange(moving) ? 1 : 0)
                        .average()
                        .orElse(1)
                < IN_RANGE_SHARE;
    }

    private boolean isInRange(RegionProperties moving) {
        return visited.stream()
                .anyMatch(place -> moving.distance(place.x(), place.y()) <= PLACE_BODY_LENGTHS * tracks.bodyLength());
    }

    private Tally tally(IntFunction<List<RegionProperties>> found) {
        Tally tally = new Tally();
        for (int at = 0; at < sampled.size(); at++) {
            int frame = sampled.get(at).frame();
            List<RegionProperties> moving = found.apply(at);
            tally.add(frame, Tally.NO_IDENTITY, !moving.isEmpty());
            moving.stream().findFirst().ifPresent(first -> tally.showAt(tracks.place(frame, first.x(), first.y())));
        }
        return tally;
    }

    private boolean isAtTrack(RegionProperties moving, FrameEvidence evidence) {
        return IntStream.of(evidence.frame(), evidence.earlier())
                .anyMatch(frame -> IntStream.range(0, tracks.animals())
                        .filter(animal -> tracks.has(frame, animal))
                        .mapToObj(animal -> tracks.at(frame, animal))
                        .anyMatch(place ->
                                moving.distance(place.x(), place.y()) <= OWN_BODY_LENGTHS * tracks.bodyLength()));
    }

    private boolean stays(RegionProperties moving) {
        return stays(moving, someApart.size());
    }

    private boolean stays(RegionProperties moving, long frames) {
        double reach = Math.max(moving.length() / 2, PLACE_BODY_LENGTHS * tracks.bodyLength());
        return someApart.stream()
                        .filter(found ->
                                found.stream().anyMatch(other -> other.distance(moving.x(), moving.y()) <= reach))
                        .count()
                >= STAYING_SHARE * frames;
    }

    private static <T> List<T> spread(List<T> all) {
        return Statistics.spread(all.size(), COMPARED_FRAMES).mapToObj(all::get).toList();
    }
}
