package org.shoal.postprocess.tracks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.model.motion.MotionModel;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.postprocess.bodies.Hypothesis;
import org.shoal.postprocess.bodies.Poses;
import org.shoal.postprocess.gaps.Gap;
import org.shoal.postprocess.gaps.Occupancy;
import org.shoal.postprocess.quality.MotionConfidence;
import org.shoal.video.FrameRate;

/**
 * Cuts the columns of a result without identities into tracklets. One goes on through a crossing or a brief gap for as long as the fitted
 * paths leave no doubt which body is which.
 */
final class TrackletLinking {
    private static final int NONE = Occupancy.NONE;

    /** Two paths must be this many nats smoother as they are than exchanged. */
    private static final double MIN_LEAD_NATS = 3;

    private final Occupancy occupancy;
    private final Fragments fragments;
    private final Poses poses;
    private final MotionModel motion;

    /** The cells that do not continue the cell before them. */
    private final BitSet breaks = new BitSet();

    /** A stretch of one column without a break. */
    private record Piece(int column, int start, int end) {}

    private TrackletLinking(Hypothesis paths, MotionModel motion, FrameRate rate) {
        this.motion = motion;
        occupancy = paths.occupancy();
        fragments = occupancy.fragments();
        poses = paths.poses();
        paths.encounters().stream()
                .filter(encounter -> encounter.margin() < MIN_LEAD_NATS)
                .forEach(encounter ->
                        encounter.pair().forEach(column -> breaks.set(occupancy.cell(encounter.frame(), column))));
        paths.jumps().forEach(jump -> breaks.set(occupancy.cell(jump.to(), jump.identity())));
        for (Gap stay : occupancy.sharedStays()) {
            int middle = (stay.start() + stay.end()) / 2;
            if (stay.length() > rate.frames(MotionConfidence.PASSING_SECONDS)) {
                breaks.set(occupancy.cell(middle, stay.animal()));
            }
            // Where two bodies show as one, either may go on in that fragment, and a fragment has one tracklet.
            IntStream.range(stay.start(), stay.end())
                    .filter(frame -> fragments.kind(fragmentAt(frame, stay.animal())) == Kind.INDIVIDUAL
                            && !staysIn(stay, fragmentAt(frame, stay.animal())))
                    .forEach(frame ->
                            breaks.set(occupancy.cell(frame, stay.animal()), occupancy.cell(frame, stay.animal()) + 2));
        }
        for (int frame : fragments.splices().frames()) {
            IntStream.range(0, occupancy.animals()).forEach(column -> breaks.set(occupancy.cell(frame, column)));
        }
    }

    /** Also gives each inferred position a fragment of its tracklet, or none if it has no tracklet. */
    static Tracklets of(Hypothesis paths, Trajectories trajectories, MotionModel motion, FrameRate rate) {
        TrackletLinking linking = new TrackletLinking(paths, motion, rate);
        int[] ofFragment = new int[linking.fragments.count()];
        int count = 0;
        for (Piece piece : linking.pieces()) {
            int fragment = IntStream.range(piece.start, piece.end)
                    .filter(frame -> linking.occupancy.isAlone(frame, piece.column))
                    .map(frame -> linking.fragmentAt(frame, piece.column))
                    .findFirst()
                    .orElse(NONE);
            int tracklet = fragment == NONE
                    ? Tracklets.NONE
                    : ofFragment[fragment] == Tracklets.NONE ? ++count : ofFragment[fragment];
            for (int frame = piece.start; frame < piece.end; frame++) {
                if (linking.occupancy.isAlone(frame, piece.column)) {
                    fragment = linking.fragmentAt(frame, piece.column);
                    ofFragment[fragment] = tracklet;
                }
                trajectories.fragment().set(trajectories.at(frame, piece.column), fragment);
            }
        }
        return new Tracklets(ofFragment);
    }

    /** In the order in which they begin. */
    private List<Piece> pieces() {
        List<Piece> pieces = new ArrayList<>();
        int[] starts = new int[occupancy.animals()];
        occupancy.forEachCell((frame, column) -> {
            int cell = occupancy.cell(frame, column);
            if (poses.isKnown(cell)) {
                starts[column] = continues(frame, column) ? starts[column] : frame;
                if (!continues(frame + 1, column)) {
                    pieces.add(new Piece(column, starts[column], frame + 1));
                }
            }
        });
        pieces.sort(Comparator.comparingInt(Piece::start));
        return pieces;
    }

    /** A fit that leaps has found another body, so its step is held to the animals' speed. */
    private boolean continues(int frame, int column) {
        int cell = occupancy.cell(frame, column);
        int before = occupancy.cell(frame - 1, column);
        return poses.isKnown(cell)
                && poses.isKnown(before)
                && (occupancy.isWithinFragment(frame, column)
                        || (!breaks.get(cell) && motion.allows(poses.step(before, cell), 1)));
    }

    private boolean staysIn(Gap stay, int fragment) {
        return fragmentAt(stay.start() - 1, stay.animal()) == fragment
                && fragmentAt(stay.end(), stay.animal()) == fragment;
    }

    private int fragmentAt(int frame, int column) {
        int blob = occupancy.blob(frame, column);
        return blob == NONE ? NONE : fragments.of(blob);
    }
}
