package org.shoal.segmenter.score;

import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import org.shoal.model.blob.Moments;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.segmenter.blob.MaskShape;
import org.shoal.segmenter.blob.Trimming;

/** The pixels of a region that have at least half of its contrast. A shadow or a piece of the floor that has joined a body is not among them. */
final class BoldestPart {
    /** What is thinner than this share of a blob's thickness is a cable, a leg or a tail. */
    private static final double THIN_SHARE = 0.4;

    /** A tail belongs to the animal, so a shift of the centre by thin parts counts only beyond this many lengths of the rest. */
    private static final double TAIL_SHIFT_LENGTHS = 0.4;

    private BoldestPart() {}

    /** {@code level} gives a pixel's own contrast. */
    static Optional<Mask> of(Mask mask, IntBinaryOperator level, double contrast) {
        ShortArrayList runs = new ShortArrayList();
        mask.forEachPixel((x, y) -> {
            if (2 * level.applyAsInt(x, y) >= contrast) {
                int last = runs.size() - 3;
                if (last >= 0 && runs.getShort(last) == y && runs.getShort(last + 1) + runs.getShort(last + 2) == x) {
                    runs.set(last + 2, (short) (runs.getShort(last + 2) + 1));
                } else {
                    runs.addElements(runs.size(), new short[] {(short) y, (short) x, 1});
                }
            }
        });
        return runs.isEmpty() ? Optional.empty() : Optional.of(Mask.of(runs.toShortArray()));
    }

    /** How far a blob's centre lies from that of its boldest part, or of its thick part, in lengths of that part. */
    static double offCentre(Mask mask, MeasuredBlob blob, GreyImage image) {
        Tightness tightness = blob.tightness();
        int surroundings = (int) Math.round(tightness.surroundings());
        return Math.max(
                shift(blob, of(mask, (x, y) -> Math.abs(image.at(x, y) - surroundings), tightness.contrast())),
                shift(blob, Trimming.trimmed(mask, (int) Math.ceil(THIN_SHARE * blob.thickness())))
                        - TAIL_SHIFT_LENGTHS);
    }

    /** A blob that stands out only by its colour has no boldest part. */
    private static double shift(MeasuredBlob blob, Optional<Mask> part) {
        return part.map(Moments::of)
                .map(own -> Math.hypot(
                                own.x() - blob.moments().x(),
                                own.y() - blob.moments().y())
                        / Math.max(1, MaskShape.length(own)))
                .orElse(0.0);
    }
}
