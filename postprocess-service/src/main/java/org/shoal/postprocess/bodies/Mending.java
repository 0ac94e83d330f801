package org.shoal.postprocess.bodies;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.shoal.core.blob.BlobTable;
import org.shoal.core.blob.Body;
import org.shoal.core.fragment.Fragments;
import org.shoal.core.fragment.Kind;
import org.shoal.core.fragment.SpeedModel;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.gaps.Whereabouts;

/** Repairs what the thresholds did to an animal for a moment: broke it in two, or lost it. */
public record Mending(Whereabouts whereabouts, Poses poses, Body body) {
    /** Two blobs are one animal only if together they are no larger than this many bodies. */
    private static final double MAX_JOINED = 1.25;

    /** An animal whose blob is smaller than this share of a body lacks a piece, or is going under cover. */
    private static final double WHOLE = 0.85;

    private static final int MAX_LOST_FRAMES = 4;

    /** Moves an animal whose blob is too small to the centre of that blob and the unclaimed pieces beside it. */
    public void joinPieces() {
        Fragments fragments = whereabouts.fragments();
        BlobTable table = fragments.table();
        for (int cell = 0; cell < poses.x().length; cell++) {
            int frame = cell / whereabouts.animals();
            int animal = cell % whereabouts.animals();
            int blob = whereabouts.blob(frame, animal);
            if (!whereabouts.isAlone(frame, animal) || table.area(blob) > WHOLE * body.area()) {
                continue;
            }
            double area = table.area(blob);
            for (int piece = table.firstBlob(frame); piece < table.firstBlob(frame + 1); piece++) {
                if (whereabouts.occupants(piece) == 0
                        && table.distance(blob, piece) < body.length()
                        && area + table.area(piece) <= MAX_JOINED * body.area()
                        && areSiblings(fragments.of(blob), fragments.of(piece))) {
                    area += table.area(piece);
                    poses.x()[cell] += (float) ((table.x(piece) - poses.x()[cell]) * table.area(piece) / area);
                    poses.y()[cell] += (float) ((table.y(piece) - poses.y()[cell]) * table.area(piece) / area);
                }
            }
        }
    }

    /** Draws a straight line through the few frames in which a whole animal vanished and came back whole. */
    public void bridge(SpeedModel speed, IntPredicate isTracked) {
        for (Gap gap : Gap.find(
                whereabouts.frames(),
                whereabouts.animals(),
                (frame, animal) -> poses.isKnown(whereabouts.cell(frame, animal)))) {
            if (gap.length() > MAX_LOST_FRAMES
                    || whereabouts.fragments().splices().between(gap.start() - 1, gap.end())
                    || !isWhole(gap.start() - 1, gap.animal())
                    || !isWhole(gap.end(), gap.animal())) {
                continue;
            }
            Pose from = poses.get(whereabouts.cell(gap.start() - 1, gap.animal()));
            Pose to = poses.get(whereabouts.cell(gap.end(), gap.animal()));
            for (int frame = gap.start();
                    frame < gap.end() && speed.allows(from.distance(to), gap.length() + 1);
                    frame++) {
                double share = (frame - gap.start() + 1.0) / (gap.length() + 1);
                if (isTracked.test(frame)) {
                    poses.set(
                            whereabouts.cell(frame, gap.animal()),
                            new Pose(
                                    from.x() + share * (to.x() - from.x()),
                                    from.y() + share * (to.y() - from.y()),
                                    from.angle() + share * Pose.turn(from.angle(), to.angle()),
                                    0));
                }
            }
        }
    }

    private boolean isWhole(int frame, int animal) {
        int blob = whereabouts.blob(frame, animal);
        return blob != Whereabouts.NONE
                && body.isRecognisable(whereabouts.fragments().table(), blob);
    }

    /** Whether two fragments come from one, or go into one. */
    private boolean areSiblings(int fragment, int piece) {
        Fragments fragments = whereabouts.fragments();
        return fragments.kind(piece) != Kind.CROSSING
                && (share(fragments.previous(fragment), fragments.previous(piece))
                        || share(fragments.next(fragment), fragments.next(piece)));
    }

    private static boolean share(int[] fragments, int[] others) {
        return Arrays.stream(fragments)
                .anyMatch(fragment -> Arrays.stream(others).anyMatch(other -> other == fragment));
    }
}
