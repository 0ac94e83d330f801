package org.shoal.postprocess.bodies;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.motion.MotionModel;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.gaps.Occupancy;
import org.shoal.video.FrameRate;

/** Repairs what the thresholds did to an animal for a moment: broke it in two, or lost it. */
public record GapClosing(Occupancy occupancy, Poses poses, Body body) {
    /** Two blobs are one animal only if together they are no larger than this many bodies. */
    private static final double MAX_JOINED = 1.25;

    /** An animal that is gone for longer may have gone anywhere. */
    private static final double MAX_LOST_SECONDS = 0.14;

    /** Moves an animal whose blob is too small to the centre of that blob and the unclaimed pieces beside it. */
    public void joinPieces() {
        occupancy.forEachCell((frame, animal) -> {
            if (occupancy.isAlone(frame, animal)
                    && !body.isWhole(occupancy.fragments().table(), occupancy.blob(frame, animal))) {
                joinPieces(frame, animal);
            }
        });
    }

    private void joinPieces(int frame, int animal) {
        Fragments fragments = occupancy.fragments();
        BlobTable table = fragments.table();
        int cell = occupancy.cell(frame, animal);
        int blob = occupancy.blob(frame, animal);
        double area = table.area(blob);
        float x = poses.x().get(cell);
        float y = poses.y().get(cell);
        for (int piece = table.firstBlob(frame); piece < table.firstBlob(frame + 1); piece++) {
            if (occupancy.occupants(piece) == 0
                    && table.distance(blob, piece) < body.length()
                    && area + table.area(piece) <= MAX_JOINED * body.smallest()
                    && areSiblings(fragments.of(blob), fragments.of(piece))) {
                area += table.area(piece);
                x += (float) ((table.x(piece) - x) * table.area(piece) / area);
                y += (float) ((table.y(piece) - y) * table.area(piece) / area);
            }
        }
        poses.x().set(cell, x);
        poses.y().set(cell, y);
    }

    /** Draws a straight line through the few frames in which a whole animal vanished and came back whole. */
    public void bridge(MotionModel motion, FrameRate rate, IntPredicate isTracked) {
        for (Gap gap : occupancy.gaps((frame, animal) -> poses.isKnown(occupancy.cell(frame, animal)))) {
            if (gap.length() > Math.min(rate.frames(MAX_LOST_SECONDS), BlobTable.MIN_SKIPPED_FRAMES - 1)
                    || occupancy.fragments().splices().between(gap.start() - 1, gap.end())
                    || !isRecognisable(gap.start() - 1, gap.animal())
                    || !isRecognisable(gap.end(), gap.animal())) {
                continue;
            }
            Pose from = poses.get(occupancy.cell(gap.start() - 1, gap.animal()));
            Pose to = poses.get(occupancy.cell(gap.end(), gap.animal()));
            for (int frame = gap.start();
                    frame < gap.end() && motion.allows(from.distance(to), gap.length() + 1);
                    frame++) {
                double share = (frame - gap.start() + 1.0) / (gap.length() + 1);
                if (isTracked.test(frame)) {
                    poses.set(
                            occupancy.cell(frame, gap.animal()),
                            new Pose(
                                    from.x() + share * (to.x() - from.x()),
                                    from.y() + share * (to.y() - from.y()),
                                    from.angle() + share * Pose.turn(from.angle(), to.angle()),
                                    0));
                }
            }
        }
    }

    private boolean isRecognisable(int frame, int animal) {
        int blob = occupancy.blob(frame, animal);
        return blob != Occupancy.NONE
                && body.isRecognisable(occupancy.fragments().table(), blob);
    }

    /** Whether two fragments come from one, or go into one. */
    private boolean areSiblings(int fragment, int piece) {
        Fragments fragments = occupancy.fragments();
        return fragments.kind(piece) != Kind.CROSSING
                && (share(fragments.previous(fragment), fragments.previous(piece))
                        || share(fragments.next(fragment), fragments.next(piece)));
    }

    private static boolean share(int[] fragments, int[] others) {
        return Arrays.stream(fragments)
                .anyMatch(fragment -> Arrays.stream(others).anyMatch(other -> other == fragment));
    }
}
