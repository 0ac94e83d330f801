package org.shoal.postprocess.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.motion.MotionModel;

/**
 * Finds the blobs that an animal passes through between two of its fragments.
 *
 * <p>It searches the overlap graph from both ends of the gap for the cheapest way, preferring blobs with room for one
 * more body. If the two searches do not meet at a fair cost, the animal is hidden in between.
 */
public final class GapSearch {
    private static final int NONE = Occupancy.NONE;

    /** The cost of a frame that the animal spends hidden. */
    private static final double HIDDEN_FRAME_COST = 0.15;

    /** The cost of vanishing where a blob ends. */
    private static final double VANISH_AT_END_COST = 0.5;

    /** The cost of vanishing from a blob that goes on. */
    private static final double VANISH_FROM_BLOB_COST = 4;

    /** A step to a blob that does not overlap the last. */
    private static final double JUMP_COST = 2.5;

    /** A frame in a blob that seems to be something else: debris, or another animal alone. */
    private static final double FOREIGN_BLOB_COST = 0.35;

    /** A frame in debris that has the size of a sleeping animal or two costs hardly more than hiding, so an unbroken way through it wins. */
    private static final double LARGE_DEBRIS_COST = HIDDEN_FRAME_COST + 0.01;

    /** What a frame gains in a blob that has the area of more animals than are in it. */
    private static final double VACANT_BLOB_GAIN = 0.15;

    private static final double BEAM_COST = 14;
    private static final int BEAM_WIDTH = 12;

    /** Gaps are filled block by block of the frames in which they end, so that the work stays among few pages of the columns. */
    private static final int BLOCK_FRAMES = 8192;

    private final Occupancy occupancy;
    private final Fragments fragments;
    private final BlobTable table;
    private final Body body;
    private final MotionModel motion;

    /** The cheapest known way to a blob. */
    private record Way(
            int frame, int blob, double cost, @Nullable Way from) {}

    private GapSearch(Occupancy occupancy, MotionModel motion) {
        this.occupancy = occupancy;
        this.fragments = occupancy.fragments();
        this.table = fragments.table();
        this.body = motion.body();
        this.motion = motion;
    }

    /** Fills the gaps, the shortest first: they are the surest, and take up room that longer ones then avoid. Each is then filled again, with all the others in place. */
    public static void route(Occupancy occupancy, MotionModel motion) {
        GapSearch router = new GapSearch(occupancy, motion);
        List<Gap> gaps = occupancy.gaps((frame, animal) -> occupancy.blob(frame, animal) != NONE).stream()
                .sorted(Comparator.comparingInt((Gap gap) -> gap.end() / BLOCK_FRAMES)
                        .thenComparingInt(Gap::length))
                .toList();
        gaps.forEach(router::route);
        for (Gap gap : occupancy.animals() > 1 ? gaps : List.<Gap>of()) {
            occupancy
                    .fragments()
                    .table()
                    .frames(gap.start(), gap.end())
                    .forEach(frame -> occupancy.remove(frame, gap.animal()));
            router.route(gap);
        }
    }

    private void route(Gap gap) {
        Search forward = new Search(gap, 1);
        Search backward = new Search(gap, -1);
        Way through = forward.arrival;
        double hiding = HIDDEN_FRAME_COST * gap.length();
        int ahead = forward.bestExit(gap.length());
        int behind = backward.bestExit(gap.length() - ahead);
        int otherBehind = backward.bestExit(gap.length());
        int otherAhead = forward.bestExit(gap.length() - otherBehind);
        if (forward.exitCost(otherAhead) + backward.exitCost(otherBehind)
                < forward.exitCost(ahead) + backward.exitCost(behind)) {
            ahead = otherAhead;
            behind = otherBehind;
        }
        if (through != null && through.cost() <= hiding + forward.exitCost(ahead) + backward.exitCost(behind)) {
            follow(through, gap);
        } else {
            follow(forward.exit(ahead), gap);
            follow(backward.exit(behind), gap);
        }
    }

    private void follow(@Nullable Way last, Gap gap) {
        for (Way way = last; way != null; way = way.from()) {
            if (way.frame() >= gap.start() && way.frame() < gap.end()) {
                occupancy.put(way.frame(), gap.animal(), way.blob());
            }
        }
    }

    /** A beam search into a gap from one of its ends. */
    private final class Search {
        private final int direction;

        /** For each depth into the gap, from 0, the way from which hiding is cheapest. */
        private final List<Way> exits = new ArrayList<>();

        /** The way to the blob at the gap's other end. */
        private @Nullable Way arrival;

        Search(Gap gap, int direction) {
            this.direction = direction;
            int frame = direction > 0 ? gap.start() - 1 : gap.end();
            int origin = occupancy.blob(frame, gap.animal());
            List<Way> beam = origin == NONE ? List.of() : List.of(new Way(frame, origin, 0, null));
            for (int depth = 0; !beam.isEmpty(); depth++) {
                exits.add(beam.stream()
                        .min(Comparator.comparingDouble(this::withVanishing))
                        .orElseThrow());
                if (fragments.splices().between(frame, frame + direction)) {
                    break;
                }
                frame += direction;
                if (depth == gap.length()) {
                    int target = occupancy.blob(frame, gap.animal());
                    arrival = target == NONE ? null : enter(beam, frame, target, 0);
                    break;
                }
                beam = advance(beam, frame, BEAM_COST + HIDDEN_FRAME_COST * depth);
            }
        }

        @Nullable
        Way exit(int depth) {
            return exits.isEmpty() ? null : exits.get(depth);
        }

        /** What leaving the blobs at a depth costs, less the hiding that it saves. */
        double exitCost(int depth) {
            return exits.isEmpty() ? 0 : withVanishing(exits.get(depth)) - HIDDEN_FRAME_COST * depth;
        }

        int bestExit(int maxDepth) {
            int best = 0;
            for (int depth = 1; depth < exits.size() && depth <= maxDepth; depth++) {
                best = exitCost(depth) < exitCost(best) ? depth : best;
            }
            return best;
        }

        private double withVanishing(Way way) {
            return way.cost()
                    + (overlapping(way.frame(), way.blob()).length == 0 ? VANISH_AT_END_COST : VANISH_FROM_BLOB_COST);
        }

        private List<Way> advance(List<Way> beam, int frame, double limit) {
            List<Way> next = new ArrayList<>();
            for (int blob = table.firstBlob(frame); blob < table.firstBlob(frame + 1); blob++) {
                Way way = enter(beam, frame, blob, crowding(blob));
                if (way != null && way.cost() < limit) {
                    next.add(way);
                }
            }
            next.sort(Comparator.comparingDouble(Way::cost));
            return next.subList(0, Math.min(BEAM_WIDTH, next.size()));
        }

        private @Nullable Way enter(List<Way> beam, int frame, int blob, double cost) {
            Way best = null;
            for (Way way : beam) {
                double total = way.cost() + stepCost(way, blob) + cost;
                if (total < (best == null ? Double.POSITIVE_INFINITY : best.cost())) {
                    best = new Way(frame, blob, total, way);
                }
            }
            return best;
        }

        private double stepCost(Way way, int blob) {
            double apart = table.distance(way.blob(), blob) - (table.diagonal(way.blob()) + table.diagonal(blob)) / 2;
            if (!motion.allows(apart - body.length() / 2, 1)) {
                return Double.POSITIVE_INFINITY;
            }
            if (Arrays.stream(overlapping(way.frame(), way.blob())).anyMatch(next -> next == blob)) {
                return 0;
            }
            double leap = apart + body.length();
            boolean whole = body.isRecognisable(table, way.blob()) && body.isRecognisable(table, blob);
            return whole && !isLoneAnimal(blob) && motion.allows(leap, 1)
                    ? JUMP_COST + Math.max(0, leap) / body.length()
                    : Double.POSITIVE_INFINITY;
        }

        /** The blobs of the next frame, in the search's direction, that overlap a blob. */
        private int[] overlapping(int frame, int blob) {
            int fragment = fragments.of(blob);
            if (blob != (direction > 0 ? fragments.lastBlob(fragment) : fragments.firstBlob(fragment))) {
                return new int[] {fragments.blobAt(fragment, frame + direction)};
            }
            return Arrays.stream(direction > 0 ? fragments.next(fragment) : fragments.previous(fragment))
                    .map(neighbour -> fragments.blobAt(neighbour, frame + direction))
                    .toArray();
        }
    }

    /** No second animal leaps onto one that is alone. It can only pass over it, and their blobs then overlap. */
    private boolean isLoneAnimal(int blob) {
        return occupancy.occupants(blob) > 0 && fragments.kind(fragments.of(blob)) == Kind.INDIVIDUAL;
    }

    /** What a frame in a blob costs, by how well the blob has room for one more animal. */
    private double crowding(int blob) {
        Kind kind = fragments.kind(fragments.of(blob));
        int occupants = occupancy.occupants(blob);
        int bodies = body.animalsIn(table, blob);
        if (kind == Kind.DEBRIS && occupants == 0) {
            return body.isRecognisable(table, blob) && bodies <= 2 ? LARGE_DEBRIS_COST : FOREIGN_BLOB_COST;
        }
        if (occupants < (kind == Kind.CROSSING ? bodies : Math.min(bodies, 1))) {
            return -VACANT_BLOB_GAIN;
        }
        if (occupants < (kind == Kind.CROSSING ? 2 : 1)) {
            return 0;
        }
        double room = table.area(blob) / body.smallest() - occupants;
        return (kind == Kind.CROSSING ? 0 : FOREIGN_BLOB_COST) + 0.5 * Math.max(0, Math.min(1, 0.5 - room));
    }
}
