package org.shoal.fragmentation.crossing;

import java.util.stream.IntStream;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.conditions.Conditions;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Kind;
import org.shoal.video.FrameRate;

/** The pieces of a hand: its fingertips as it comes and goes, and what a dark rim cuts off it meanwhile. */
public record ForeignObjects(Fragments fragments, Body body, Conditions conditions, FrameRate rate) {
    /** Fingertips show for this long. An animal that a hand has let go of, or is about to take, is seen for longer. */
    private static final double BRIEF_SECONDS = 0.35;

    /** A piece that stays where it is may last this long. */
    private static final double VISIT_SECONDS = 5;

    /** The fragments, with those marked as debris that live and lie only beside an intrusion. */
    public Fragments marked() {
        return conditions.unsteady().isEmpty()
                ? fragments
                : fragments.withKinds(fragment -> isPiece(fragment) ? Kind.DEBRIS : fragments.kind(fragment));
    }

    private boolean isPiece(int fragment) {
        int length = fragments.length(fragment);
        boolean stays = length <= rate.frames(VISIT_SECONDS)
                && fragments.table().distance(fragments.firstBlob(fragment), fragments.lastBlob(fragment))
                        < body.length() / 2;
        return (stays || length <= rate.frames(BRIEF_SECONDS))
                && IntStream.range(fragments.start(fragment), fragments.end(fragment))
                        .allMatch(frame -> isBesideIntrusion(frame, fragments.blobAt(fragment, frame)));
    }

    private boolean isBesideIntrusion(int frame, int blob) {
        BlobTable table = fragments.table();
        return conditions.hasIntrusionNear(
                frame, rate.frames(BRIEF_SECONDS), table.x(blob), table.y(blob), (int) (body.length() / 2));
    }
}
