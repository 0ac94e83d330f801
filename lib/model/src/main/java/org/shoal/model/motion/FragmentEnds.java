package org.shoal.model.motion;

import org.shoal.model.blob.BlobTable;
import org.shoal.model.fragment.Fragments;

/**
 * The place and the motion at one end of every fragment. The assignment asks for fragments in no order of time, so they are taken out of the
 * table of blobs once.
 */
final class FragmentEnds {
    private static final int VALUES = 4;

    private final Fragments fragments;
    private final float[] values;

    /** {@code inwards} is 1 from the first frame, and -1 from the last. */
    private FragmentEnds(Fragments fragments, int inwards) {
        this.fragments = fragments;
        values = new float[VALUES * fragments.count()];
        BlobTable table = fragments.table();
        for (int fragment = 0; fragment < fragments.count(); fragment++) {
            int frame = inwards > 0 ? fragments.start(fragment) : fragments.end(fragment) - 1;
            int end = fragments.blobAt(fragment, frame);
            int inner = fragments.blobAt(fragment, frame + inwards * velocityFrames(fragment));
            values[VALUES * fragment] = (float) table.x(end);
            values[VALUES * fragment + 1] = (float) table.y(end);
            values[VALUES * fragment + 2] = (float) (inwards * (table.x(inner) - table.x(end)));
            values[VALUES * fragment + 3] = (float) (inwards * (table.y(inner) - table.y(end)));
        }
    }

    static FragmentEnds firsts(Fragments fragments) {
        return new FragmentEnds(fragments, 1);
    }

    static FragmentEnds lasts(Fragments fragments) {
        return new FragmentEnds(fragments, -1);
    }

    /** The frames over which the motion is taken; 0 for a fragment of one blob. */
    int velocityFrames(int fragment) {
        return Math.min(DisplacementStatistics.VELOCITY_FRAMES, fragments.length(fragment) - 1);
    }

    double x(int fragment) {
        return values[VALUES * fragment];
    }

    double y(int fragment) {
        return values[VALUES * fragment + 1];
    }

    /** In those frames, forwards in time. */
    double movedX(int fragment) {
        return values[VALUES * fragment + 2];
    }

    double movedY(int fragment) {
        return values[VALUES * fragment + 3];
    }
}
